namespace Dart2;

/// <summary>One category's share of an analysis by <see cref="Strata"/>.</summary>
/// <param name="Name">The category.</param>
/// <param name="Tested">Its number of tests.</param>
/// <param name="Rejected">Its discoveries by the main method.</param>
/// <param name="BhRejected">Its discoveries by Benjamini-Hochberg.</param>
public sealed record Stratum(string Name, int Tested, int Rejected, int BhRejected)
{
    /// <summary>How its result stands beside the null draws, where those were counted.</summary>
    public Calibration? Calibration { get; internal init; }
}
