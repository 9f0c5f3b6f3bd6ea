namespace Dart2.Support;

/// <summary>Amounts that change no result, and keep a ratio or a comparison defined at zero or in rounding.</summary>
internal static class Guard
{
    public const double Tiny = 1e-9;

    /// <summary>For sums of weights, which can themselves be tiny.</summary>
    public const double Tinier = 1e-12;
}
