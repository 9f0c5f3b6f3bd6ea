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
    internal static double[] Weights(TestStatistics statistics, AggregationTree tree)
    {
        if (tree.LeafCount < 2)
            return WeightedResult.Spread(statistics, [], _ => 1);
        var collapsed = CollapsedTree.Of(tree);
        byte[] bins = Indices.Gather(Arrays.Of(statistics.Count, i => Bin.Of(statistics.P[i])), collapsed.Leaves);
        TreePrediction prediction = TreePredictor.Predict(collapsed, bins, ModelList.Models);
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

    internal override TestResult Apply(Assignment assignment) => Weighting.Run(assignment);

    internal override string GuaranteeUnder(Dependence dependence) =>
        dependence.Kind == DependenceKind.Estimated ? Procedures.Bh.Guarantee : base.GuaranteeUnder(dependence);
}

/// <summary>The decisions of <see cref="TreeWeightedBH"/>.</summary>
public sealed class WeightedResult : QValueResult
{
    internal WeightedResult(TestStatistics statistics, double alpha, double[] weights, AdjustedValues adjusted)
        : base(statistics, alpha, adjusted) => W = weights;

    /// <summary>
    /// The weight that divides each p-value. It is 0 where the p-value is too large to be rejected, and NaN where it is
    /// missing.
    /// </summary>
    public IReadOnlyList<double> Weights => W.AsReadOnly();

    /// <summary>How much each covariate mattered. Empty if none were given.</summary>
    public IReadOnlyList<CovariateEffect> Effects { get; private set; } = [];

    internal double[] W { get; }

    private protected override ResultColumn[] ColumnsBeforeQ => [new("weight", ColumnKind.Real, i => W[i])];

    internal WeightedResult Learnt(CrossFit fit, Assignment assignment)
    {
        Effects = CovariateEffect.Of(fit, assignment.Covariates);
        return this;
    }

    /// <summary>BH with a weight for each of the <paramref name="members"/>, by its place among them.</summary>
    internal static WeightedResult Of(
        TestStatistics statistics,
        double alpha,
        int[] members,
        Func<int, double> weightOf
    ) => Of(statistics, alpha, Spread(statistics, members, weightOf));

    internal static WeightedResult Of(TestStatistics statistics, double alpha, double[] weights) =>
        new(statistics, alpha, weights, AdjustedValues.StepUp(statistics, weights: weights));

    /// <summary>The members' weights by hypothesis.</summary>
    internal static double[] Spread(TestStatistics statistics, int[] members, Func<int, double> weightOf)
    {
        // Any other hypothesis keeps the weight that it has in plain BH.
        double[] weights = Arrays.Of(statistics.Count, i => statistics.IsTested(i) ? 1 : double.NaN);
        Parallelism.ForRanges(members.Length, (start, end) =>
        {
            for (int k = start; k < end; k++)
                weights[members[k]] = weightOf(k);
        });
        return weights;
    }
}
