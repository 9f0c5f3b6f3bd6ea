namespace Dart2;

/// <summary>What two sets of scores show of the correlation of their noise.</summary>
internal static class NoiseCorrelation
{
    // A variance from the median has this relative error, over the root of the count.
    private const double ErrorOfVariance = 2.3;

    // Scores are summed as whole multiples of one over this, which add up alike in any order of the rows.
    private const int PerUnit = 4096;

    // Scores within this are nearly all null.
    private const float Bound = 1.5f;
    private const int LeastTests = 50;
    private const int Steps = 100;

    // A difference of independent scores that varies less than this share of what it should is no chance.
    private const double LeastVariance = 0.8;

    // For each correlation in hundredths, what is left of it within the bounds.
    private static readonly double[] Truncated =
    [
        .. Enumerable.Range(0, Steps).Select(step => WithinBounds((double)step / Steps)),
    ];

    /// <summary>
    /// The correlation of normal scores that would look so within the bounds. Null if too few lie there.
    /// </summary>
    public static double? Estimate(float[] z, float[] other)
    {
        (long product, long squares, long otherSquares, int count) = (0, 0, 0, 0);
        for (int i = 0; i < z.Length; i++)
        {
            if (!(MathF.Abs(z[i]) < Bound && MathF.Abs(other[i]) < Bound))
                continue;
            (long x, long y) = ((long)(PerUnit * z[i]), (long)(PerUnit * other[i]));
            (product, squares, otherSquares, count) = (
                product + x * y,
                squares + x * x,
                otherSquares + y * y,
                count + 1
            );
        }

        if (count < LeastTests || squares == 0 || otherSquares == 0)
            return null;
        double seen = product / Math.Sqrt((double)squares * otherSquares);
        int below = Math.Min(Array.FindLastIndex(Truncated, value => value <= Math.Abs(seen)), Steps - 2);
        double between = Math.Min(1, (Math.Abs(seen) - Truncated[below]) / (Truncated[below + 1] - Truncated[below]));
        return Math.CopySign((below + between) / Steps, seen);
    }

    /// <summary>The sign of the real effects' covariance, which is the scores' less the noise's.</summary>
    public static int SignOfEffects(float[] z, float[] other, double correlation)
    {
        (long sum, int count) = (0, 0);
        for (int i = 0; i < z.Length; i++)
        {
            if (z[i] * other[i] is var product && !float.IsNaN(product))
                (sum, count) = (sum + (long)(PerUnit * product), count + 1);
        }

        return sum / (double)PerUnit >= correlation * count ? 1 : -1;
    }

    /// <summary>
    /// With independent noise, the sum and the difference of two scores vary at least as much as noise does, whatever
    /// effects they share. So if either varies less, the noise is shared.
    /// </summary>
    public static bool IsPlainlyShared(float[] z, float[] other)
    {
        double expected =
            Math.Min(1, Math.Pow(Shrinkage.Spread(z), 2)) + Math.Min(1, Math.Pow(Shrinkage.Spread(other), 2));

        // The normal scores of strong effects vary less than noise does, so those are left out.
        bool IsNarrow(int sign)
        {
            int[] weak = Indices.Where(z.Length, i => MathF.Abs(z[i] + sign * other[i]) < 2 * Bound);
            double variance = Math.Pow(Shrinkage.Spread(Array.ConvertAll(weak, i => z[i] - sign * other[i])), 2);

            return weak.Length >= LeastTests
                && variance / expected < LeastVariance * (1 - 3 * ErrorOfVariance / Math.Sqrt(weak.Length));
        }

        return IsNarrow(1) || IsNarrow(-1);
    }

    private static double WithinBounds(double v)
    {
        double[] grid = [.. Enumerable.Range(0, 60).Select(k => Bound * ((k + 0.5) / 30 - 1))];
        (double product, double square) = (0, 0);
        foreach (double x in grid)
        {
            foreach (double y in grid)
            {
                double density = Math.Exp(-(x * x - 2 * v * x * y + y * y) / (2 * (1 - v * v)));
                (product, square) = (product + density * x * y, square + density * x * x);
            }
        }

        return v == 0 ? 0 : product / square;
    }
}
