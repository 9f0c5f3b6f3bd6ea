namespace Dart2;

/// <summary>
/// Replaces each score by its posterior mean, under a symmetric prior with a mass at zero that is fitted to the column.
/// Unshrunk columns would add up to a picture of the noise that all samples share, the tested ones too.
/// </summary>
internal static class Shrinkage
{
    // The fit starts from a typical study.
    private const double FirstNullShare = 0.9;
    private const double FirstOtherShare = 0.02;

    // The sizes that an effect may have, closer together where scores are common.
    private static readonly double[] Means = [0, 1, 2, 3, 4.5, 7];

    // A wide column may hold inflated noise or many weak effects. On the log scale, this much of its spread is put down
    // to noise. With all of it, a column of many weak effects would be shrunk to nothing.
    private const double ShareOfNoise = 0.75;

    // Of a standard normal.
    private const double MedianSize = 0.6745;

    // Bins to a unit of score: fine for the median, and coarser for the fit.
    private const int FinePerUnit = 200;
    private const int PerUnit = 10;

    // The fit is stopped early and given some more nulls, so that a column of noise is shrunk to nothing.
    private const int Steps = 60;
    private const double ExtraNulls = 10;

    // For each step of a score's size, its density under each mean's two signs.
    private static readonly double[][] Alike = Densities(1);
    private static readonly double[][] Opposite = Densities(-1);
    private static readonly double[][] Either = [.. Alike.Zip(Opposite, (a, b) => a.Zip(b, (x, y) => x + y).ToArray())];

    /// <summary>The standard deviation of normal scores with the same median size.</summary>
    public static double Spread(float[] scores) => Spread(Histogram(scores));

    /// <summary>The posterior mean of each effect, or else of its size. It is 0 where a score is missing.</summary>
    public static float[] Of(float[] scores, bool keepsSigns)
    {
        int[] fine = Histogram(scores);
        double spread = Math.Pow(Math.Max(1, Spread(fine)), ShareOfNoise);
        double[] counts = new double[Alike.Length];
        for (int bin = 0; bin < fine.Length; bin++)
            counts[Math.Min(counts.Length - 1, (int)Math.Round((bin + 0.5) / FinePerUnit / spread * PerUnit))] += fine[
                bin
            ];

        double[] prior = Prior(counts);
        double Posterior(int step) =>
            Means
                .Select((mean, k) => prior[k] * mean * (Alike[step][k] + (keepsSigns ? -1 : 1) * Opposite[step][k]))
                .Sum() / Products.Dot(prior, Either[step]);
        float[] table = [.. Enumerable.Range(0, counts.Length).Select(step => (float)Posterior(step))];

        float[] shrunk = new float[scores.Length];
        float scale = (float)(PerUnit / spread);
        for (int i = 0; i < scores.Length; i++)
        {
            if (float.IsNaN(scores[i]))
                continue;
            float place = MathF.Min(MathF.Abs(scores[i]) * scale, table.Length - 1.001f);
            float size = Interpolation.Between(table[(int)place], table[(int)place + 1], place - (int)place);
            shrunk[i] = keepsSigns ? MathF.CopySign(size, scores[i]) : size;
        }

        return shrunk;
    }

    /// <summary>The share of each mean, by the EM algorithm.</summary>
    private static double[] Prior(double[] counts)
    {
        var mixture = new Mixture(counts, Either);
        double total = mixture.Total + ExtraNulls;
        double[] prior = Array.ConvertAll(Means, mean => mean == 0 ? FirstNullShare : FirstOtherShare);
        for (int round = 0; round < Steps; round++)
        {
            prior = mixture.Expected(prior);
            for (int k = 0; k < prior.Length; k++)
                prior[k] = (prior[k] + (k == 0 ? ExtraNulls : Guard.Tiny)) / total;
        }
        return prior;
    }

    private static double[][] Densities(int sign) =>
        [
            .. Enumerable
                .Range(0, PerUnit * (int)StudyScores.Largest + 1)
                .Select(step =>
                    Array.ConvertAll(Means, mean => Math.Exp(-Math.Pow((double)step / PerUnit - sign * mean, 2) / 2))
                ),
        ];

    private static int[] Histogram(float[] scores)
    {
        int[] counts = new int[FinePerUnit * (int)StudyScores.Largest + 1];
        foreach (float score in scores)
        {
            if (!float.IsNaN(score))
                counts[(int)(FinePerUnit * MathF.Min(MathF.Abs(score), StudyScores.Largest))]++;
        }

        return counts;
    }

    private static double Spread(int[] histogram)
    {
        double left = histogram.Sum() / 2.0;
        int bin = 0;
        for (; left > histogram[bin]; bin++)
            left -= histogram[bin];
        return (bin + left / Math.Max(1, histogram[bin])) / FinePerUnit / MedianSize;
    }
}
