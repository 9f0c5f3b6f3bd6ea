namespace Dart2;

/// <summary>Weights on a genome when nothing is said of dependence, and linkage is given a default reach.</summary>
internal static class GenomeWeights
{
    // A test's noise moves its neighbours out of the large bin too, so it pays for this share of them as for itself.
    private const double SharedWithNeighbours = 0.1;

    public static WeightedResult Run(Assignment assignment, double reach)
    {
        int[] leaves = assignment.Plan.Tree.Leaves;
        double[] p = Indices.Gather(assignment.Statistics.P, leaves);
        var features = new FeatureSet([
            .. assignment.Covariates.Select(covariate => Feature.Of(covariate, leaves)),
            .. new Evidence(assignment, leaves, []).BeyondReach(reach),
        ]);
        Folds folds = Folds.Named(assignment.Folds, leaves) ?? Folds.Along(assignment.Plan.Places!, leaves);
        CrossFit fit =
            assignment.Covariates.Count == 0
                ? CrossFit.At(Bin.Tau, features, p, folds)
                : CrossFit.Tuned(features, p, folds, Bin.Lambda);
        if (fit.IsFlat)
            return Weighting.Equal(assignment).Learnt(fit, assignment);

        double[] u = fit.U(features);
        double tau = fit.Tau;
        double overLarge = u.Where((_, k) => p[k] > Bin.Lambda).Sum();
        int[] neighbours = assignment.Plan.NeighbourCounts(reach);
        double Weight(int k) =>
            Budget.Weight(u.Length, Bin.Lambda, u[k], overLarge + SharedWithNeighbours * neighbours[k] * u[k]);
        return WeightedResult
            .Of(assignment.Statistics, assignment.Alpha, leaves, k => p[k] <= tau ? Weight(k) : 0)
            .Learnt(fit, assignment);
    }
}
