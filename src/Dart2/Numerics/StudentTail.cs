using MathNet.Numerics;

namespace Dart2;

/// <summary>Turns Student's t into the normal score with the same tail probability.</summary>
internal static class StudentTail
{
    // From so many degrees of freedom on, a series is the more exact.
    private const double NearlyNormal = 1e5;

    public static double ToZ(double t, double df)
    {
        if (!double.IsFinite(t) || t == 0)
            return t;
        double size = Math.Abs(t);
        return Math.CopySign(
            df >= NearlyNormal ? HillsSeries(size, df) : NormalTail.QuantileOfLog(LogProbability(size, df)),
            t
        );
    }

    /// <summary>
    /// Hill's algorithm 395 (1970). The incomplete beta function loses digits at this many degrees of freedom.
    /// </summary>
    private static double HillsSeries(double t, double df)
    {
        double a = df - 0.5;
        double b = 48 * a * a;
        double y = a * LogOnePlusRatio(t, df);
        return (((((-0.4 * y - 3.3) * y - 24) * y - 85.5) / (0.8 * y * y + 100 + b) + y + 3) / b + 1) * Math.Sqrt(y);
    }

    private static double LogProbability(double t, double df)
    {
        if (t < 1)
            return Math.Log(0.5 - 0.5 * SpecialFunctions.BetaRegularized(0.5, df / 2, t * t / (df + t * t)));
        double a = df / 2;
        double logX = -LogOnePlusRatio(t, df);
        double x = Math.Exp(logX);
        double p = x < NormalTail.Tiny ? 0 : 0.5 * SpecialFunctions.BetaRegularized(a, 0.5, x);
        if (p > NormalTail.Tiny)
            return Math.Log(p);

        // The hypergeometric series of the incomplete beta function (DLMF 8.17.8), in logs.
        double sum = 1;
        double term = 1;
        for (int k = 0; term > 1e-17 * sum; k++)
            sum += term *= x * (a + 0.5 + k) / (a + 1 + k);
        return a * logX
            + 0.5 * SpecialFunctions.Log1p(-x)
            - Math.Log(df)
            - SpecialFunctions.BetaLn(a, 0.5)
            + Math.Log(sum);
    }

    private static double LogOnePlusRatio(double t, double df) =>
        t > 1e100 ? 2 * Math.Log(t) - Math.Log(df) : SpecialFunctions.Log1p(t * t / df);
}
