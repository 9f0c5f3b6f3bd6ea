namespace Dart2.Support;

/// <summary>Binned observations from a mixture of known laws, whose shares the EM algorithm is to find.</summary>
/// <param name="counts">The number of observations in each bin.</param>
/// <param name="chances">For each bin, its chance under each law.</param>
internal sealed class Mixture(double[] counts, double[][] chances)
{
    private readonly int[] filled = Indices.Where(counts.Length, bin => counts[bin] > 0);

    public double Total { get; } = counts.Sum();

    /// <summary>The E step: how many of the observations each law is expected to have made.</summary>
    public double[] Expected(double[] shares)
    {
        double[] expected = new double[shares.Length];
        foreach (int bin in filled)
        {
            double[] chance = chances[bin];
            double perChance = counts[bin] / Products.Dot(shares, chance);
            for (int law = 0; law < expected.Length; law++)
                expected[law] += perChance * chance[law];
        }
        for (int law = 0; law < expected.Length; law++)
            expected[law] *= shares[law];
        return expected;
    }
}
