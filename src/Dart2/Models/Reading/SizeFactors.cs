namespace Dart2;

/// <summary>Library sizes, which would otherwise look like correlation between all rows.</summary>
internal static class SizeFactors
{
    // A median ratio needs so many rows without a zero.
    private const int LeastFullRows = 100;

    /// <summary>
    /// Each sample's median ratio to the rows' geometric means, as in DESeq2. Sparse tables use totals.
    /// </summary>
    public static double[] Of(float[][] rows)
    {
        float[][] full = [.. rows.Where(row => Array.TrueForAll(row, value => value > 0))];
        double[] means = Arrays.Of(full.Length, i => Math.Exp(full[i].Average(value => Math.Log(value))));

        double Size(int sample, int _) =>
            full.Length >= LeastFullRows
                ? MathNet.Numerics.Statistics.ArrayStatistics.MedianInplace(
                    Arrays.Of(full.Length, i => full[i][sample] / means[i])
                )
            : rows.Sum(row => row[sample] > 0 ? (double)row[sample] : 0) is > 0 and var total ? total
            : 1;
        double[] sizes = Parallelism.MapRanges(rows[0].Length, Size, 1);
        double typical = Math.Exp(sizes.Average(Math.Log));
        return Array.ConvertAll(sizes, size => size / typical);
    }
}
