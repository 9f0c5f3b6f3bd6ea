namespace Dart2;

/// <summary>
/// Whether the tests were picked by their p-values. Nulls reach all the way to 1, and dense signal thins out
/// gradually. Only a filter ends at a cliff.
/// </summary>
internal static class FilterCheck
{
    private const int LeastTests = 10;

    // P-values that all lie below this are discoveries among a million tests too.
    private const double Harmless = 1e-8;
    private const int MostValues = 100;
    private const int MostSampled = 200_000;
    private const double LogOfLeastChance = -11;
    private static readonly double[] UsualCuts = [0.5, 0.25, 0.2, 0.1, 0.05, 0.01, 0.005, 0.001];

    public static Diagnostic? Review(Problem problem)
    {
        TestStatistics statistics = problem.Statistics;
        if (statistics.Tested < LeastTests || problem.TotalTests > statistics.Tested)
            return null;

        // Every k-th row shows a cliff as well as all rows do.
        int stride = 1 + statistics.Count / MostSampled;
        int[] sample =
        [
            .. Enumerable
                .Range(0, (statistics.Count - 1) / stride + 1)
                .Select(k => k * stride)
                .Where(statistics.IsTested),
        ];
        double? cut = CutIn(Indices.Gather(statistics.P, sample), problem.IsMap);
        if (cut is null && statistics is { IsSigned: true, Tail: not Tail.Both })
            cut = CutIn(
                Array.ConvertAll(sample, i => 2 * NormalTail.Probability(Math.Abs(statistics.Z[i]))),
                problem.IsMap
            );
        return cut is null
            ? null
            : Filtered($"the p-values stop short at about {cut:G2}, where null ones would go on to 1", problem.IsMap);
    }

    public static Diagnostic Filtered(string evidence, bool isImage) =>
        Diagnostic.Broken(
            "filtered",
            isImage
                ? $"This map looks thresholded: {evidence}. Its voxels were picked for looking significant, so "
                    + "they pass again. Give the unthresholded map."
                : $"This table looks filtered: {evidence}. Its rows were picked for looking significant, so they "
                    + $"pass again. Give every test that was run, or use {Setting.Method.To("bh")} with their "
                    + $"number in {Setting.TotalTests}."
        );

    private static double? CutIn(double[] p, bool isImage)
    {
        Array.Sort(p);
        return p.Length < LeastTests ? null
            : EndsAtCliff(p, isImage) ? p[^1]
            : StepIn(p);
    }

    private static bool EndsAtCliff(double[] sorted, bool isImage)
    {
        double[] distinct = [.. sorted.Reverse().Distinct().Take(MostValues + 1)];
        if (distinct.Length < 3 || distinct[0] < Harmless)
            return false;

        // A discrete test's largest value may lie a step below 1.
        double gap = 1 - distinct[0] - (distinct[0] - distinct[1]);
        int count = sorted.Length - CountUpTo(sorted, distinct[^1]);
        double span = distinct[0] - distinct[^1];
        if (gap <= 0 || count * Math.Log(span / (span + gap)) > LogOfLeastChance)
            return false;

        bool isRounded = count > 2 * distinct.Length;
        int Ties(double value) => sorted.AsSpan().Count(value);
        return (isRounded && Ties(distinct[0]) + Ties(distinct[1]) > Ties(distinct[2]) * 0.8 + 5)
            || IsEvenlySpaced(distinct, isImage);
    }

    /// <summary>In a tail, the j-th gap between scores shrinks as 1 / j. At a cliff the gaps are alike.</summary>
    private static bool IsEvenlySpaced(double[] descending, bool isImage)
    {
        // The farthest values are too thin to say anything about the edge.
        int gaps = Math.Min(descending.Length - 1, Math.Max(LeastTests, descending.Length * 2 / 3));
        double even = 0;
        double thinning = 0;
        double logRanks = 0;
        for (int j = 1; j <= gaps; j++)
        {
            double gap = NormalTail.Quantile(descending[j] / 2) - NormalTail.Quantile(descending[j - 1] / 2);
            even += gap;
            thinning += j * gap;
            logRanks += Math.Log(j);
        }

        double logLikelihoodRatio = gaps * Math.Log(thinning / even) - logRanks;

        // A few tests may all be real. A brain with a few voxels is far less likely.
        return logLikelihoodRatio > (isImage ? Math.Min(2, gaps / 10.0) : 3);
    }

    /// <summary>A round cut above which the rows were thinned out, or their p-values set to 1.</summary>
    private static double? StepIn(double[] sorted)
    {
        double[] distinct = [.. sorted.Distinct()];
        int Between(double low, double high) => CountUpTo(distinct, high) - CountUpTo(distinct, low);
        bool IsStep(double cut) =>
            Math.Min(Between(0.6 * cut, 0.8 * cut), Between(0.8 * cut, cut)) > 12 + 2 * Between(cut, 1.4 * cut);
        return UsualCuts.Where(IsStep).Cast<double?>().FirstOrDefault();
    }

    private static int CountUpTo(double[] sorted, double value)
    {
        int place = Array.BinarySearch(sorted, value);
        if (place < 0)
            return ~place;
        while (place < sorted.Length && sorted[place] == value)
            place++;
        return place;
    }
}
