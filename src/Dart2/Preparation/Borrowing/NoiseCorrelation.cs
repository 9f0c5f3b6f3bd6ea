using MathNet.Numerics.Statistics;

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

    // Normal scores that correlate 0.95 agree in sign nine times in ten, and a little less within the bounds.
    private const double MostAgreement = 0.97;

    // An estimated correlation is within this of the truth, unless most effects are shared.
    private const double NearEnough = 0.2;

    // Only random effects or rounding give a meta-analysis the larger error, and in fewer than this share of the tests.
    private const double MostBlunter = 0.2;

    // An eighth of null scores are nearer to zero than this. Squares are cut off so that real effects count for little.
    private const float NearZero = 0.15f;
    private const double MostSquare = 4;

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

    /// <summary>Whether even the weak scores agree in sign, as they do if both took it from one effect.</summary>
    public static bool ShareTheirSigns(float[] z, float[] other)
    {
        int[] weak = Indices.Where(z.Length, i => MathF.Abs(z[i]) < Bound && z[i] * other[i] is > 0 or < 0);
        int alike = weak.Count(i => z[i] * other[i] > 0);
        return weak.Length >= LeastTests && Math.Max(alike, weak.Length - alike) > MostAgreement * weak.Length;
    }

    /// <summary>
    /// Where a test of several effects finds nothing, so does each test that it holds, but not the other way round.
    /// Shared samples, shared effects and sparse counts make two tests quiet together, and so work both ways alike.
    /// </summary>
    public static bool IsNested(float[] z, float[] other)
    {
        // The log of the second's mean square where the first is near zero, over that where it is of a usual size.
        static (double Log, double Variance) Quieting(float[] first, float[] second)
        {
            double[] Squares(float low, float high) =>
                Array.ConvertAll(
                    Indices.Where(first.Length, i =>
                        MathF.Abs(first[i]) >= low && MathF.Abs(first[i]) < high && !float.IsNaN(second[i])
                    ),
                    i => Math.Min(second[i] * second[i], MostSquare)
                );
            (double[] near, double[] usual) = (Squares(0, NearZero), Squares(Bound / 3, Bound));
            return (Math.Log(near.Mean() / usual.Mean()), 2.0 / near.Length + 2.0 / usual.Length);
        }
        var (forward, back) = (Quieting(z, other), Quieting(other, z));
        return Math.Abs(forward.Log - back.Log)
            > Math.Max(Math.Log(2), 4 * Math.Sqrt(forward.Variance + back.Variance));
    }

    /// <summary>
    /// A study correlates with a meta-analysis that holds it by the ratio of their standard errors, test by test. So
    /// the correlation is then near the median ratio, and rises with the ratio.
    /// </summary>
    public static bool IsPooled(StudyScores own, Source source, float[] other, double correlation)
    {
        double Ratio(int i) => source.Study.ErrorOf(source.Places[i]) / own.ErrorOf(i);
        int[] weak = Indices.Where(other.Length, i =>
            MathF.Abs(own.Z[i]) < Bound && MathF.Abs(other[i]) < Bound && double.IsFinite(Ratio(i))
        );
        double[] ratios = Array.ConvertAll(weak, Ratio);
        bool isSharper = ratios.Count(ratio => ratio > 1) < MostBlunter * ratios.Length;
        if (weak.Length < LeastTests || !isSharper || Math.Abs(ratios.Median() - Math.Abs(correlation)) > NearEnough)
            return false;
        IEnumerable<double> excess = weak.Select(i =>
            Math.Sign(correlation) * own.Z[i] * (other[i] - correlation * own.Z[i])
        );
        return Correlation.Pearson(ratios, excess) * Math.Sqrt(weak.Length) > 2;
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
