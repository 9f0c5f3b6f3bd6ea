namespace Dart2;

/// <summary>A predictor as it was fitted to the real data, to be applied unchanged to them and to null draws.</summary>
internal interface IFrozenPredictor
{
    /// <summary>The hypotheses that it gives a u.</summary>
    int[] Members { get; }

    Cuts Cuts { get; }

    /// <summary>Whether it describes a broad drift in the share of signal, and not clusters.</summary>
    bool IsBroad => false;

    /// <summary>
    /// How much better its clusters fit these statistics than any even share of signal, in log-likelihood.
    /// </summary>
    double Lead(TestStatistics statistics) => 0;

    /// <summary>Each member's unscaled weight. That of a middling p-value is never read.</summary>
    double[] U(TestStatistics statistics);
}

/// <summary>The same u for every test.</summary>
internal sealed record FlatPredictor(int[] Members) : IFrozenPredictor
{
    public Cuts Cuts => Cuts.Usual;

    public double[] U(TestStatistics statistics) => Arrays.Filled(Members.Length, 1.0);
}
