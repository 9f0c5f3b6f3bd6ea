namespace Dart2;

/// <summary>
/// Recognises raw counts, whose library sizes would otherwise look like correlation between all rows.
/// </summary>
internal static class RawCounts
{
    // Dosages, scores and ratings stay below this.
    private const double LeastLargestCount = 10;

    /// <summary>Quantifiers share some reads between genes, so most counts need be whole but not all.</summary>
    public static bool AreIn(float[]?[] rows)
    {
        long positive = 0;
        long whole = 0;
        float largest = 0;
        foreach (float[] row in rows.OfType<float[]>())
        {
            foreach (float value in row)
            {
                if (value < 0)
                    return false;
                if (!(value > 0))
                    continue;
                positive++;
                whole += float.IsInteger(value) ? 1 : 0;
                largest = Math.Max(largest, value);
            }
        }
        return largest > LeastLargestCount && 2 * whole > positive;
    }

    /// <summary>
    /// Each sample's size factor: its median ratio to the rows' geometric means, as in DESeq2. Sparse tables use
    /// totals.
    /// </summary>
    public static double[] SizeFactors(float[]?[] rows, int samples)
    {
        const int LeastFullRows = 100;
        float[][] present = [.. rows.OfType<float[]>()];
        float[][] full = [.. present.Where(row => row.All(value => value > 0))];
        double[] means = Arrays.Of(full.Length, i => Math.Exp(full[i].Average(value => Math.Log(value))));

        double Size(int sample, int _) =>
            full.Length < LeastFullRows
                ? Math.Max(1, present.Sum(row => row[sample] > 0 ? (double)row[sample] : 0))
                : MathNet.Numerics.Statistics.ArrayStatistics.MedianInplace(
                    Arrays.Of(full.Length, i => full[i][sample] / means[i])
                );
        double[] sizes = Parallelism.MapRanges(samples, Size, 1);
        double typical = Math.Exp(sizes.Average(Math.Log));
        return Array.ConvertAll(sizes, size => size / typical);
    }

    public static void Log(Span<double> counts, double[] sizeFactors)
    {
        for (int sample = 0; sample < counts.Length; sample++)
            counts[sample] = Math.Log(counts[sample] / sizeFactors[sample] + 0.5);
    }
}
