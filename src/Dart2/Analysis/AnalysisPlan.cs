namespace Dart2;

/// <summary>
/// Runs procedures many times on one piece of side information, as a simulation does. The tree and the neighbours are
/// found once. It gives no diagnostics: for real data, use <see cref="Analysis"/>.
/// </summary>
public sealed class AnalysisPlan
{
    private readonly Lazy<Geometry?> geometry;

    /// <summary>Nothing is built until it is needed.</summary>
    /// <param name="side">The side information.</param>
    /// <param name="pattern">
    /// Statistics with the same missing values as all that will be run, or null if none are missing.
    /// </param>
    /// <param name="treeOptions">How to build the tree.</param>
    public AnalysisPlan(SideInformation? side, TestStatistics? pattern, TreeOptions treeOptions) =>
        geometry = new(() => side is null ? null : Geometry.Of(side, pattern, treeOptions));

    internal AnalysisPlan(Geometry? known) => geometry = new(known);

    /// <summary>The whole tree.</summary>
    /// <exception cref="InputException">The tree's options do not fit the side information.</exception>
    public AggregationTree Tree => Needed.Tree;

    internal Geometry Needed => geometry.Value ?? throw new InputException("This method needs side information.");

    /// <summary>The layers of the tree that a method uses.</summary>
    public AggregationTree TreeFor(Procedure method) => Needed.TreeUpTo(method.TopNodes);

    /// <summary>
    /// Runs one method. Tests are taken to be independent unless <paramref name="dependence"/> says otherwise.
    /// </summary>
    public TestResult Run(
        Procedure method,
        TestStatistics statistics,
        AnalysisOptions options,
        Dependence? dependence = null
    ) => Run(method, new Problem(statistics) { Dependence = dependence ?? Dependence.Independent }, options);

    /// <summary>The plan's side information stands in for the problem's own.</summary>
    internal TestResult Run(Procedure method, Problem problem, AnalysisOptions options)
    {
        if (!method.Allows.Contains(DependenceKind.Draws))
            problem = problem with { Dependence = problem.Dependence.WithoutDraws(Dependence.Unknown) };
        Study study = method.UsesSideInformation
            ? Prepare.Both(problem, method.TakesCovariates ? geometry.Value : Needed)
            : Prepare.Plain(problem);
        return method.RunOn(study, options).Result;
    }
}
