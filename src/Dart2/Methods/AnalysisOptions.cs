namespace Dart2;

/// <summary>How to run an <see cref="Analysis"/>.</summary>
public sealed record AnalysisOptions
{
    private readonly Procedure? method;

    /// <summary>
    /// One of <see cref="Procedures.All"/>. Unless it is set, a problem with covariates or related results gets the
    /// weighted method.
    /// </summary>
    public Procedure Method
    {
        get => method ?? Procedures.Dart2;
        init => method = value;
    }

    /// <summary>Whether the result gets the column <c>local_fdr</c>, each test's own chance of being null.</summary>
    public bool LocalFdr { get; init; }

    /// <summary>The target false discovery rate.</summary>
    public double Alpha { get; init; } = 0.05;

    /// <summary>How side information becomes a tree.</summary>
    public TreeOptions Tree { get; init; } = new();

    /// <summary>DART2's refining rule. The default is <see cref="RefineRule.Auto"/>.</summary>
    public RefineRule? Refine { get; init; }

    /// <summary>DART2's level on higher layers. The default is <see cref="Dart2.LayerLevel.Scaled"/>.</summary>
    public LayerLevel? LayerLevel { get; init; }

    /// <summary>What DART2 and DART do below the paper's floor. The default is <see cref="FloorRule.Off"/>.</summary>
    public FloorRule? Floor { get; init; }

    /// <summary>
    /// The number of null draws. The default is 200, or more for a small alpha, or all that were given.
    /// </summary>
    public int? Draws { get; init; }

    /// <summary>The seed of everything that is random.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>The most threads to use. It changes no result. The default is every core.</summary>
    public int? Threads { get; init; }

    /// <summary>Told when a stage begins, and how far a long one has come. Any thread may tell it.</summary>
    public IProgress<Stage>? Progress { get; init; }

    internal Procedure MethodFor(Problem problem) =>
        method ?? (problem.NeedsWeights ? Procedures.Weighted : Procedures.Dart2);

    internal void Begin(string stage) => Progress?.Report(new Stage(stage, null));

    /// <summary>
    /// A part of a stage, told only with very many tests. The command frees memory whenever one begins.
    /// </summary>
    internal void BeginPart(string stage, TestStatistics statistics)
    {
        if (statistics.Count > 1_000_000)
            Begin(stage);
    }

    internal IProgress<double>? ShareOf(string stage) => Progress is null ? null : new StageShare(stage, Progress);

    private sealed class StageShare(string stage, IProgress<Stage> progress) : IProgress<double>
    {
        public void Report(double value) => progress.Report(new Stage(stage, value));
    }
}

/// <summary>What an analysis is doing.</summary>
/// <param name="Name">As in "Building the tree".</param>
/// <param name="Share">How much of it is done, from 0 to 1. Null as it begins.</param>
public readonly record struct Stage(string Name, double? Share);
