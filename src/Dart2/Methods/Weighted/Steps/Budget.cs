namespace Dart2;

/// <summary>
/// The budget step, on which the guarantee rests (docs/weighted.md). It scales a predictor's u so that the weights
/// which the large p-values would get, were each in turn small, sum to at most n (1 - lambda).
/// </summary>
internal static class Budget
{
    /// <summary>The weight of a small p-value: w = n (1 - lambda) u / (u + sum of u over the large ones).</summary>
    /// <param name="n">The number of tests that share the budget.</param>
    /// <param name="lambda">The cut above which a p-value is large.</param>
    /// <param name="u">The test's own u, which must not depend on its own p-value.</param>
    /// <param name="sumOverLarge">The sum of u over the large p-values.</param>
    public static double Weight(int n, double lambda, double u, double sumOverLarge) =>
        n * (1 - lambda) * u / (u + sumOverLarge);
}
