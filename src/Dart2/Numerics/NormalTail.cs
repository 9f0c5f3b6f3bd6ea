using System.ComponentModel;
using MathNet.Numerics;

namespace Dart2.Support;

/// <summary>
/// The upper tail Q of the standard normal and its inverse, in log space where a double would underflow.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class NormalTail
{
    /// <summary>Below this, probabilities are handled as logarithms.</summary>
    public const double Tiny = 1e-300;

    // Beyond this the tail is too small for a double.
    private const double LargestDirectZ = 37;

    public static double Probability(double z) =>
        z <= LargestDirectZ ? 0.5 * SpecialFunctions.Erfc(z / Constants.Sqrt2) : Math.Exp(LogProbability(z));

    public static double LogProbability(double z)
    {
        if (z < 0)
            return SpecialFunctions.Log1p(-Probability(-z));
        if (z <= LargestDirectZ)
            return Math.Log(Probability(z));

        // Abramowitz and Stegun 26.2.12; the first term left out is below 1e-16.
        double w = 1 / (z * z);
        double series = 1 - w * (1 - 3 * w * (1 - 5 * w * (1 - 7 * w * (1 - 9 * w * (1 - 11 * w)))));
        return -0.5 * z * z - Math.Log(z) - Constants.LogSqrt2Pi + Math.Log(series);
    }

    public static double Quantile(double p) =>
        p is > 0 and < Tiny ? QuantileOfLog(Math.Log(p)) : Constants.Sqrt2 * SpecialFunctions.ErfcInv(2 * p);

    public static double QuantileOfLog(double logP)
    {
        if (logP > -Constants.Ln2)
            return -Quantile(-SpecialFunctions.Expm1(logP));
        if (logP > -690)
            return Quantile(Math.Exp(logP));
        if (double.IsNegativeInfinity(logP))
            return double.PositiveInfinity;

        // Newton's method: out here log Q falls with slope z + 1/z.
        double z = Constants.Sqrt2 * Math.Sqrt(-logP);
        for (int step = 0; step < 6 && z < 1e100; step++)
            z += (LogProbability(z) - logP) / (z + 1 / z);
        return z;
    }
}
