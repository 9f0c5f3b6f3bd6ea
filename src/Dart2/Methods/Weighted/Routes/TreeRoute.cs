namespace Dart2;

/// <summary>The weights from a tree for independent tests: steps 1 to 4 of docs/weighted.md.</summary>
internal static class TreeRoute
{
    public static WeightedResult Run(TestStatistics statistics, AggregationTree tree, AnalysisOptions options)
    {
        (double[] weights, byte[]? priors) = Weights(statistics, tree, options);
        options.Begin("Finding the q-values");
        return new(statistics, options.Alpha, weights, Usage.None.WithSide(priors is not null)) { Priors = priors };
    }

    /// <summary>Each test's weight, and its <see cref="PriorBand"/> unless the weights are all equal.</summary>
    public static (double[] Weights, byte[]? Priors) Weights(
        TestStatistics statistics,
        AggregationTree tree,
        AnalysisOptions? options = null
    )
    {
        if (tree.LeafCount < 2)
            return (WeightedResult.Spread(statistics, [], _ => 1), null);
        var collapsed = CollapsedTree.Of(tree, statistics.P);
        byte[] bins = collapsed.Bins;
        options?.BeginPart("Learning the weights", statistics);
        TreePrediction prediction = TreePredictor.Predict(collapsed, ModelList.Models);
        options?.BeginPart("Budgeting the weights", statistics);
        double Weight(int leaf) =>
            Budget.Weight(
                bins.Length,
                Bin.Lambda,
                prediction.U[leaf],
                prediction.SumOverLarge[prediction.ModelOf[leaf]][0]
            );

        // Only small leaves have weight. The rest need no visit, unless tests outside the tree must keep their 1.
        bool hasAll = tree.LeafCount == statistics.Tested;
        int[] visited = Indices.Where(bins.Length, leaf => !hasAll || bins[leaf] == Bin.Small);
        double WeightOf(int k) => bins[visited[k]] == Bin.Small ? Weight(visited[k]) : 0;
        return (
            WeightedResult.Spread(statistics, Indices.Gather(collapsed.Leaves, visited), WeightOf, hasAll ? 0 : 1),
            prediction.IsFlat(bins, ModelList.Models)
                ? null
                : WeightedResult.PriorsOf(statistics, collapsed.Leaves, leaf => prediction.Priors[leaf])
        );
    }
}
