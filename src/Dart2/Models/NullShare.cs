namespace Dart2;

/// <summary>Estimates of the share of the tests that are null.</summary>
internal static class NullShare
{
    /// <summary>Storey's estimate at this cut resists positive dependence (Blanchard and Roquain 2009).</summary>
    public const double LowCut = 0.05;

    // Uniform p-values have 1 here, those of sparse counts 0.5 or more, and those of tests against a threshold under
    // 0.2.
    private const double MostDensity = 0.35;

    /// <summary>
    /// Storey's estimate of the number of nulls: (1 + the number of p-values above the cut) / (1 - cut).
    /// </summary>
    public static double Storey(double[] p, double cut) =>
        (Indices.CountAtMost(p, double.PositiveInfinity) - Indices.CountAtMost(p, cut) + 1) / (1 - cut);

    /// <summary>
    /// A shared factor that inflates the statistics empties the large p-values. So the larger of two estimates is
    /// taken.
    /// </summary>
    public static double GuardedCount(double[] p, int tested) =>
        Math.Min(tested, Math.Max(Storey(p, Bin.Lambda), Storey(p, LowCut)));

    /// <summary>
    /// The guarded share. P-values that were cut off below one half show nothing of it, so it is then 1.
    /// </summary>
    public static double Of(TestStatistics statistics) =>
        Array.Exists(statistics.P, p => p > Bin.Lambda)
            ? GuardedCount(statistics.P, statistics.Tested) / statistics.Tested
            : 1;

    /// <summary>
    /// Whether the p-values pile up towards 1, as those of a test against a threshold do. Hardly any null then has a
    /// small one. This looks at no p-value that can be rejected.
    /// </summary>
    public static bool AreConservative(double[] p, int[] tests)
    {
        (int middling, int large) = (0, 0);
        foreach (int test in tests)
        {
            middling += p[test] is > Bin.HighestTau and <= Bin.Lambda ? 1 : 0;
            large += p[test] > Bin.Lambda ? 1 : 0;
        }

        return (middling + 3 * Math.Sqrt(middling + 1)) / (Bin.Lambda - Bin.HighestTau)
            < MostDensity * large / (1 - Bin.Lambda);
    }
}
