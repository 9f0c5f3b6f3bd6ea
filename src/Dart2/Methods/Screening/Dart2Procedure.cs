namespace Dart2;

/// <summary>DART2 (Xie and Li): screen the tree's nodes layer by layer, then refine each screened node.</summary>
/// <remarks>
/// The false discovery rate is at most alpha only asymptotically, for independent tests with few alternatives.
/// <see cref="TreeWeightedBH"/> has an exact guarantee. The default depth is max(1, floor(log_M(m / 5))).
/// </remarks>
/// <example>
/// <code>
/// var statistics = TestStatistics.FromPValues(pValues);
/// var tree = AggregationTree.Build(SideInformation.FromOrder(order), statistics);
/// Dart2Result result = Dart2Procedure.Run(statistics, tree);
/// </code>
/// </example>
public static class Dart2Procedure
{
    internal const int TopNodes = 5;

    /// <summary>Runs the procedure.</summary>
    /// <exception cref="ArgumentException">
    /// The tree was not built for these statistics, or an option is out of range.
    /// </exception>
    public static Dart2Result Run(TestStatistics statistics, AggregationTree tree, Dart2Options? options = null)
    {
        ArgumentNullException.ThrowIfNull(tree);
        tree.RequireFits(statistics);
        options ??= new Dart2Options();
        Require.Defined(options.Refine);

        var screening = new Screening(
            statistics,
            tree.AtDefaultDepth(statistics.Tested, TopNodes),
            options,
            options.LayerLevel
        );
        var robust = new Refinement(screening, RefineRule.Robust, options.Alpha);
        RefineRule rule =
            options.Refine != RefineRule.Auto ? options.Refine
            : robust.EstimatedFdp <= options.Alpha ? RefineRule.Robust
            : RefineRule.Strict;
        Refinement used = rule == RefineRule.Robust ? robust : new Refinement(screening, rule, options.Alpha);
        return new Dart2Result(screening, options.Alpha, used, robust);
    }
}
