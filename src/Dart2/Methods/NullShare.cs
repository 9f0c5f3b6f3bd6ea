namespace Dart2;

/// <summary>Estimates of the share of the tests that are null.</summary>
internal static class NullShare
{
    /// <summary>Storey's estimate at this cut resists positive dependence (Blanchard and Roquain 2009).</summary>
    public const double LowCut = 0.05;

    /// <summary>
    /// Storey's estimate of the number of nulls: (1 + the number of p-values above the cut) / (1 - cut).
    /// </summary>
    public static double Storey(double[] p, double cut) => (Indices.Count(p.Length, i => p[i] > cut) + 1) / (1 - cut);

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
}
