using MathNet.Numerics.Statistics;

namespace Dart2;

/// <summary>What a matrix's values look like, and so on which scales they may have been tested.</summary>
internal static class ValueProfile
{
    // Shares that were rounded can add up to more than 1.
    private const double MostTotalShare = 1.1;

    // Abundances have a mean this far above their median. Small values may be logs already, so they need more.
    private const double LeastSkew = 1.2;
    private const double LeastSkewIfSmall = 2;

    // Dosages, scores and ratings stay below this.
    private const double LeastLargestCount = 10;

    // No instrument's reading has a larger logarithm, to base 2.
    private const double LargestLog = 64;

    // Where zero is a count there are small counts too. An instrument's smallest readings, or their logs, are above
    // these.
    private const double LeastIntensity = 100;
    private const double LeastLogIntensity = 5;

    /// <summary>The scale that the values suggest, and then the others that they allow.</summary>
    /// <param name="rows">Every row.</param>
    /// <param name="sample">Some of them.</param>
    /// <param name="areCounts">What the user has said.</param>
    public static ValueScale[] ScalesOf(float[][] rows, float[][] sample, bool? areCounts)
    {
        (float least, float most) = Range(rows);
        if (float.IsInfinity(least) || float.IsInfinity(most) || (areCounts == true && least < 0))
            throw new InputException(
                $"{Setting.Data} holds {(float.IsInfinity(most) ? most : least)}, which cannot be used. Write it as "
                    + "missing, or add a constant before taking logs."
            );
        if (areCounts is bool known)
            return
            [
                known ? ValueScale.ScaledLogs(rows, 0.5, "raw counts") with { IsOfCounts = true } : ValueScale.AsGiven,
            ];

        float[] positive = [.. sample.SelectMany(row => row).Where(value => value > 0)];

        if (least < 0 || positive.Length == 0)
            return [ValueScale.AsGiven, ValueScale.Ranks];

        double low = ArrayStatistics.OrderStatisticInplace(positive, 1 + positive.Length / 100);
        double skew = positive.Average() / ArrayStatistics.OrderStatisticInplace(positive, 1 + positive.Length / 2);

        bool areWhole = AreMostlyWhole(sample);
        double offset = areWhole ? 0.5 : low / 2;
        ValueScale scaled = ValueScale.ScaledLogs(
            rows,
            offset,
            areWhole ? "raw counts" : "abundances (fractional counts, TPM, CPM or shares)"
        );
        ValueScale withGaps = most > LargestLog ? ValueScale.Intensities : ValueScale.LogsWithGaps;
        ValueScale likeliest =
            least == 0 && (most > LargestLog ? low > LeastIntensity : low > LeastLogIntensity) ? withGaps
            : areWhole ? (most > LeastLargestCount ? scaled : ValueScale.AsGiven)
            : most <= 1 ? (AreShares(rows) ? scaled : ValueScale.Logits)
            : skew > (most > LargestLog ? LeastSkew : LeastSkewIfSmall) ? scaled
            : ValueScale.AsGiven;

        List<ValueScale> scales = [likeliest, ValueScale.AsGiven, scaled, ValueScale.Logs(offset), ValueScale.Ranks];
        if (least == 0 && most > LeastLargestCount)
            scales.Add(withGaps);
        if (most <= 1)
            scales.Add(ValueScale.Logits);
        return [.. scales.Distinct().Select(scale => scale with { IsOfCounts = likeliest == scaled })];
    }

    public static bool AreCounts(float[][] rows) =>
        Range(rows) is (>= 0, > (float)LeastLargestCount) && AreMostlyWhole(rows);

    /// <summary>Quantifiers share some reads between genes, so most counts need be whole but not all.</summary>
    private static bool AreMostlyWhole(float[][] rows) =>
        rows.SelectMany(row => row).Where(value => value > 0).Sum(value => float.IsInteger(value) ? 1L : -1) > 0;

    /// <summary>Whether no sample's values add up to more than 1, but for rounding.</summary>
    private static bool AreShares(float[][] rows) =>
        Enumerable
            .Range(0, rows[0].Length)
            .All(sample => rows.Sum(row => row[sample] > 0 ? row[sample] : 0) < MostTotalShare);

    private static (float Least, float Most) Range(float[][] rows)
    {
        (float least, float most) = (float.MaxValue, 0);
        foreach (float[] row in rows)
        {
            foreach (float value in row)
            {
                least = value < least ? value : least;
                most = value > most ? value : most;
            }
        }
        return (least, most);
    }
}
