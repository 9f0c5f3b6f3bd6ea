namespace Dart2;

/// <summary>A node's sum of scores, its size, and the variance of its sum that the layers below explain.</summary>
internal readonly record struct Sibling(double Sum, int Size, double Variance);

/// <summary>
/// On one layer, each node's mean less the mean of its siblings. Whatever the siblings have in common cancels, be it
/// signal or a conservative shift. A contrast's variance is Known + Slope * v, where v is the variance of the nodes'
/// own effects.
/// </summary>
internal sealed class SiblingContrasts(int families)
{
    /// <summary>
    /// Squares are capped at 1.75 standard deviations, so that signal and the edges of clusters count for little.
    /// </summary>
    public const double Cap = 3.0625;

    // The mean, variance and efficiency of the capped square of a standard normal.
    public const double CappedMean = 0.863273406;
    public const double CappedVariance = 0.935129380;
    private const double Efficiency = 0.8166;

    private readonly List<(double Square, double Known, double Slope, double Weight)> contrasts = new(families);

    /// <summary>The number of independent contrasts.</summary>
    public int Count { get; private set; }

    /// <summary>The standard error of the log of a variance estimated from these contrasts.</summary>
    public double RelativeError => Math.Sqrt(2 / (Efficiency * Count));

    /// <summary>
    /// In standard errors, how much less the siblings differ than independent scores of variance 1 would.
    /// </summary>
    public double Closeness => Count == 0 ? 0 : -Excess(1, 1) / Math.Sqrt(CappedVariance * Count);

    public void Add(ReadOnlySpan<Sibling> family)
    {
        double sum = 0;
        double size = 0;
        double squares = 0;
        double variance = 0;
        foreach (Sibling one in family)
        {
            sum += one.Sum;
            size += one.Size;
            squares += (double)one.Size * one.Size;
            variance += one.Variance;
        }

        // Two siblings give the same contrast twice, and k siblings are worth k - 1.
        (int distinct, double weight) = family.Length == 2 ? (1, 1) : (family.Length, 1 - 1.0 / family.Length);
        foreach (Sibling one in family[..distinct])
        {
            double own = one.Size;
            double rest = size - own;
            double difference = one.Sum / own - (sum - one.Sum) / rest;
            double known = one.Variance / (own * own) + (variance - one.Variance) / (rest * rest);
            contrasts.Add((difference * difference, known, 1 + (squares - own * own) / (rest * rest), weight));
        }

        Count += family.Length - 1;
    }

    /// <summary>
    /// The v at which the contrasts' squares, times <paramref name="inflation"/>, are as large as predicted; 0 if none.
    /// </summary>
    public double Solve(double inflation = 1)
    {
        if (Excess(0, inflation) <= 0)
            return 0;
        double low = -25;
        double high = 5;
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
            excess +=
                weight
                * (double.MinNative(Cap, inflation * square / (known + slope * v + NormalTail.Tiny)) - CappedMean);
        return excess;
    }
}
