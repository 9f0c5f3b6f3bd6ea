namespace Dart2;

/// <summary>The partition step of a k-d tree, by Hoare's selection.</summary>
internal static class MedianSplit
{
    /// <summary>
    /// Reorders points, and their labels, so that the first <paramref name="middle"/> lie lowest on the widest axis.
    /// </summary>
    public static void AlongWidestAxis(Span<double> points, Span<int> labels, int middle)
    {
        int dimensions = points.Length / labels.Length;
        int axis = WidestAxis(points, dimensions);
        for (int left = 0, right = labels.Length - 1; left < right; )
        {
            // A hashed pivot avoids the quadratic case on sorted or striped points.
            int pick = left + (int)(RandomStream.Mix((ulong)left << 32 | (uint)right) % (uint)(right - left + 1));
            int i = left;
            int j = right;
            double pivot = points[pick * dimensions + axis];
            while (i <= j)
            {
                while (points[i * dimensions + axis] < pivot)
                    i++;
                while (points[j * dimensions + axis] > pivot)
                    j--;
                if (i > j)
                    break;
                for (int a = i * dimensions, b = j * dimensions, end = a + dimensions; a < end; a++, b++)
                    (points[a], points[b]) = (points[b], points[a]);
                (labels[i], labels[j]) = (labels[j], labels[i]);
                i += 1;
                j = j - 1;
            }

            if (j < middle)
                left = i;
            if (middle < i)
                right = j;
        }
    }

    private static int WidestAxis(Span<double> points, int dimensions)
    {
        int widest = 0;
        double width = 0;
        for (int axis = 0; axis < dimensions; axis++)
        {
            double low = points[axis];
            double high = low;
            for (int k = axis; k < points.Length; k += dimensions)
            {
                low = double.MinNative(low, points[k]);
                high = double.MaxNative(high, points[k]);
            }
            if (high - low > width)
            {
                widest = axis;
                width = high - low;
            }
        }

        return widest;
    }
}
