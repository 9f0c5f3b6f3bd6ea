namespace Dart2;

/// <summary>Scales u so that the nulls' weights sum to about n, whether a shared factor is loud or quiet.</summary>
internal static class CorrelatedBudget
{
    // Storey's estimate at this cut resists positive dependence (Blanchard and Roquain 2009).
    public const double LowCut = 0.05;

    /// <summary>n over the number of nulls. A loud factor empties the large p-values, so the larger of two estimates is taken.</summary>
    public static double PerNull(double[] p)
    {
        double Storey(double cut) => (p.Count(value => value > cut) + 1) / (1 - cut);
        return p.Length / Math.Min(p.Length, Math.Max(Storey(Bin.Lambda), Storey(LowCut)));
    }

    /// <summary>Each test's u over a null's mean u.</summary>
    /// <param name="p">The p-values.</param>
    /// <param name="u">Each test's unscaled weight.</param>
    /// <param name="inReplicates">That of some tests with large p-values, in studies with no signal.</param>
    public static double[] Scaled(double[] p, double[] u, double[] inReplicates)
    {
        // A quiet factor silences the neighbours of all but the small p-values, which would then get the whole budget.
        double least = inReplicates.DefaultIfEmpty(0).Average();
        double[] large = [.. u.Where((_, k) => p[k] > Bin.Lambda)];
        double sum = Math.Max(large.Sum(), large.Length * least);
        return Array.ConvertAll(u, own => own * (large.Length + 1) / (sum + own));
    }
}
