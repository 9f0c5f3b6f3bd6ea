using Dart2.Studies;

namespace Dart2.Reports;

/// <summary>What was read, in words for the user.</summary>
internal sealed record InputFacts(
    string Name,
    string Statistic,
    string? Side,
    string? Ids,
    int Excluded,
    Func<int, string> Label
)
{
    /// <summary>A row's chromosome, for genome positions.</summary>
    public Func<int, string>? Chromosome { get; init; }

    public VoxelGrid? Image { get; init; }
}

/// <summary>An image's shape, its affine as three rows of four, and the voxel of each hypothesis.</summary>
internal sealed record VoxelGrid(int[] Shape, double[] Affine, int[] Voxels);

/// <summary>What the discoveries are scored against: the truth, or the paper's benchmark.</summary>
internal sealed record Yardstick(string Description, bool[] Truth);

/// <summary>All that the summary, the JSON and the report tell about one run of test or compare.</summary>
internal sealed record Run(string Command, InputFacts Input, Analysis Analysis, Remarks Remarks)
{
    public static string Version { get; } = typeof(Run).Assembly.GetName().Version!.ToString(3);

    public bool IsComparison { get; init; }

    public Yardstick? Yardstick { get; init; }

    /// <summary>The only finding of a test, and the first of a comparison.</summary>
    public Finding Main => Analysis.Findings[0];

    public int Missing => Analysis.Statistics.Count - Analysis.Statistics.Tested - Input.Excluded;

    public Score? ScoreOf(Finding finding) =>
        Yardstick is null ? null : Score.Of(finding.Result.Flags, Yardstick.Truth);

    public static int Overlap(Finding a, Finding b) => Score.Of(a.Result.Flags, b.Result.Flags).TrueDiscoveries;
}
