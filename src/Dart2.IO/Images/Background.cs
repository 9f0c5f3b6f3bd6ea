namespace Dart2.IO;

/// <summary>Finds the voxels that are tests, when no mask says so.</summary>
internal static class Background
{
    // A value is the background if it fills most of a border that is long enough to tell.
    private const int LeastBorder = 50;
    private const double LeastShareOfBorder = 0.6;

    // More zeros than this are more likely the white matter that a mask left out.
    private const double MostEnclosedShare = 0.2;

    // A true p-value of 0 lies among others below this.
    private const double SmallP = 0.01;

    public static int[] Inside(NiftiImage image, StatisticKind? kind, Remarks remarks)
    {
        double[] values = image.Values;
        double fill = FillOf(image);
        bool zeroIsValue = kind is not (null or StatisticKind.Z or StatisticKind.T or StatisticKind.F);
        bool[] outside =
            zeroIsValue && !double.IsNaN(fill)
                ? ReachedFromBorder(image, fill)
                : Array.ConvertAll(values, value => value == fill || (value == 0 && !zeroIsValue));
        int[] inside = Indices.Where(values.Length, voxel => !outside[voxel] && !double.IsNaN(values[voxel]));
        int zeros = inside.Count(voxel => values[voxel] == 0);
        if (kind == StatisticKind.P && fill == 0 && zeros > 0)
            inside = JudgeZeros(image, inside, zeros, remarks);
        string filling = fill is 0 or double.NaN ? "zero or NaN" : $"a constant background of {fill:G3}";
        if (inside.Length < values.Length)
            remarks.Note(
                "outside-brain",
                $"{values.Length - inside.Length:N0} of {values.Length:N0} voxels are {filling}, and count as "
                    + "outside the brain."
            );
        return inside;
    }

    /// <summary>Zeros inside a map of p-values are its strongest results, or holes in its mask.</summary>
    private static int[] JudgeZeros(NiftiImage image, int[] inside, int zeros, Remarks remarks)
    {
        double[] values = image.Values;
        var besideZeros = inside.Where(voxel => values[voxel] == 0).SelectMany(image.Neighbours);
        double[] rim = [.. besideZeros.Select(voxel => values[voxel]).Where(p => p > 0)];
        if (2 * rim.Count(p => p < SmallP) > rim.Length)
            return inside;
        string found = $"{zeros:N0} voxels of 0 are enclosed by tested ones that are not small.";
        if (zeros > MostEnclosedShare * inside.Length)
        {
            remarks.Warn(
                "enclosed-zeros",
                $"{found} They were taken as holes in the mask. If they are p-values of 0, give {Setting.Mask}."
            );
            return Array.FindAll(inside, voxel => values[voxel] != 0);
        }

        remarks.Add(
            Diagnostic.Broken(
                "enclosed-zeros",
                $"{found} They were taken as p-values of 0, but could be holes in the mask, and are then false "
                    + $"discoveries. Give {Setting.Mask} to say which."
            )
        );
        return inside;
    }

    /// <summary>The value of most of the image's border, or else 0.</summary>
    private static double FillOf(NiftiImage image)
    {
        int[] border = Indices.Where(image.Values.Length, image.IsOnBorder);
        KeyValuePair<double, int> commonest = border.CountBy(voxel => image.Values[voxel]).MaxBy(value => value.Value);
        return border.Length >= LeastBorder && commonest.Value >= LeastShareOfBorder * border.Length
            ? commonest.Key
            : 0;
    }

    private static bool[] ReachedFromBorder(NiftiImage image, double fill)
    {
        bool[] reached = new bool[image.Values.Length];
        bool IsOpen(int voxel) => !reached[voxel] && (image.Values[voxel] == fill || double.IsNaN(image.Values[voxel]));
        var waiting = new Queue<int>(Indices.Where(reached.Length, voxel => image.IsOnBorder(voxel) && IsOpen(voxel)));
        foreach (int voxel in waiting)
            reached[voxel] = true;
        while (waiting.TryDequeue(out int voxel))
        {
            foreach (int next in image.Neighbours(voxel).Where(IsOpen))
            {
                reached[next] = true;
                waiting.Enqueue(next);
            }
        }

        return reached;
    }
}
