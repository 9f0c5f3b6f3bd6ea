namespace Dart2;

/// <summary>
/// On one layer, each node's mean less the mean of its siblings. Whatever the siblings have in common cancels, be it
/// signal or a conservative shift. A contrast's variance is Known + Slope * v, where v is the variance of the nodes' own effects.
/// </summary>
internal sealed class SiblingContrasts
{
    /// <summary>Squares are capped at 1.75 standard deviations, so that signal and the edges of clusters count for little.</summary>
    public const double Cap = 3.0625;

    // The mean, variance and efficiency of the capped square of a standard normal.
    private const double CappedMean = 0.863273406, CappedVariance = 0.935129380, Efficiency = 0.8166;

    private readonly List<(double Square, double Known, double Slope, double Weight)> contrasts = [];

    /// <summary>The number of independent contrasts.</summary>
    public int Count { get; private set; }

    /// <summary>The standard error of the log of a variance estimated from these contrasts.</summary>
    public double RelativeError => Math.Sqrt(2 / (Efficiency * Count));

    /// <summary>In standard errors, how much less the siblings differ than independent scores of variance 1 would.</summary>
    public double Closeness => Count == 0 ? 0 : -Excess(1, 1) / Math.Sqrt(CappedVariance * Count);

    /// <summary>Adds a family: each sibling's sum, size, and the variance of its sum that the layers below explain.</summary>
    public void Add(ReadOnlySpan<double> sums, ReadOnlySpan<int> sizes, ReadOnlySpan<double> variances)
    {
        (double sum, double size, double squares, double variance) = (0, 0, 0, 0);
        for (int c = 0; c < sums.Length; c++)
            (sum, size, squares, variance) = (sum + sums[c], size + sizes[c], squares + (double)sizes[c] * sizes[c], variance + variances[c]);

        // Two siblings give the same contrast twice, and k siblings are worth k - 1.
        (int distinct, double weight) = sums.Length == 2 ? (1, 1) : (sums.Length, 1 - 1.0 / sums.Length);
        for (int c = 0; c < distinct; c++)
        {
            double own = sizes[c], rest = size - own, difference = sums[c] / own - (sum - sums[c]) / rest;
            double known = variances[c] / (own * own) + (variance - variances[c]) / (rest * rest);
            contrasts.Add((difference * difference, known, 1 + (squares - own * own) / (rest * rest), weight));
        }

        Count += sums.Length - 1;
    }

    /// <summary>The v at which the contrasts' squares, times <paramref name="inflation"/>, are as large as predicted; 0 if none.</summary>
    public double Solve(double inflation = 1)
    {
        if (Excess(0, inflation) <= 0) return 0;
        (double low, double high) = (-25, 5);
        for (int step = 0; step < 16; step++)
        {
            double middle = (low + high) / 2;
            (low, high) = Excess(Math.Exp(middle), inflation) > 0 ? (middle, high) : (low, middle);
        }

        return Math.Exp(high);
    }

    /// <summary>How much wider the contrasts are than v predicts.</summary>
    private double Excess(double v, double inflation)
    {
        double excess = 0;
        foreach ((double square, double known, double slope, double weight) in contrasts)
            excess += weight * (double.MinNative(Cap, inflation * square / (known + slope * v + 1e-300)) - CappedMean);
        return excess;
    }
}
