namespace Dart2;

/// <summary>
/// All that the tree's models see of a p-value. No weight can then depend on how small a small one is.
/// </summary>
internal static class Bin
{
    /// <summary>At most <see cref="Tau"/>. Only these can be rejected.</summary>
    public const byte Small = 0;

    public const byte Middling = 1;

    /// <summary>Above <see cref="Lambda"/>. These count the nulls.</summary>
    public const byte Large = 2;

    public const int Count = 3;

    /// <summary>Well above any threshold that a weighted p-value is likely to meet.</summary>
    public const double Tau = 0.2;

    /// <summary>Storey's usual cut.</summary>
    public const double Lambda = 0.5;

    /// <summary>With covariates, no p-value above this can be rejected.</summary>
    public const double HighestTau = 0.3;

    /// <summary>For correlated tests, the learner tells the p-values at or below this from the large ones.</summary>
    public const double Significant = 0.05;

    public static byte Of(double p) => (byte)((p > Tau ? 1 : 0) + (p > Lambda ? 1 : 0));
}
