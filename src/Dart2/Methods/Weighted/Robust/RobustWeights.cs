namespace Dart2;

/// <summary>Weights for correlated tests (docs/dependence.md): evidence, learner, budget, hedge, step-up.</summary>
internal static class RobustWeights
{
    public static WeightedResult Run(Assignment assignment)
    {
        int[] members = Members(assignment);
        double[] p = Indices.Gather(assignment.Statistics.P, members);

        NullDraws? source = assignment.Dependence.Draws is { CanDraw: true } usable ? usable : null;
        bool hasRings = assignment.HasTree || assignment.Covariates.Any(covariate => covariate.Codes is not null);
        PartialTests? tests = hasRings ? source?.PartialTestsFor(assignment.Statistics) : null;
        int[] twins = Twins(p, source is null ? RobustBudget.LowCut : Bin.Lambda);
        FeatureSet features = new Evidence(assignment, members, twins).Features(source, tests);

        assignment.Options.Begin("Learning the weights");
        Folds folds = Folds.Named(assignment.Folds, members) ?? Folds.Stretches(members.Length);
        CrossFit fit = CrossFit.At(Tuning.Small, features, p, folds).WithFloor(Tuning.LeastFloor);
        double[] u = fit.RelativeU(features, twins);
        double[] hedged = Hedge.Weights(p, RobustBudget.Scaled(p, u[..p.Length], u[p.Length..]));
        double perNull = RobustBudget.PerNull(p);
        double[] weights = Array.ConvertAll(hedged, weight => perNull * weight);

        WeightedResult result = WeightedResult
            .Of(assignment.Statistics, assignment.Alpha, members, k => p[k] <= Bin.Tau ? weights[k] : 0)
            .Learnt(fit, assignment);
        result.Safeguard = tests is null ? Safeguard.Budget : Safeguard.PartialTests;
        if (source is not null)
            result.Calibration = new(CountOnDraws(assignment, source, result, members, weights), !fit.IsFlat);
        return result;
    }

    /// <summary>The tree's leaves and then the rest, in an order that owes nothing to that of the rows.</summary>
    private static int[] Members(Assignment assignment)
    {
        int[] leaves = assignment.HasTree ? assignment.Plan.Tree.Leaves : [];
        return leaves.Length == assignment.Statistics.Tested
            ? leaves
            : [.. leaves, .. assignment.ByCovariates().Except(leaves)];
    }

    /// <summary>Places that are evenly spread over the p-values above a cut.</summary>
    private static int[] Twins(double[] p, double cut)
    {
        int[] large = Indices.Where(p.Length, k => p[k] > cut);
        return large.Length == 0 ? [] : Arrays.Of(Tuning.Twins, k => large[(long)k * large.Length / Tuning.Twins]);
    }

    /// <summary>What the final thresholds find on each null draw. It is only shown, and decides nothing.</summary>
    private static int[] CountOnDraws(
        Assignment assignment,
        NullDraws source,
        TestResult result,
        int[] members,
        double[] weights
    )
    {
        double level = assignment.Alpha * result.RejectedCount / members.Length;
        double[] thresholds = new double[assignment.Statistics.Count];
        foreach ((int k, int member) in members.Index())
            thresholds[member] = Math.Min(Bin.Tau, level * weights[k]);
        return
        [
            .. source.Under(thresholds, assignment.Statistics, assignment.Options).Select(found => found.Count(true)),
        ];
    }
}
