namespace Dart2;

/// <summary>
/// Benjamini-Hochberg with each hypothesis weighted by how much signal its neighbours in the tree show.
/// </summary>
/// <remarks>
/// The false discovery rate is at most alpha for any number of tests, however misleading the tree. This assumes only
/// that null p-values are uniform or larger, and independent of each other and of the rest. Weights and q-values depend
/// on neither alpha nor a seed.
/// </remarks>
public sealed class TreeWeightedBH : Procedure
{
    internal TreeWeightedBH() { }

    /// <inheritdoc/>
    public override string Key => "weighted";

    /// <inheritdoc/>
    public override string Title => "Weighted";

    /// <inheritdoc/>
    public override Citation Source => Procedures.Bh.Source;

    /// <inheritdoc/>
    public override string Guarantee =>
        "The false discovery rate is at most the target, for any number of tests and however misleading the side "
        + "information, provided that the null p-values are valid and independent.";

    /// <inheritdoc/>
    public override Offers Needs => Offers.Tree;

    /// <inheritdoc/>
    public override IReadOnlyList<DependenceKind> Allows => [DependenceKind.Reach, DependenceKind.Draws];

    /// <inheritdoc/>
    public override string Name => "Weighted BH";

    /// <inheritdoc/>
    public override string FormalName => "a weighted version of the Benjamini-Hochberg procedure";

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

        return WeightedResult.Of(statistics, alpha, Weights(statistics, tree));
    }

    /// <summary>Steps 1 to 4 of docs/weighted.md.</summary>
    internal static double[] Weights(TestStatistics statistics, AggregationTree tree, AnalysisOptions? options = null)
    {
        if (tree.LeafCount < 2)
            return WeightedResult.Spread(statistics, [], _ => 1);
        var collapsed = CollapsedTree.Of(tree, statistics.P);
        byte[] bins = collapsed.Bins;
        options?.BeginPart("Learning the weights", statistics);
        TreePrediction prediction = TreePredictor.Predict(collapsed, ModelList.Models);
        options?.BeginPart("Budgeting the weights", statistics);
        return WeightedResult.Spread(statistics, collapsed.Leaves, leaf =>
            bins[leaf] == Bin.Small
                ? Budget.Weight(
                    bins.Length,
                    Bin.Lambda,
                    prediction.U[leaf],
                    prediction.SumOverLarge[prediction.ModelOf[leaf]][0]
                )
                : 0
        );
    }

    internal override bool TakesCovariates => true;

    internal override TestResult Apply(RunContext context) => Weighting.Run(context);

    internal override Safeguard SafeguardOf(Dependence dependence, TestResult result) =>
        dependence.Kind is DependenceKind.Estimated or DependenceKind.Draws
            ? ((WeightedResult)result).Safeguard
            : base.SafeguardOf(dependence, result);
}
