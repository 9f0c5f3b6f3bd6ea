namespace Dart2;

/// <summary>Weights for correlated tests (docs/dependence.md): evidence, learner, budget, hedge, step-up.</summary>
internal static class CorrelatedRoute
{
    // An excess below this is as often a quirk of the noise as signal, so it moves the weights little.
    private const double LeastFloor = 0.5;

    private const double ConservativeTau = 0.005;

    // Enough for a mean weight to within a few percent.
    private const int ReplicateCount = 2000;

    public static WeightedResult Run(RunContext context)
    {
        int[] members = Members(context);
        double[] p = Indices.Gather(context.Statistics.P, members);

        NullDraws? source = context.Dependence.Draws;
        PartialTests? tests =
            context.Record.Route == Route.PartialTests ? source!.PartialTestsFor(context.Statistics) : null;
        int[] replicates = ReplicatedPlaces(p, source is null ? NullShare.LowCut : Bin.Lambda);
        FeatureSet features = new Evidence(context, members, replicates).Features(source, tests);

        context.Options.Begin("Learning the weights");
        Folds folds = Folds.Named(context.Folds, members) ?? Folds.Stretches(members.Length);
        features = features.With(context.Related.Fit(members, p, folds, Bin.Significant, replicates));

        // The small p-values of a conservative test are mostly of large errors. Only the smallest show where the signal
        // is.
        bool isConservative = NullShare.AreConservative(p, Indices.UpTo(p.Length));
        CrossFit fit = CrossFit
            .At(isConservative ? ConservativeTau : Bin.Significant, features, p, folds)
            .WithFloor(LeastFloor);
        double[] u = fit.RelativeU(replicates);
        double[] hedged = Hedge.Weights(p, CorrelatedBudget.Scaled(p, u[..p.Length], u[p.Length..]));

        double perNull = CorrelatedBudget.PerNull(p);
        double[] weights = Array.ConvertAll(hedged, weight => perNull * weight);

        WeightedResult result = WeightedResult
            .Of(context.Statistics, context.Alpha, members, k => p[k] <= Bin.Tau ? weights[k] : 0)
            .Learnt(fit, context, members, hedged);
        if (context.Plan.HasSide && features.Mains.Count == context.Covariates.Count)
            result.Record = result.Record! with { Side = EvidenceUse.Dropped };
        CountOnDraws(context, result, WeightedResult.Spread(context.Statistics, members, k => weights[k]));
        return result;
    }

    /// <summary>Records what the final thresholds find on each null draw. That decides nothing.</summary>
    public static void CountOnDraws(RunContext context, WeightedResult result, double[] weights)
    {
        if (context.Dependence.Draws is not { CanDraw: true } source || !context.CountsOnDraws)
            return;
        TestStatistics statistics = context.Statistics;
        double level = context.Alpha * result.RejectedCount / statistics.Tested;
        double[] thresholds = Arrays.Of(statistics.Count, i =>
            statistics.IsTested(i) ? Math.Min(Bin.Tau, level * weights[i]) : 0
        );
        result.Calibration = new(
            [.. source.Under(thresholds, statistics, context.Options).Select(found => found.Count(true))],
            result.Record?.UsedSideInformation == true
        );
    }

    /// <summary>The tree's leaves and then the rest, in an order that owes nothing to that of the rows.</summary>
    private static int[] Members(RunContext context)
    {
        int[] leaves = context.HasTree ? context.Plan.Tree.Leaves : [];
        return leaves.Length == context.Statistics.Tested
            ? leaves
            : [.. leaves, .. context.ByCovariates().Except(leaves)];
    }

    /// <summary>Places that are evenly spread over the p-values above a cut.</summary>
    private static int[] ReplicatedPlaces(double[] p, double cut)
    {
        int[] large = Indices.Where(p.Length, k => p[k] > cut);
        return large.Length == 0 ? [] : Arrays.Of(ReplicateCount, k => large[(long)k * large.Length / ReplicateCount]);
    }
}
