namespace Dart2;

/// <summary>All that AdaPT's model may see. Of a masked p-value it knows only the pair {p, 1 - p}.</summary>
internal sealed class MaskedPValues
{
    // Keeps the logarithm of a p-value finite.
    private const double Smallest = 1e-15;
    private readonly double[] p;

    public MaskedPValues(double[] p, double[] folded, double threshold)
    {
        this.p = p;
        Masked = Array.ConvertAll(folded, value => value <= threshold);
        Near = Array.ConvertAll(folded, MinusLog);
        Far = Array.ConvertAll(folded, value => MinusLog(1 - value));
        Known = [.. p.Select((value, i) => Masked[i] ? double.NaN : MinusLog(value))];
    }

    public bool[] Masked { get; }

    /// <summary>-log of the smaller of the pair.</summary>
    public double[] Near { get; }

    /// <summary>-log of the larger of the pair.</summary>
    public double[] Far { get; }

    /// <summary>-log p where it has been unmasked.</summary>
    public double[] Known { get; }

    public void Unmask(int i)
    {
        Masked[i] = false;
        Known[i] = MinusLog(p[i]);
    }

    private static double MinusLog(double value) => -Math.Log(Math.Clamp(value, Smallest, 1 - Smallest));
}
