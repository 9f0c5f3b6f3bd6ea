namespace Dart2;

/// <summary>Weights for correlated tests (docs/dependence.md): evidence, learner, budget, hedge, step-up.</summary>
internal static class CorrelatedRoute
{
    // An excess below this is as often a quirk of the noise as signal, so it moves the weights little.
    private const double LeastFloor = 0.5;

    // Enough for a mean weight to within a few percent.
    private const int ReplicateCount = 2000;

    public static WeightedResult Run(RunContext context)
    {
        int[] members = Members(context);
        double[] p = Indices.Gather(context.Statistics.P, members);

        NullDraws? source = context.Dependence.Draws is { CanDraw: true } usable ? usable : null;
        bool hasRings = context.HasTree || context.Covariates.Any(covariate => covariate.Codes is not null);
        PartialTests? tests = hasRings ? source?.PartialTestsFor(context.Statistics) : null;
        int[] replicates = ReplicatedPlaces(p, source is null ? CorrelatedBudget.LowCut : Bin.Lambda);
        FeatureSet features = new Evidence(context, members, replicates).Features(source, tests);

        context.Options.Begin("Learning the weights");
        Folds folds = Folds.Named(context.Folds, members) ?? Folds.Stretches(members.Length);
        CrossFit fit = CrossFit.At(Bin.Significant, features, p, folds).WithFloor(LeastFloor);
        double[] u = fit.RelativeU(features, replicates);
        double[] hedged = Hedge.Weights(p, CorrelatedBudget.Scaled(p, u[..p.Length], u[p.Length..]));
        double perNull = CorrelatedBudget.PerNull(p);
        double[] weights = Array.ConvertAll(hedged, weight => perNull * weight);

        WeightedResult result = WeightedResult
            .Of(context.Statistics, context.Alpha, members, k => p[k] <= Bin.Tau ? weights[k] : 0)
            .Learnt(fit, context);
        result.Safeguard = tests is null ? Safeguard.Budget : Safeguard.PartialTests;
        if (source is not null)
            result.Calibration = new(CountOnDraws(context, source, result, members, weights), !fit.IsFlat);
        return result;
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

    /// <summary>What the final thresholds find on each null draw. It is only shown, and decides nothing.</summary>
    private static int[] CountOnDraws(
        RunContext context,
        NullDraws source,
        TestResult result,
        int[] members,
        double[] weights
    )
    {
        double level = context.Alpha * result.RejectedCount / members.Length;
        double[] thresholds = new double[context.Statistics.Count];
        foreach ((int k, int member) in members.Index())
            thresholds[member] = Math.Min(Bin.Tau, level * weights[k]);
        return [.. source.Under(thresholds, context.Statistics, context.Options).Select(found => found.Count(true))];
    }
}
