namespace Dart2;

/// <summary>
/// Scales u so that the nulls' weights sum to about n, whether a shared factor inflates the statistics or deflates
/// them. With L large p-values, v = u (L + 1) / (u + the larger of their sum of u and L times its mean in null
/// replicates).
/// </summary>
internal static class CorrelatedBudget
{
    /// <summary>n over the number of nulls.</summary>
    public static double PerNull(double[] p) => p.Length / NullShare.GuardedCount(p, p.Length);

    /// <summary>Each test's u over a null's mean u.</summary>
    /// <param name="p">The p-values.</param>
    /// <param name="u">Each test's unscaled weight.</param>
    /// <param name="inReplicates">That of some tests with large p-values, in studies with no signal.</param>
    public static double[] Scaled(double[] p, double[] u, double[] inReplicates)
    {
        // A factor that deflates the statistics leaves evidence only beside the small p-values, which would then get
        // the whole budget.
        double least = inReplicates.DefaultIfEmpty(0).Average();
        double[] large = [.. u.Where((_, k) => p[k] > Bin.Lambda)];
        double sum = Math.Max(large.Sum(), large.Length * least);
        return Array.ConvertAll(u, own => own * (large.Length + 1) / (sum + own));
    }
}
