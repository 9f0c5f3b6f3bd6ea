namespace Dart2;

/// <summary>DART (Li, Sung and Xie 2023): screen every layer at alpha, and reject whole nodes.</summary>
/// <remarks>
/// The false discovery rate is at most alpha only asymptotically, and only if neighbours are null or non-null together.
/// The default depth is max(1, floor(log_M(m / 35))).
/// </remarks>
public static class DartProcedure
{
    internal const int TopNodes = 35;

    /// <summary>Runs the procedure.</summary>
    /// <exception cref="ArgumentException">
    /// The tree was not built for these statistics, or an option is out of range.
    /// </exception>
    public static ScreeningResult Run(TestStatistics statistics, AggregationTree tree, ScreeningOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(tree);
        tree.RequireFits(statistics);
        options ??= new ScreeningOptions();
        var screening = new Screening(
            statistics,
            tree.AtDefaultDepth(statistics.Tested, TopNodes),
            options,
            LayerLevel.Alpha
        );
        return new ScreeningResult(screening, options.Alpha, new Refinement(screening, null, options.Alpha));
    }
}
