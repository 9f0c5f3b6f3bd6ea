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

        return WeightedResult.Of(statistics, alpha, TreeRoute.Weights(statistics, tree).Weights);
    }

    internal override bool TakesCovariates => true;

    internal override TestResult Apply(RunContext context) =>
        context.Record.Route switch
        {
            Route.Bh => WeightedResult.Of(context.Statistics, context.Alpha, [], _ => 1),
            Route.AdaptiveBh => AdaptiveRoute.Run(context),
            Route.Tree => TreeRoute.Run(context),
            Route.Covariates => CovariateRoute.Run(context),
            Route.Genome => GenomeRoute.Run(context),
            Route.CorrelatedCovariates or Route.Reach or Route.PartialTests => CorrelatedRoute.Run(context),
            var other => throw new System.Diagnostics.UnreachableException($"{other} is another method's route."),
        };
}
