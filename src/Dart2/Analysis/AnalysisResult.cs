using System.ComponentModel;

namespace Dart2;

/// <summary>What an <see cref="Analysis"/> found, and what that rests on.</summary>
public sealed class AnalysisResult
{
    private readonly Func<int, bool> isFoundByBh;
    private readonly Lazy<Func<int, double>> localFdr;

    internal AnalysisResult(
        Problem problem,
        AnalysisOptions options,
        Finding[] findings,
        Func<int, bool> isFoundByBh,
        Func<Func<int, double>> fitLocalFdr
    )
    {
        Problem = problem;
        Options = options;
        Findings = findings;

        this.isFoundByBh = isFoundByBh;
        localFdr = new(fitLocalFdr);
    }

    /// <summary>What was analysed.</summary>
    public Problem Problem { get; }

    /// <summary>How it was analysed.</summary>
    public AnalysisOptions Options { get; }

    /// <summary>One for each method that ran.</summary>
    public IReadOnlyList<Finding> Findings { get; }

    /// <summary>The only finding of a run, and the first of a comparison.</summary>
    public Finding Main => Findings[0];

    /// <summary>The number of discoveries of the main finding.</summary>
    public int RejectedCount => Main.Result.RejectedCount;

    /// <summary>
    /// The main finding's columns: <c>rejected</c>, then the method's own, then <c>local_fdr</c> if it was asked for.
    /// </summary>
    public IReadOnlyList<ResultColumn> Columns =>
        Options.LocalFdr
            ? [.. Main.Result.Columns, new("local_fdr", ColumnKind.Real, LocalFdrOf)]
            : Main.Result.Columns;

    /// <summary>What may be claimed for the main finding, or why nothing may.</summary>
    public string Guarantee => Dialect.Library.Spell(Main.Guarantee);

    /// <summary>Every note and warning: the reader's, then the analysis's.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; internal init; } = [];

    /// <summary>
    /// What was given or assumed about the correlation. <see cref="Finding.Records"/> say what was then done.
    /// </summary>
    public Dependence Dependence { get; internal init; } = Dependence.Unknown;

    /// <summary>The whole tree, if a method used side information.</summary>
    public AggregationTree? Tree => Side?.Tree;

    /// <summary>The check for correlated neighbours, if a method used side information.</summary>
    public NeighbourCorrelation? Correlation { get; internal init; }

    /// <summary>The number of tested hypotheses that have no side information.</summary>
    public int OutsideTree => Tree is null ? 0 : Problem.Statistics.Tested - Tree.Leaves.Length;

    /// <summary>The number of discoveries of Benjamini-Hochberg, for comparison.</summary>
    public int BhRejectedCount { get; internal init; }

    /// <summary>Each category's counts, if the problem was analysed by one.</summary>
    public IReadOnlyList<Stratum> Strata { get; internal init; } = [];

    /// <summary>
    /// The main finding's discoveries as loci, clusters or clades, the strongest first (in an image, the largest).
    /// Empty without side information.
    /// </summary>
    public IReadOnlyList<Region> Regions => field ??= RegionFinder.Of(this);

    internal byte[]? Priors { get; init; }

    internal Geometry? Side { get; init; }

    private bool IsSample { get; init; }

    /// <summary>The column of this name.</summary>
    /// <exception cref="KeyNotFoundException">The method has no such column.</exception>
    public ResultColumn this[string name] =>
        Columns.FirstOrDefault(column => column.Name == name)
        ?? throw new KeyNotFoundException($"There is no column '{name}'.");

    /// <summary>
    /// Sets of discoveries, such as those in each part of an atlas, with bounds that hold together with those of
    /// <see cref="Regions"/>.
    /// </summary>
    /// <exception cref="InvalidOperationException">The analysis is by strata, or has no side information.</exception>
    public IReadOnlyList<Region> AsRegions(IEnumerable<int[]> sets) =>
        Problem is { By: null, Side: not null }
            ? RegionFinder.Of(this, sets)
            : throw new InvalidOperationException("Only one analysis with side information has regions.");

    /// <summary>Whether Benjamini-Hochberg rejects a hypothesis.</summary>
    public bool IsFoundByBh(int index) => isFoundByBh(index);

    /// <summary>
    /// An estimate of a test's chance of being null, given its p-value. The side information counts too, under the
    /// weighted method or with <see cref="AnalysisOptions.LocalFdr"/>. NaN where the statistic is missing.
    /// </summary>
    public double LocalFdrOf(int index) => localFdr.Value(index);

    /// <summary>This analysis or, beyond a million tests, the same one of a sample that is quick to shuffle.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public AnalysisResult ForShuffling()
    {
        if (Tree is null || Dependence.Draws is not null || StretchSample.Of(Problem, Tree) is not { } sample)
            return this;
        AnalysisOptions options = Options with { Progress = null };
        var side = Geometry.Of(sample.Side!, sample.Statistics, options.Tree);
        Study study = Prepare.Both(sample with { Dependence = Dependence }, side);
        Finding Again(Finding finding) => finding with { Result = finding.Method.RunOn(study, options).Result };
        QValueResult bh = BenjaminiHochberg.Run(sample.Statistics, options.Alpha);
        return new(sample, options, [.. Findings.Select(Again)], bh.IsRejected, () =>
            new LocalFdr(sample.Statistics, null).Of
        )
        {
            Dependence = Dependence,
            Side = side,
            BhRejectedCount = bh.RejectedCount,
            IsSample = true,
        };
    }

    /// <summary>
    /// A method's number of discoveries, beside its numbers after seeded shuffles of the side information.
    /// </summary>
    /// <param name="method">A method that uses side information.</param>
    /// <param name="refine">A refining rule to use in place of the one that was asked for.</param>
    public (int Real, int[] Shuffled) Shuffle(Procedure method, RefineRule? refine = null)
    {
        if (Problem.By is not null)
            throw new InvalidOperationException("An analysis by strata cannot be shuffled.");
        AnalysisOptions options = Options with { Refine = refine ?? Options.Refine, Progress = null };
        var plan = new AnalysisPlan(
            Side ?? (Problem.Side is null ? null : Geometry.Of(Problem.Side, Problem.Statistics, Options.Tree))
        );
        Problem problem = Problem with { Dependence = Dependence.Draws is null ? Dependence : Dependence.Independent };
        int Count(TestStatistics statistics) =>
            plan.Run(method, problem with { Statistics = statistics }, options).RejectedCount;
        TestStatistics Shuffled(int k) =>
            Problem.Statistics.Shuffled(
                Tree?.Leaves ?? Indices.Where(Problem.Statistics.Count, Problem.Statistics.IsTested),
                new RandomStream(options.Seed, k)
            );

        // Fewer where each run is slow, by a rule that does not depend on the clock.
        int shuffles = !IsSample && (long)Problem.Statistics.Tested * method.RelativeCost <= 2_000_000 ? 20 : 5;
        Finding? known = refine is null ? Findings.FirstOrDefault(finding => finding.Method == method) : null;
        int real = known?.Result.RejectedCount ?? Count(Problem.Statistics);
        return (real, [.. Enumerable.Range(0, shuffles).Select(k => Count(Shuffled(k)))]);
    }
}
