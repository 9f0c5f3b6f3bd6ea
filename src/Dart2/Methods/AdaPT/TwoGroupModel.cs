namespace Dart2;

/// <summary>
/// AdaPT's working model: a logistic chance of signal, and -log p exponential for signal, with a rate that is linear in
/// the splines (a Gamma GLM with its canonical link). It only sets the order of unmasking, so a poor fit costs power,
/// never validity.
/// </summary>
internal sealed class TwoGroupModel(SplineDesign design, MaskedPValues data)
{
    // These keep the fit from running off where a chance or a rate nears its bound.
    private const double LeastRate = 1e-3;
    private const double MostRate = 0.999;
    private const double LeastCurvature = 0.01;

    // EM starts from sparse, weak signal: a chance of about one in eight.
    private const double StartLogit = -2;
    private const double StartRate = 0.6;
    private const double ChanceRidge = 0.3;
    private const double RateRidge = 10;
    private const int RowsPerTask = 4096;

    private readonly SplineRegression logit = new(design, StartLogit, ChanceRidge, -50, 50);
    private readonly SplineRegression rate = new(design, StartRate, RateRidge, LeastRate, double.MaxValue);
    private readonly double[] logitSlopes = new double[design.Rows];
    private readonly double[] logitCurvatures = new double[design.Rows];
    private readonly double[] rateSlopes = new double[design.Rows];
    private readonly double[] rateCurvatures = new double[design.Rows];

    /// <summary>A fixed number of EM rounds, so that it always ends.</summary>
    public void Fit(int rounds)
    {
        for (int round = 0; round < rounds; round++)
        {
            Parallelism.ForRanges(design.Rows, Expect, RowsPerTask);
            logit.Step(logitSlopes, logitCurvatures);
            rate.Step(rateSlopes, rateCurvatures);
        }
    }

    /// <summary>The Bayesian information criterion of the masked data.</summary>
    public double Bic()
    {
        double logLikelihood = 0;
        for (int i = 0; i < design.Rows; i++)
            logLikelihood += Math.Log(Chance(i) * Signal(i).Density + 1 - Chance(i));
        return 2 * design.Columns * Math.Log(design.Rows) - 2 * logLikelihood;
    }

    /// <summary>
    /// The local false discovery rate if the p-value is the smaller of its pair, counting all density at p = 1 as null.
    /// </summary>
    public double LocalFdr(int i) =>
        (Chance(i) * Density(i, 0) + 1 - Chance(i)) / (Chance(i) * Density(i, data.Near[i]) + 1 - Chance(i));

    private void Expect(int start, int end)
    {
        for (int i = start; i < end; i++)
        {
            (double density, double minusLogP) = Signal(i);
            double chance = Chance(i);
            double posterior = chance * density / (chance * density + 1 - chance);
            double mean = 1 / rate.Predictor[i];
            logitSlopes[i] = posterior - chance;
            logitCurvatures[i] = Math.Max(chance * (1 - chance), LeastCurvature);

            // The Gamma fit weighs all hypotheses alike, the unweighted M-step, which is steadier than weighing by the
            // posterior.
            rateSlopes[i] = mean - minusLogP;
            rateCurvatures[i] = mean * mean;
        }
    }

    /// <summary>Given signal: the density of what is seen relative to a null's, and the expected -log p.</summary>
    private (double Density, double MinusLogP) Signal(int i)
    {
        if (!data.Masked[i])
            return (Density(i, data.Known[i]), data.Known[i]);
        double near = Density(i, data.Near[i]);
        double far = Density(i, data.Far[i]);
        return ((near + far) / 2, (near * data.Near[i] + far * data.Far[i]) / (near + far));
    }

    private double Chance(int i) => 1 / (1 + Math.Exp(-logit.Predictor[i]));

    /// <summary>
    /// The signal's density at p. A rate above 1 would favour large p-values, so it is held just under.
    /// </summary>
    private double Density(int i, double minusLogP)
    {
        double held = Math.Min(rate.Predictor[i], MostRate);
        return held * Math.Exp((1 - held) * minusLogP);
    }
}
