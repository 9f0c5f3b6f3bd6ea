using System.Collections.Concurrent;

namespace Dart2;

/// <summary>
/// Runs procedures many times on one piece of side information, as a simulation does. The tree and the neighbours are
/// found once. It makes no checks and gives no diagnostics: for real data, use <see cref="Analysis"/>.
/// </summary>
/// <param name="side">The side information.</param>
/// <param name="pattern">
/// Statistics with the same missing values as all that will be run, or null if none are missing.
/// </param>
/// <param name="treeOptions">How to build the tree.</param>
public sealed class AnalysisPlan(SideInformation? side, TestStatistics? pattern, TreeOptions treeOptions)
{
    private readonly Lazy<AggregationTree> tree = new(() => Build(Needed(side), pattern, treeOptions));
    private readonly Lazy<Neighbourhoods> neighbourhoods = new(() => FdrL.NeighbourhoodsOf(Needed(side), pattern));

    private readonly ConcurrentDictionary<double, int[]> neighbourCounts = new();
    private readonly ConcurrentDictionary<double, ReachRings> rings = new();

    /// <summary>The whole tree.</summary>
    /// <exception cref="InputException">The tree's options do not fit the side information.</exception>
    public AggregationTree Tree => tree.Value;

    internal SideInformation Side => Needed(side);

    internal Ring[] Rings => LazyInitializer.EnsureInitialized(ref field, () => Neighbours.Of(Side, Tree));

    internal bool HasSide => side is not null;

    internal Places? Places => side?.Places;

    internal Neighbourhoods Neighbourhoods => neighbourhoods.Value;

    /// <summary>The layers of the tree that a method uses.</summary>
    public AggregationTree TreeFor(Procedure method) =>
        method.TopNodes is int top ? Tree.AtDefaultDepth(pattern?.Tested ?? Tree.Leaves.Length, top) : Tree;

    /// <summary>
    /// Runs one method. Tests are taken to be independent unless <paramref name="dependence"/> says otherwise.
    /// </summary>
    public TestResult Run(
        Procedure method,
        TestStatistics statistics,
        AnalysisOptions options,
        Dependence? dependence = null
    ) => Run(method, new RunContext(this, statistics, options, dependence ?? Dependence.Independent));

    /// <summary>For each leaf, a bound on how many leaves are within reach of it.</summary>
    internal int[] NeighbourCounts(double reach) =>
        neighbourCounts.GetOrAdd(reach, _ => ReachSpread.Neighbours(CellsAt(reach), reach));

    internal TestResult Run(Procedure method, Problem problem, AnalysisOptions options, Dependence dependence)
    {
        var context = new RunContext(this, problem.Statistics, options, dependence)
        {
            TotalTests = problem.TotalTests,
            Covariates = problem.Covariates,
            Folds = problem.Folds,
            Ties = problem.Ties,
            CountsOnDraws = problem.Stratum is null || options.Draws is not null,
        };
        return Run(method, method.TakesCovariates ? context.WithSoundEvidence(problem) : context);
    }

    internal ReachRings RingsAt(double reach) => rings.GetOrAdd(reach, _ => ReachRings.Of(CellsAt(reach), reach));

    /// <summary>The one place where a route is chosen, run and recorded.</summary>
    private static TestResult Run(Procedure method, RunContext context)
    {
        RunRecord chosen = RouteChoice.Of(method, context) with
        {
            Side = context.Plan.HasSide ? EvidenceUse.Dropped : null,
            Covariates = [.. context.Covariates.Select(_ => EvidenceUse.Dropped)],
            Related = context.Related.Unused,
        };
        TestResult result = method.Apply(context with { Record = chosen, Dependence = chosen.Dependence });
        result.Remarks = [.. context.Remarks.Select(one => one with { Method = method })];
        result.Record ??=
            method.UsesSideInformation && chosen.Route is not (Route.Bh or Route.AdaptiveBh)
                ? chosen.WithSide(
                    mattered: result is not ScreeningResult screened
                        || screened.Layers.Skip(1).Any(layer => layer.Rejected > 0)
                )
                : chosen;
        return result;
    }

    private PlaceCells CellsAt(double reach) => PlaceCells.Of(Side.Places!, Tree.Leaves, reach);

    private static SideInformation Needed(SideInformation? side) =>
        side ?? throw new InputException("This method needs side information.");

    private static AggregationTree Build(SideInformation side, TestStatistics? pattern, TreeOptions options)
    {
        if (options.MaxDistances.Count >= TreeOptions.MostLayers && options.Layers is null)
            throw new InputException($"{Setting.MaxDistance} takes at most {TreeOptions.MostLayers - 1} limits.");
        if (options.MaxDistances.Count > 0 && !side.Offers.HasFlag(Offers.Distances))
            throw new InputException(
                $"{Setting.MaxDistance} applies only to {Setting.Coords}, {Setting.Distances}, {Setting.Newick} "
                    + "and images. Leave it out."
            );
        if (options.Layers > side.GivenLayers)
            throw new InputException(
                $"{Setting.Layers.To(options.Layers)} asks for more than the {side.GivenLayers} layers that were "
                    + "given, counting the single tests as layer 1. Lower it, or leave it out."
            );
        return AggregationTree.Build(side, pattern, options);
    }
}
