namespace Dart2;

/// <summary>
/// Averages the learnt weights v with equal ones, by how well each predicts which p-values are small. Weights that were
/// learnt from noise would otherwise starve the few real tests that they know nothing of. The result is
/// (1 + B v) / (1 + B), where B is the mean over s of the product of s + (1 - s) v over the other small p-values.
/// </summary>
internal static class Hedge
{
    // Under the learnt model, each of these shares of the small p-values may still lie anywhere.
    private static readonly double[] EvenShares = [.. Enumerable.Range(0, 10).Select(k => 0.05 + k / 10.0)];

    /// <param name="p">The p-values.</param>
    /// <param name="learnt">The weights, scaled so that a null's mean is 1.</param>
    public static double[] Weights(double[] p, double[] learnt)
    {
        static double LogRatio(double share, double weight) => Math.Log(share + (1 - share) * weight);
        int[] small = Indices.Where(p.Length, k => p[k] <= Bin.Significant);
        double[] logRatios = Array.ConvertAll(EvenShares, share => small.Sum(k => LogRatio(share, learnt[k])));

        // A test has no vote on its own weight.
        double Hedged(int k)
        {
            double bayesFactor = 0;
            for (int s = 0; s < EvenShares.Length; s++)
                bayesFactor += Math.Exp(
                    logRatios[s] - (p[k] <= Bin.Significant ? LogRatio(EvenShares[s], learnt[k]) : 0)
                );
            return Interpolation.Between(learnt[k], 1, 1 / (1 + bayesFactor / EvenShares.Length));
        }
        return Arrays.Of(p.Length, Hedged);
    }
}
