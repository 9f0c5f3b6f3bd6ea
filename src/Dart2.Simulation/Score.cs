namespace Dart2.Simulation;

/// <summary>One set of discoveries against the truth, or against a benchmark.</summary>
public readonly record struct Score(int Discoveries, int TrueDiscoveries, int Alternatives)
{
    public double Fdp => (double)(Discoveries - TrueDiscoveries) / Math.Max(Discoveries, 1);

    /// <summary>NaN if there is nothing to find.</summary>
    public double Sensitivity => (double)TrueDiscoveries / Alternatives;

    /// <summary>NaN if nothing was found.</summary>
    public double Precision => (double)TrueDiscoveries / Discoveries;

    public double F1 => 2.0 * TrueDiscoveries / (Discoveries + Alternatives);

    public static Score Of(TestResult result, bool[] truth) =>
        new(result.RejectedCount, result.Discoveries.Count(i => truth[i]), truth.AsSpan().Count(true));

    public static Score Of(ReadOnlySpan<bool> rejected, ReadOnlySpan<bool> truth)
    {
        int both = 0;
        for (int i = 0; i < rejected.Length; i++)
            both += rejected[i] && truth[i] ? 1 : 0;
        return new Score(rejected.Count(true), both, truth.Count(true));
    }
}
