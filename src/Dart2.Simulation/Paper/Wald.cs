namespace Dart2.Simulation;

/// <summary>The signed Wald statistic of w1 in a model with covariates w1 and w2.</summary>
public static class Wald
{
    private const int MostSteps = 25;

    /// <summary>Least squares with an intercept.</summary>
    public static double Linear(double[] w1, double[] w2, double[] y)
    {
        double mean1 = w1.Average();
        double mean2 = w2.Average();
        double meanY = y.Average();
        double s11 = 0;
        double s12 = 0;
        double s22 = 0;
        double s1Y = 0;
        double s2Y = 0;
        double sYY = 0;
        for (int k = 0; k < y.Length; k++)
        {
            double a = w1[k] - mean1;
            double b = w2[k] - mean2;
            double c = y[k] - meanY;
            s11 += a * a;
            s12 += a * b;
            s22 += b * b;
            s1Y += a * c;
            s2Y += b * c;
            sYY += c * c;
        }

        (double beta1, double beta2, double inverse11) = Solve(s11, s12, s22, s1Y, s2Y);
        return beta1 / Math.Sqrt(inverse11 * (sYY - beta1 * s1Y - beta2 * s2Y) / (y.Length - 3));
    }

    /// <summary>
    /// Cox's partial likelihood, by Newton's method. The times are continuous, so ties are not handled.
    /// </summary>
    public static double Cox(double[] w1, double[] w2, double[] time, bool[] observed)
    {
        int[] latestFirst = Indices.UpTo(time.Length);
        Array.Sort(Array.ConvertAll(time, value => -value), latestFirst);
        double beta1 = 0;
        double beta2 = 0;
        double variance = double.NaN;
        for (int step = 0; step < MostSteps; step++)
        {
            double risk = 0;
            double r1 = 0;
            double r2 = 0;
            double r11 = 0;
            double r12 = 0;
            double r22 = 0;
            double score1 = 0;
            double score2 = 0;
            double i11 = 0;
            double i12 = 0;
            double i22 = 0;
            foreach (int k in latestFirst)
            {
                double a = w1[k];
                double b = w2[k];
                double hazard = Math.Exp(beta1 * a + beta2 * b);
                risk += hazard;
                r1 += hazard * a;
                r2 += hazard * b;
                r11 += hazard * a * a;
                r12 += hazard * a * b;
                r22 += hazard * b * b;
                if (!observed[k])
                    continue;
                double share = 1 / risk;
                double mean1 = r1 * share;
                double mean2 = r2 * share;
                score1 = score1 + a - mean1;
                score2 = score2 + b - mean2;
                i11 = i11 + r11 * share - mean1 * mean1;
                i12 = i12 + r12 * share - mean1 * mean2;
                i22 = i22 + r22 * share - mean2 * mean2;
            }

            (double move1, double move2, variance) = Solve(i11, i12, i22, score1, score2);
            double length = Math.Abs(move1) + Math.Abs(move2);
            double damping = Math.Min(1, 2 / length);
            beta1 += damping * move1;
            beta2 += damping * move2;
            if (length < 1e-8)
                break;
        }

        return beta1 / Math.Sqrt(variance);
    }

    /// <summary>Solves a symmetric 2 by 2 system, and gives the first diagonal entry of its inverse.</summary>
    private static (double First, double Second, double Inverse11) Solve(
        double a11,
        double a12,
        double a22,
        double b1,
        double b2
    )
    {
        double determinant = a11 * a22 - a12 * a12;
        return ((a22 * b1 - a12 * b2) / determinant, (a11 * b2 - a12 * b1) / determinant, a22 / determinant);
    }
}
