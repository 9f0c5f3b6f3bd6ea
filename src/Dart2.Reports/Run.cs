using Dart2.IO;
using Dart2.Simulation;

namespace Dart2.Reports;

/// <summary>What the discoveries are scored against: the truth, or the paper's benchmark.</summary>
public sealed record Yardstick(string Description, bool[] Truth);

/// <summary>All that the summary, the JSON and the report tell about one run of test or compare.</summary>
public sealed record Run(string Command, Dataset Input, AnalysisResult Analysis, Dialect Dialect)
{
    public static string Version { get; } = typeof(Run).Assembly.GetName().Version!.ToString(3);

    public bool IsComparison { get; init; }

    public Yardstick? Yardstick { get; init; }

    /// <summary>What to call the input, if not by its file's name.</summary>
    public string? Title { get; init; }

    public bool WantsRegions { get; init; }

    /// <summary>The contrast that was tested, if the caller knows it.</summary>
    public string? Contrast { get; init; }

    /// <summary>The discoveries in each part of the atlas, if there is one.</summary>
    public RegionTable? Atlas => field ??= RegionTable.OfAtlas(Input, Analysis);

    /// <summary>The name of the data, which may be many files.</summary>
    public string? DataName =>
        Input.Request.DataFiles.Count > 1 ? $"{Input.Request.DataFiles.Count:N0} files" : Input.Request.Data;

    /// <summary>What the tests came from.</summary>
    public string Source =>
        Title ?? (Input.Request is { Tested: not null, DataFiles.Count: > 1 } ? DataName! : Input.Name);

    /// <summary>What the discoveries are set beside.</summary>
    public Baseline Baseline => field ??= Baseline.Strongest(this);

    /// <summary>The main finding's discoveries that the baseline misses.</summary>
    public IReadOnlyList<int> Gained => Baseline.Gained;

    /// <summary>What ran for the main finding: one record, or one for each stratum.</summary>
    public IReadOnlyList<RunRecord> Records => Main.Records;

    /// <summary>The main result, if nodes were screened. Null where the method fell back on BH.</summary>
    internal ScreeningResult? Screening =>
        Records.Any(record => record.Route != Route.Bh) ? Main.Result as ScreeningResult : null;

    /// <summary>The discoveries of BH when it allows for the share of nulls.</summary>
    public int AdaptiveBhRejected => Records.Sum(record => record.AdaptiveBhRejected);

    /// <summary>Each test's signed effect or score. Null if nothing gives a direction.</summary>
    public Func<int, double>? Direction =>
        Analysis.Problem.Effect?.Values is { } effects ? i => effects[i]
        : Statistics is { IsSigned: true, Tail: Tail.Both } ? Statistics.Score
        : null;

    public (int Up, int Down)? UpAndDown =>
        Direction is { } sign
            ? (Main.Result.Discoveries.Count(i => sign(i) > 0), Main.Result.Discoveries.Count(i => sign(i) < 0))
            : null;

    public Finding Main => Analysis.Main;

    public TestStatistics Statistics => Analysis.Problem.Statistics;

    /// <summary>
    /// The largest p-value that BH would pass. If it finds nothing, the one that it asks of a lone test.
    /// </summary>
    public double BhThreshold =>
        Analysis.Options.Alpha
        * Math.Max(1, Analysis.BhRejectedCount)
        / (Analysis.Problem.TotalTests ?? Statistics.Tested);

    public int Missing => Statistics.Count - Statistics.Tested - Input.Excluded;

    /// <summary>The analysis's diagnostics, and any that writing has added since.</summary>
    public IEnumerable<Diagnostic> Diagnostics =>
        Analysis.Diagnostics.Union(Input.Remarks.All.Except(Analysis.Problem.Diagnostics));

    public IEnumerable<string> Warnings => Messages(DiagnosticLevel.Warning);

    public IEnumerable<string> Notes => Messages(DiagnosticLevel.Note);

    public static int Overlap(Finding a, Finding b) => a.Result.Discoveries.Count(b.Result.IsRejected);

    public string GuaranteeOf(Finding finding) => Dialect.Spell(finding.Guarantee);

    public Score? ScoreOf(Finding finding) => Yardstick is null ? null : Score.Of(finding.Result, Yardstick.Truth);

    private IEnumerable<string> Messages(DiagnosticLevel level) =>
        Diagnostics.Where(diagnostic => diagnostic.Level == level).Select(diagnostic => Dialect.Spell(diagnostic.Text));
}
