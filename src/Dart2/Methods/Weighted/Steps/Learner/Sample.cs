namespace Dart2;

/// <summary>The small and large p-values among some tests. Small is 1 and large is 0.</summary>
internal sealed record Sample(int[] Tests, byte[] IsSmall, double NullOdds)
{
    /// <summary>The odds of small, as a multiple of a null's.</summary>
    public double OverallOdds =>
        (IsSmall.AsSpan().Count((byte)1) + NullOdds) / (IsSmall.AsSpan().Count((byte)0) + 1) / NullOdds;

    /// <summary>Whether hardly any null has a small p-value.</summary>
    public bool IsConservative { get; private init; }

    public static Sample Of(double[] p, int[] training, Cuts cuts)
    {
        int[] tests = Array.FindAll(training, test => cuts.BinOf(p[test]) != Bin.Middling);
        return new Sample(tests, Array.ConvertAll(tests, test => (byte)(p[test] <= cuts.Tau ? 1 : 0)), cuts.NullOdds)
        {
            IsConservative = NullShare.AreConservative(p, training),
        };
    }
}
