namespace Dart2;

/// <summary>The two cuts: a p-value is small if it is at most tau, and large if it is above lambda.</summary>
internal readonly record struct Cuts(double Tau, double Lambda)
{
    /// <summary>The odds of small against large for a uniform p-value.</summary>
    public double NullOdds => Tau / (1 - Lambda);

    public byte BinOf(double p) =>
        p <= Tau ? Bin.Small
        : p > Lambda ? Bin.Large
        : Bin.Middling;
}

/// <summary>One feature's effect on the log of the excess.</summary>
internal sealed record Term(TermKey Key, double[] Factors, double Evidence);

/// <summary>
/// The odds that a p-value is small rather than large, as a multiple of a null's: a base, plus an excess that is a
/// product of one factor for each feature.
/// </summary>
internal sealed record OddsModel(double Base, double TypicalExcess, Term[] Terms)
{
    public double Excess(FeatureSet features, int test)
    {
        double excess = TypicalExcess;
        foreach (Term term in Terms)
            excess *= term.Factors[features[term.Key].Codes[test]];
        return excess;
    }
}
