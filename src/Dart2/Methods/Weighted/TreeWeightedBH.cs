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
        + "information, provided that the null p-values are valid and independent, of each other and of it.";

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

        return TreeRoute.Run(statistics, tree, new AnalysisOptions { Alpha = alpha });
    }

    internal override bool TakesCovariates => true;

    private protected override TestResult Apply(Study study, Route route, AnalysisOptions options) =>
        route switch
        {
            Route.AdaptiveBh => AdaptiveRoute.Run(study, options),
            Route.Tree => TreeRoute.Run(study.Statistics, study.Tree!, options),
            Route.Covariates => CovariateRoute.Run(study, options.Alpha),
            Route.Genome => GenomeRoute.Run(study, options.Alpha),
            Route.CorrelatedCovariates or Route.Reach => CorrelatedRoute.Run(study, null, options),
            Route.PartialTests => CorrelatedRoute.Run(study, study.Noise!.TestsAgain(), options),
            _ => WeightedResult.Equal(study.Statistics, options.Alpha, Usage.None),
        };
}
