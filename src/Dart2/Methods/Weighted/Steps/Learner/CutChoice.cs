namespace Dart2;

/// <summary>Chooses one fold's two cuts from the other folds. It never looks below the tau that it ends with.</summary>
internal static class CutChoice
{
    // Tenfold, and a little for rounding.
    private const double LongestStep = 10.5;

    // The cuts to choose from. Any fixed lists keep the guarantee.
    private static readonly double[] Taus = [Bin.HighestTau, 0.1, 0.05, 0.02, 0.005, 0.001];
    private static readonly double[] Lambdas = [0, Bin.Lambda, 0.65, 0.8, 0.9];

    // A typical signal's threshold is about alpha times its weight times the share of signal. Tau stays well above
    // that.
    private const double HighestAlpha = 0.5;
    private const int LeastSmall = 100;

    /// <summary>Lowers tau, which sharpens the model, for as long as few discoveries would lie above it.</summary>
    public static FoldModel Descend(FeatureSet features, double[] p, int[] training)
    {
        FoldModel model = FoldModel.Fit(features, p, training, Taus[0]);
        while (true)
        {
            double needed = Math.Max(
                HighestAlpha * TypicalThreshold(model, features, training),
                (double)LeastSmall / training.Length
            );

            // Each step is at most tenfold, so that it rests on a model that is sharp enough.
            double next = Taus.LastOrDefault(tau => tau >= Math.Max(needed, model.Tau / LongestStep), model.Tau);
            if (next >= model.Tau)
                return model;
            model = FoldModel.Fit(features, p, training, next);
        }
    }

    /// <summary>The lambda at which the estimate of the nulls' weight, with a test's own, is least.</summary>
    public static double Lambda(
        FoldModel model,
        FeatureSet features,
        double[] p,
        int[] training,
        int foldSize,
        double least
    )
    {
        int[] tests = FoldModel.Thinned(training);
        Func<int, double> uOf = model.U(features);
        double[] counted = new double[Lambdas.Length];
        double squares = 0;
        foreach (int test in tests)
        {
            double u = uOf(test);
            squares += u * u;
            for (int k = 0; k < counted.Length; k++)
                counted[k] += k == 0 || p[test] > Lambdas[k] ? u : 0;
        }

        double scale = (double)foldSize / tests.Length;
        double ownU = squares / counted[0];
        double Cost(double lambda) =>
            (scale * counted[Array.IndexOf(Lambdas, lambda)] + (lambda == 0 ? 0 : ownU)) / (1 - lambda);

        return tests.Length == 0 ? least : Lambdas.Where(lambda => lambda >= least).MinBy(Cost);
    }

    /// <summary>The share of tests that are small and not null, times the mean weight of those.</summary>
    private static double TypicalThreshold(FoldModel model, FeatureSet features, int[] training)
    {
        double sumOfU = 0;
        double weightedSignal = 0;
        Func<int, double> uOf = model.U(features);
        foreach (int test in FoldModel.Thinned(training))
        {
            double u = uOf(test);
            double excess = model.Odds.Excess(features, test) * model.Tau;
            sumOfU += u / (1 + excess);
            weightedSignal += u * excess / (1 + excess);
        }

        return weightedSignal / sumOfU;
    }
}
