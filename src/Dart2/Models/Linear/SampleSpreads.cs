namespace Dart2;

/// <summary>
/// How noisy each sample is beside the others, as far as the design's groups show it (docs/borrowing.md).
/// </summary>
/// <param name="Variances">Each sample's, with a mean of 1.</param>
/// <param name="IsUnseen">
/// Whether a sample is alone in its group, so that it has no residual to show its variance.
/// </param>
/// <param name="AreEqual">Whether the groups differ by no more than chance, so that every variance is 1.</param>
internal sealed record SampleSpreads(double[] Variances, bool[] IsUnseen, bool AreEqual)
{
    // Tyler's estimate settles to within a percent in so many steps.
    private const int Steps = 6;

    // A sample that keeps less of its noise than this in its residual is fitted exactly.
    private const double LeastResidual = 1e-6;

    /// <param name="matrix">The residuals.</param>
    /// <param name="rows">Some of its rows that vary.</param>
    public static SampleSpreads Of(Residuals matrix, int[] rows)
    {
        SampleSpace space = matrix.Space;
        double[] left = Array.ConvertAll(space.Leverages(), leverage => 1 - leverage);
        bool[] isUnseen = Array.ConvertAll(left, share => share < LeastResidual);
        double[] variances = Arrays.Filled(space.Samples, 1.0);
        for (int step = 0; step < Steps && rows.Length > 0; step++)
        {
            double[] squares = SumsOfSquares(matrix, rows, variances);
            variances = Arrays.Of(space.Samples, j => isUnseen[j] ? 1 : Math.Max(squares[j] / left[j], Guard.Tiny));
        }

        double typical = Indices.Where(space.Samples, j => !isUnseen[j]).Average(j => Math.Log(variances[j]));
        double[] logs = Arrays.Of(space.Samples, j => isUnseen[j] ? 0 : Math.Log(variances[j]) - typical);
        double[] within = [.. logs];
        space.Remove(within);
        double[] between = Arrays.Of(space.Samples, j => logs[j] - within[j]);
        double kept = ShareBeyondChance(between, within, space);
        double[] fitted = Array.ConvertAll(between, log => Math.Exp(kept * log));
        double mean = fitted.Average();
        return new(Array.ConvertAll(fitted, variance => variance / mean), isUnseen, AreEqual: kept == 0);
    }

    /// <summary>The squared length of a row, with each sample in units of its own noise.</summary>
    public static double SquaredLength(float[] row, double[] variances)
    {
        double sum = 0;
        for (int j = 0; j < row.Length; j++)
            sum += row[j] * row[j] / variances[j];
        return sum;
    }

    /// <summary>Each row counts alike, whatever its own variance.</summary>
    private static double[] SumsOfSquares(Residuals matrix, int[] rows, double[] variances)
    {
        double[] sums = new double[variances.Length];
        foreach (float[] row in rows.Select(i => matrix.Rows[i]!))
        {
            double weight = 1 / SquaredLength(row, variances);
            for (int j = 0; j < row.Length; j++)
                sums[j] += weight * row[j] * row[j];
        }
        return sums;
    }

    /// <summary>
    /// By chance, the ratio of the two mean squares has a mean of 1 and a variance of about 2 / groups.
    /// </summary>
    private static double ShareBeyondChance(double[] between, double[] within, SampleSpace space)
    {
        int groups = space.Samples - space.DegreesOfFreedom - 1;
        double seen = Products.Dot(between, between) / groups;
        double chance = Products.Dot(within, within) / space.DegreesOfFreedom * (1 + 3 * Math.Sqrt(2.0 / groups));
        return groups > 0 && seen > chance ? 1 - chance / seen : 0;
    }
}
