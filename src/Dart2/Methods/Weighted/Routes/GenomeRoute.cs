namespace Dart2;

/// <summary>
/// Weights on a genome when nothing is said of dependence (docs/genome.md). With N variants within the reach of one,
/// its weight is (n / 2) u / (u + 0.1 N u + the sum of u over the large p-values).
/// </summary>
internal static class GenomeRoute
{
    // A test's noise moves its neighbours out of the large bin too, so it pays for this share of them as for itself.
    private const double SharedWithNeighbours = 0.1;

    public static WeightedResult Run(RunContext context)
    {
        double reach = context.Dependence.Reach!.Value;
        int[] leaves = context.Plan.Tree.Leaves;
        double[] p = Indices.Gather(context.Statistics.P, leaves);
        var features = new FeatureSet([
            .. context.Covariates.Select(covariate => Feature.Of(covariate, leaves)),
            .. new Evidence(context, leaves, []).BeyondReach(reach),
        ]);
        Folds folds = Folds.Named(context.Folds, leaves) ?? Folds.Along(context.Plan.Places!, leaves);
        features = features.With(context.Related.Fit(leaves, p, folds, CutChoice.HighestTau, []));
        CrossFit fit =
            context.Covariates.Count == 0 && !context.Related.IsUsable
                ? CrossFit.At(Bin.Tau, features, p, folds)
                : CrossFit.Tuned(features, p, folds, Bin.Lambda);
        if (fit.IsFlat)
            return WeightedResult.Of(context.Statistics, context.Alpha, [], _ => 1).Learnt(fit, context, [], []);

        double[] u = fit.U();
        double tau = fit.Tau;
        double overLarge = u.Where((_, k) => p[k] > Bin.Lambda).Sum();
        int[] neighbours = context.Plan.NeighbourCounts(reach);
        double Weight(int k) =>
            Budget.Weight(u.Length, Bin.Lambda, u[k], overLarge + SharedWithNeighbours * neighbours[k] * u[k]);
        return WeightedResult
            .Of(context.Statistics, context.Alpha, leaves, k => p[k] <= tau ? Weight(k) : 0)
            .Learnt(fit, context, leaves, u);
    }
}
