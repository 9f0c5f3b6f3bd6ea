namespace Dart2;

/// <summary>
/// Every cluster of points made so far, as a hierarchy of bounding boxes, which gives the exact diameter of a union
/// without visiting every pair. Clusters below the number of points are single points. Lengths here are squared.
/// </summary>
/// <remarks>
/// Rounding is monotone, so a bound summed over the axes in the same order as a distance is exact, with no tolerance.
/// </remarks>
internal sealed class PointClusters(double[] points, int dimensions)
{
    [ThreadStatic]
    private static Stack<(int A, int B, double Bound)>? pending;

    private readonly int pointCount = points.Length / dimensions;
    private readonly double[] lows = new double[points.Length];
    private readonly double[] highs = new double[points.Length];
    private readonly Union[] unions = new Union[points.Length / dimensions];
    private int unionCount;

    public ReadOnlySpan<double> Point(int point) => points.AsSpan(point * dimensions, dimensions);

    /// <summary>The two points of a cluster that are farthest apart.</summary>
    public Chord Diameter(int cluster) =>
        cluster < pointCount ? new Chord(cluster, cluster, 0) : unions[cluster - pointCount].Diameter;

    public int Join(int a, int b)
    {
        for (int axis = 0; axis < dimensions; axis++)
        {
            lows[unionCount * dimensions + axis] = Math.Min(Low(a)[axis], Low(b)[axis]);
            highs[unionCount * dimensions + axis] = Math.Max(High(a)[axis], High(b)[axis]);
        }
        unions[unionCount] = new Union(a, b, UnionDiameter(a, b, double.PositiveInfinity));
        return pointCount + unionCount++;
    }

    /// <summary>
    /// The diameter of the union. The search stops at the first chord longer than <paramref name="cutoff"/>.
    /// </summary>
    public Chord UnionDiameter(int a, int b, double cutoff)
    {
        if (a < pointCount && b < pointCount)
            return new Chord(a, b, Squared(a, b));
        Chord first = Diameter(a);
        Chord second = Diameter(b);
        Chord longest = first.Squared >= second.Squared ? first : second;
        Stretch(ref longest, first.From, second.From);
        Stretch(ref longest, first.To, second.To);
        if (longest.Squared > cutoff)
            return longest;
        Stretch(ref longest, first.From, second.To);
        Stretch(ref longest, first.To, second.From);
        if (longest.Squared > cutoff)
            return longest;

        Stack<(int A, int B, double Bound)> pairs = pending ??= new();
        pairs.Clear();
        pairs.Push((a, b, Reach(a, b)));
        while (longest.Squared <= cutoff && pairs.TryPop(out var pair))
        {
            if (pair.Bound <= longest.Squared)
                continue;
            (int wide, int other) = Width(pair.A) >= Width(pair.B) ? (pair.A, pair.B) : (pair.B, pair.A);
            if (Width(wide) <= 0)
            {
                Stretch(ref longest, Diameter(wide).From, Diameter(other).From);
                continue;
            }

            (int near, int far, _) = unions[wide - pointCount];
            double nearReach = Reach(near, other);
            double farReach = Reach(far, other);
            if (nearReach > farReach)
                (near, far, nearReach, farReach) = (far, near, farReach, nearReach);
            if (nearReach > longest.Squared)
                pairs.Push((near, other, nearReach));
            if (farReach > longest.Squared)
                pairs.Push((far, other, farReach));
        }

        return longest;
    }

    /// <summary>Whichever of two points is nearer the middle of a cluster's box.</summary>
    public bool IsMoreCentral(int point, int rival, int cluster) => Reach(point, cluster) <= Reach(rival, cluster);

    private double Width(int cluster) => cluster < pointCount ? 0 : unions[cluster - pointCount].Diameter.Squared;

    private ReadOnlySpan<double> Low(int cluster) =>
        cluster < pointCount ? Point(cluster) : lows.AsSpan((cluster - pointCount) * dimensions, dimensions);

    private ReadOnlySpan<double> High(int cluster) =>
        cluster < pointCount ? Point(cluster) : highs.AsSpan((cluster - pointCount) * dimensions, dimensions);

    private void Stretch(ref Chord longest, int from, int to)
    {
        double squared = Squared(from, to);
        if (squared > longest.Squared)
            longest = new Chord(from, to, squared);
    }

    private double Squared(int from, int to)
    {
        ReadOnlySpan<double> a = Point(from);
        ReadOnlySpan<double> b = Point(to);
        double sum = 0;
        for (int axis = 0; axis < a.Length; axis++)
            sum += (a[axis] - b[axis]) * (a[axis] - b[axis]);
        return sum;
    }

    /// <summary>No point of one cluster is farther than this from a point of the other.</summary>
    private double Reach(int a, int b)
    {
        ReadOnlySpan<double> lowA = Low(a);
        ReadOnlySpan<double> highA = High(a);
        ReadOnlySpan<double> lowB = Low(b);
        ReadOnlySpan<double> highB = High(b);
        double sum = 0;
        for (int axis = 0; axis < lowA.Length; axis++)
        {
            double span = double.MaxNative(highA[axis] - lowB[axis], highB[axis] - lowA[axis]);
            sum += span * span;
        }

        return sum;
    }

    internal readonly record struct Chord(int From, int To, double Squared);

    private readonly record struct Union(int Left, int Right, Chord Diameter);
}
