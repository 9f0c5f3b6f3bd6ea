namespace Dart2;

/// <summary>
/// Whether the tests were picked by their p-values. Nulls reach all the way to 1, and dense signal thins out
/// gradually. Only a filter ends at a cliff.
/// </summary>
internal static class FilterCheck
{
    // In multiples of a cut: two bands below it, and one twice as wide above. Chance makes no step so high.
    private static readonly double[] Bands = [0.6, 0.8, 1, 1.4];
    private const int LeastStep = 12;

    // At a cliff, the last two rounded values together have at least this share of the ties of the one before.
    private const double LeastTiesAtCliff = 0.8;

    // Fewer cannot show a cliff.
    private const int LeastTests = 10;

    // P-values that all lie below this are discoveries among a million tests too.
    private const double Harmless = 1e-8;

    // Effects on a grid that misses zero leave a gap just below 1. A cut there would drop only 2% of the nulls.
    private const double HighestCut = 0.98;
    private const int MostValues = 100;
    private const int MostDistinct = 100_000;
    private const double LogOfLeastChance = -11;
    private static readonly double[] UsualCuts = [0.5, 0.25, 0.2, 0.1, 0.05, 0.01, 0.005, 0.001];

    public static Diagnostic? Review(Problem problem)
    {
        TestStatistics statistics = problem.Statistics;
        if (statistics.Tested < LeastTests || problem.TotalTests > statistics.Tested)
            return null;

        double? cut = CutIn(DistinctValues.Of(statistics.Count, statistics.PValue, MostDistinct), problem.IsMap);
        if (cut is null && statistics is { IsSigned: true, Tail: not Tail.Both })
        {
            var sizes = DistinctValues.Of(statistics.Count, i => -Math.Abs(statistics.Z[i]), MostDistinct);
            cut = CutIn(
                sizes with
                {
                    Values = Array.ConvertAll(sizes.Values, size => 2 * NormalTail.Probability(-size)),
                },
                problem.IsMap
            );
        }

        return cut is null
            ? null
            : Filtered($"the p-values stop short at about {cut:G2}, where null ones would go on to 1", problem.IsMap);
    }

    public static Diagnostic Filtered(string evidence, bool isImage) =>
        Diagnostic.Of(
            InputFlaw.Filtered,
            isImage
                ? $"This map looks thresholded: {evidence}. Its voxels were picked for looking significant, so "
                    + "they pass again. Give the unthresholded map."
                : $"This table looks filtered: {evidence}. Its rows were picked for looking significant, so they "
                    + $"pass again. Give every test that was run, or use {Setting.Method.To("bh")} with their "
                    + $"number in {Setting.TotalTests}."
        );

    private static double? CutIn(DistinctValues p, bool isImage) => EndsAtCliff(p, isImage) ? p.Values[^1] : StepIn(p);

    private static bool EndsAtCliff(DistinctValues p, bool isImage)
    {
        double[] distinct = [.. p.Values.TakeLast(MostValues + 1).Reverse()];

        // Once values are thinned, the gaps between them say nothing of their ties.
        int Ties(int place) => p.IsThinned ? 1 : p.Counts[^(place + 1)];
        if (distinct.Length < 3 || distinct[0] is < Harmless or > HighestCut)
            return false;

        // A discrete test's largest value may lie a step below 1.
        double gap = 1 - distinct[0] - (distinct[0] - distinct[1]);
        int count = Enumerable.Range(0, distinct.Length - 1).Sum(Ties);
        double span = distinct[0] - distinct[^1];
        if (gap <= 0 || count * Math.Log(span / (span + gap)) > LogOfLeastChance)
            return false;

        bool isRounded = count > 2 * distinct.Length;

        return (isRounded && Ties(0) + Ties(1) > Ties(2) * LeastTiesAtCliff + 5) || IsEvenlySpaced(distinct, isImage);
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
    private static double? StepIn(DistinctValues p)
    {
        // Rounding ties all the values of a band alike. A discrete test piles up on a few, which count for less.
        int Between(double low, double high)
        {
            int[] counts = p.CountsIn(low, high);
            int usual = counts.Order().ElementAtOrDefault(counts.Length / 2);
            return counts.Sum(count => Math.Min(count, 3 * usual));
        }

        // Between the few values of a discrete test, an empty band is no step.
        bool IsFine(double cut) => p.CountsIn(Bands[0] * cut, cut).Length >= LeastTests;
        int In(int band, double cut) => Between(Bands[band] * cut, Bands[band + 1] * cut);
        bool IsStep(double cut) => Math.Min(In(0, cut), In(1, cut)) > LeastStep + 2 * In(2, cut);
        return UsualCuts.Where(cut => IsFine(cut) && IsStep(cut)).Cast<double?>().FirstOrDefault();
    }
}
