namespace Dart2;

/// <summary>
/// Benjamini-Hochberg with each hypothesis weighted by how much signal its neighbours in the tree show.
/// </summary>
/// <remarks>
/// The false discovery rate is at most alpha for any number of tests, however misleading the tree. This assumes only
/// that null p-values are uniform or larger, and independent of each other and of the rest. Weights and q-values depend
/// on neither alpha nor a seed.
/// </remarks>
public static class TreeWeightedBH
{
    /// <summary>
    /// Runs the procedure on every layer of the tree, at the target false discovery rate <paramref name="alpha"/>.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The tree was not built for these statistics, or alpha is out of range.
    /// </exception>
    public static WeightedResult Run(TestStatistics statistics, AggregationTree tree, double alpha = 0.05)
    {
        ArgumentNullException.ThrowIfNull(tree);
        tree.RequireFits(statistics);
        Require.Alpha(alpha);

        // A hypothesis outside the tree keeps the weight that it has in plain BH.
        double[] weights = Arrays.Of(statistics.Count, i => statistics.IsTested(i) ? 1 : double.NaN);
        if (tree.Leaves.Length > 1)
        {
            var collapsed = new CollapsedTree(tree);
            byte[] bins = Indices.Gather(
                Arrays.Of(statistics.Count, i => ModelList.BinOf(statistics.P[i])),
                collapsed.Leaves
            );
            double[] leafWeights = TreeWeights.Compute(collapsed, bins, ModelList.Models);
            for (int leaf = 0; leaf < leafWeights.Length; leaf++)
                weights[collapsed.Leaves[leaf]] = leafWeights[leaf];
        }

        return new WeightedResult(statistics, alpha, weights);
    }
}

/// <summary>The decisions of <see cref="TreeWeightedBH"/>.</summary>
public sealed class WeightedResult : QValueResult
{
    internal WeightedResult(TestStatistics statistics, double alpha, double[] weights)
        : base(statistics, alpha, AdjustedValues.StepUp(statistics, weights: weights)) => W = weights;

    /// <summary>
    /// The weight that divides each p-value. It is 0 where the p-value is too large to be rejected, and NaN where it is
    /// missing.
    /// </summary>
    public IReadOnlyList<double> Weights => W.AsReadOnly();

    internal double[] W { get; }
}
