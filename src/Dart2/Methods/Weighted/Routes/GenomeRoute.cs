namespace Dart2;

/// <summary>
/// Weights on a genome when nothing is said of dependence (docs/genome.md). With N variants within the reach of one,
/// its weight is (n / 2) u / (u + 0.1 N u + the sum of u over the large p-values).
/// </summary>
internal static class GenomeRoute
{
    // A test's noise moves its neighbours out of the large bin too, so it pays for this share of them as for itself.
    private const double SharedWithNeighbours = 0.1;

    public static WeightedResult Run(Study study, double alpha)
    {
        double reach = study.Dependence.Reach!.Value;
        int[] leaves = study.Side!.Tree.Leaves;
        double[] p = Indices.Gather(study.Statistics.P, leaves);
        var features = new FeatureSet([
            .. study.Covariates.Select(covariate => Feature.Of(covariate, leaves)),
            .. new Evidence(study, leaves, []).BeyondReach(reach),
        ]);
        Folds folds = Folds.Named(study.Folds, leaves) ?? Folds.Along(study.Places!, leaves);
        features = features.With(BorrowedFeatures.Fit(study.Related, leaves, p, folds, Bin.HighestTau, []));
        CrossFit fit =
            study.Covariates.Length == 0 && !study.Related.IsUsable
                ? CrossFit.At(Bin.Tau, features, p, folds)
                : CrossFit.Tuned(features, p, folds, Bin.Lambda);
        if (fit.IsFlat)
            return WeightedResult.Equal(study.Statistics, alpha, Usage.Of(fit, study));

        double[] u = fit.U();
        double tau = fit.Tau;
        double overLarge = fit.Costs(u).Where((_, k) => p[k] > Bin.Lambda).Sum();
        int[] neighbours = study.Side!.CountsWithin(reach);
        double Weight(int k) =>
            Budget.Weight(u.Length, Bin.Lambda, u[k], overLarge + SharedWithNeighbours * neighbours[k] * u[k]);
        double[] weights = WeightedResult.Spread(study.Statistics, leaves, k => p[k] <= tau ? Weight(k) : 0);
        return new(study.Statistics, alpha, weights, Usage.Of(fit, study))
        {
            Priors = fit.PriorsOf(study.Statistics, leaves, u),
        };
    }
}
