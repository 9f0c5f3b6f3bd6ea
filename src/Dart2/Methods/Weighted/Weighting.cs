namespace Dart2;

/// <summary>Chooses how the weights are predicted, by what is known of dependence.</summary>
internal static class Weighting
{
    // With draws, the rings may start where the correlation is still this high: calibration covers the rest.
    private const double CorrelationAtRings = 0.07;
    private const int DrawsToFindReach = 8;
    private const double SharedWithNeighbours = 0.1;

    public static WeightedResult Run(Assignment assignment)
    {
        TestStatistics statistics = assignment.Statistics;
        AggregationTree? tree =
            assignment.Plan.HasSide && assignment.Plan.Tree.LeafCount >= 2 ? assignment.Plan.Tree : null;
        bool hasCovariates = assignment.Covariates.Count > 0 && statistics.Tested >= 2;
        if (tree is null && !hasCovariates)
            return Equal(assignment);
        return assignment.Dependence.Kind switch
        {
            DependenceKind.Estimated => Equal(assignment),
            DependenceKind.Reach when tree is not null => WithinReach(assignment, assignment.Dependence.Reach!.Value),
            DependenceKind.Draws => OnDraws(assignment, tree, hasCovariates),
            DependenceKind.Unknown or DependenceKind.Independent or DependenceKind.Reach => hasCovariates
                ? CovariateWeights.Run(assignment, tree)
                : FromTree(assignment, tree!),
        };
    }

    private static WeightedResult OnDraws(Assignment assignment, AggregationTree? tree, bool hasCovariates)
    {
        double? reach = tree is null ? null : assignment.Dependence.Reach ?? ReachOfDraws(assignment);
        FrozenTree? frozen = tree is null || reach is not null ? null : FrozenTree.Fit(assignment.Statistics, tree);
        if (reach is null && !hasCovariates)
            return CalibratedWeights.Run(assignment, frozen);
        var learnt = LearntPredictor.Of(assignment, reach, Bin.Lambda);
        IFrozenPredictor? predictor =
            learnt.Fit.IsFlat ? frozen
            : frozen is null ? learnt
            : new ProductPredictor(learnt, frozen);
        return CalibratedWeights.Run(assignment, predictor).Learnt(learnt.Fit, assignment);
    }

    private static WeightedResult FromTree(Assignment assignment, AggregationTree tree)
    {
        double[] weights = TreeWeightedBH.Weights(assignment.Statistics, tree);
        assignment.Options.Begin("Finding the q-values");
        return WeightedResult.Of(assignment.Statistics, assignment.Alpha, weights);
    }

    private static WeightedResult Equal(Assignment assignment) =>
        WeightedResult.Of(assignment.Statistics, assignment.Alpha, [], _ => 1);

    private static WeightedResult WithinReach(Assignment assignment, double reach)
    {
        var predictor = LearntPredictor.Of(assignment, reach, Bin.Lambda);
        if (predictor.Fit.IsFlat)
            return Equal(assignment).Learnt(predictor.Fit, assignment);
        double[] u = predictor.U(assignment.Statistics);
        byte[] bins = predictor.Cuts.BinsOf(assignment.Statistics, predictor.Members);

        // A test's noise moves its neighbours out of the large bin too, so it pays for some of them as for itself.
        int[] neighbours = assignment.Plan.NeighbourCounts(reach);
        double sumOverLarge = u.Where((_, k) => bins[k] == Bin.Large).Sum();
        return WeightedResult
            .Of(assignment.Statistics, assignment.Alpha, predictor.Members, k =>
                bins[k] == Bin.Small
                    ? Budget.Weight(
                        u.Length,
                        predictor.Cuts.Lambda,
                        u[k],
                        sumOverLarge + SharedWithNeighbours * neighbours[k] * u[k]
                    )
                    : 0
            )
            .Learnt(predictor.Fit, assignment);
    }

    /// <summary>
    /// Smooth noise saturates the tree's models, so rings serve there. Null if the noise is not smooth.
    /// </summary>
    private static double? ReachOfDraws(Assignment assignment)
    {
        if (assignment.Plan.Side.Places is not { HaveDistances: true } places)
            return null;
        var correlogram = new Correlogram(places, assignment.Plan.Tree.Leaves);
        foreach (
            TestStatistics draw in assignment
                .Draws!.Select(DrawKind.Noise, "Measuring the noise", draw => draw)
                .Take(DrawsToFindReach)
        )
            correlogram.Add(draw);
        return correlogram.Extent(0, CorrelationAtRings) is > 0 and var reach ? reach : null;
    }
}
