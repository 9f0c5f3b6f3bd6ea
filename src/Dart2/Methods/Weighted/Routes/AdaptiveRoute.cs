namespace Dart2;

/// <summary>The weighted method with no side information: BH with every weight 1 over the share of nulls.</summary>
internal static class AdaptiveRoute
{
    public static WeightedResult Run(Study study, AnalysisOptions options)
    {
        TestStatistics statistics = study.Statistics;
        double weight = 1 / NullShare.Of(statistics);
        double[] weights = Arrays.Of(statistics.Count, i => statistics.IsTested(i) ? weight : double.NaN);
        return CorrelatedRoute.CountedOnDraws(
            new(statistics, options.Alpha, weights, Usage.None),
            weights,
            study,
            options
        );
    }
}
