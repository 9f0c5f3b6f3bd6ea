namespace Dart2;

/// <summary>A multiple testing procedure: its names, its source, what it needs and what it guarantees.</summary>
public abstract class Procedure
{
    private protected Procedure() { }

    /// <summary>Its name in options and in files, such as <c>dart2</c>.</summary>
    public abstract string Key { get; }

    /// <summary>Its short name, for tables and legends.</summary>
    public abstract string Title { get; }

    /// <summary>Its name in a sentence.</summary>
    public virtual string Name => Title;

    /// <summary>Its name in a paper's methods section.</summary>
    public virtual string FormalName => Title;

    /// <summary>Where it was published.</summary>
    public abstract Citation Source { get; }

    /// <summary>What it guarantees, and on which assumptions, for a <see cref="Dialect"/> to spell.</summary>
    public abstract string Guarantee { get; }

    /// <summary>What it needs of the side information.</summary>
    public abstract Offers Needs { get; }

    /// <summary>Whether it uses side information at all.</summary>
    public bool UsesSideInformation => Needs != Offers.None;

    /// <summary>The kinds of dependence that it can allow for.</summary>
    public virtual IReadOnlyList<DependenceKind> Allows => [];

    /// <summary>Whether a comparison runs it when no methods are named.</summary>
    internal virtual bool IsUsual => true;

    internal virtual bool TakesCovariates => false;

    /// <summary>The settings that it reads, among those that only some methods do.</summary>
    internal virtual Setting[] Settings => [];

    /// <summary>
    /// About how many nodes its default depth leaves on the top layer. Null if it uses the whole tree.
    /// </summary>
    internal virtual int? TopNodes => null;

    /// <summary>Its running time, as a multiple of DART2's.</summary>
    internal virtual int RelativeCost => 5;

    /// <summary>The number of layers that it uses by default on a binary tree, or null if it uses them all.</summary>
    public int? DefaultLayers(int tested) => TopNodes is int top ? AggregationTree.DefaultDepth(tested, 2, top) : null;

    /// <summary>Why it cannot run on a problem, for a <see cref="Dialect"/> to spell. Null if it can.</summary>
    public string? Obstacle(Problem problem)
    {
        if (!UsesSideInformation)
            return null;
        if (problem.TotalTests is not null)
            return $"{Title} cannot use {Setting.TotalTests}, because it learns from the large p-values that "
                + "were left out";
        if (TakesCovariates && !problem.HasSideInformation)
            return null;
        Dependence dependence = problem.Dependence;
        if (
            dependence.Kind is not (DependenceKind.Unknown or DependenceKind.Independent)
            && !AllowsFor(dependence, problem)
        )
            return $"{Title} cannot use {dependence.Setting}"
                + (TakesCovariates ? $" without {Setting.Covariates}" : "")
                + ", because its guarantee rests on independent null p-values";

        if (TakesCovariates && problem.NeedsWeights)
            return null;
        Offers lacking = Needs & ~(problem.Side?.Offers ?? Offers.None);
        if (lacking.HasFlag(Offers.Features))
            return $"{Title} fits splines, so it needs {Setting.Order}, {Setting.Position} or {Setting.Coords}";
        if (lacking.HasFlag(Offers.Neighbours))
            return $"{Title} needs distances, which groups and saved trees do not give";
        return lacking == Offers.None ? null : $"{Title} needs side information";
    }

    /// <summary>The key.</summary>
    public override string ToString() => Key;

    /// <summary>
    /// Covariates need no estimate of the correlation, so they allow for it even where a tree cannot.
    /// </summary>
    internal bool AllowsFor(Dependence dependence, Problem problem) =>
        Allows.Contains(dependence.Kind)
        || (dependence.Kind == DependenceKind.Estimated && TakesCovariates && problem.NeedsWeights);

    /// <summary>Chooses the route, and takes it.</summary>
    internal MethodRun RunOn(Study study, AnalysisOptions options)
    {
        var choice = RouteChoice.Of(this, study);
        return new(this, choice, Apply(choice.ViewOf(study), choice.Route, options));
    }

    private protected abstract TestResult Apply(Study study, Route route, AnalysisOptions options);

    /// <summary>What its own result gives cause to warn of.</summary>
    internal virtual IEnumerable<Diagnostic> Review(TestResult result) => [];

    private protected static string ExactAlternative =>
        $"For independent tests, {Setting.Method.To("weighted")} has an exact guarantee.";
}

/// <summary>A published source.</summary>
/// <param name="InText">As it is cited in a sentence.</param>
/// <param name="Reference">As it stands in a list of references.</param>
public sealed record Citation(string InText, string Reference);
