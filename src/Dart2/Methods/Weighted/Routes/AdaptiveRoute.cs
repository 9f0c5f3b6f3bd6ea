namespace Dart2;

/// <summary>The weighted method with no side information: BH with every weight 1 over the share of nulls.</summary>
internal static class AdaptiveRoute
{
    public static WeightedResult Run(RunContext context)
    {
        TestStatistics statistics = context.Statistics;
        double weight = 1 / NullShare.Of(statistics);
        double[] weights = Arrays.Of(statistics.Count, i => statistics.IsTested(i) ? weight : double.NaN);
        WeightedResult result = WeightedResult.Of(statistics, context.Alpha, weights);
        CorrelatedRoute.CountOnDraws(context, result, weights);
        return result;
    }
}
