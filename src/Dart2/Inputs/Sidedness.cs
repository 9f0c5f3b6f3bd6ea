namespace Dart2;

/// <summary>The three substitutions that turn a one-sided procedure into a two-sided one.</summary>
internal readonly record struct Sidedness(bool TwoSided)
{
    public double Evidence(double z) => TwoSided ? Math.Abs(z) : z;

    public double Probability(double evidence) => (TwoSided ? 2 : 1) * NormalTail.Probability(evidence);

    public double Quantile(double p) => NormalTail.Quantile(TwoSided ? p / 2 : p);
}
