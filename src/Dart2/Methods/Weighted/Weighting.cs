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
        AggregationTree tree = assignment.Plan.Tree;
        if (tree.LeafCount < 2)
            return Equal(assignment);
        return assignment.Dependence.Kind switch
        {
            DependenceKind.Unknown or DependenceKind.Independent => TreeWeightedBH.Run(
                statistics,
                tree,
                assignment.Alpha
            ),
            DependenceKind.Estimated => Equal(assignment),
            DependenceKind.Reach => WithinReach(assignment, assignment.Dependence.Reach!.Value),
            DependenceKind.Draws => CalibratedWeights.Run(
                assignment,
                (assignment.Dependence.Reach ?? ReachOfDraws(assignment)) is double reach
                    ? RingPredictor.Of(assignment, reach)
                    : FrozenTree.Fit(statistics, tree)
            ),
        };
    }

    private static WeightedResult Equal(Assignment assignment) =>
        WeightedResult.Of(assignment.Statistics, assignment.Alpha, [], _ => 1);

    private static WeightedResult WithinReach(Assignment assignment, double reach)
    {
        if (RingPredictor.Of(assignment, reach) is not { } predictor)
            return Equal(assignment);
        double[] u = predictor.U(assignment.Statistics);
        byte[] bins = predictor.Cuts.BinsOf(assignment.Statistics, predictor.Members);

        // A test's noise moves its neighbours out of the large bin too, so it pays for some of them as for itself.
        int[] neighbours = assignment.Plan.NeighbourCounts(reach);
        double sumOverLarge = u.Where((_, k) => bins[k] == Bin.Large).Sum();
        return WeightedResult.Of(assignment.Statistics, assignment.Alpha, predictor.Members, k =>
            bins[k] == Bin.Small
                ? Budget.Weight(
                    u.Length,
                    predictor.Cuts.Lambda,
                    u[k],
                    sumOverLarge + SharedWithNeighbours * neighbours[k] * u[k]
                )
                : 0
        );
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
