namespace Dart2;

/// <summary>
/// All that one fold learns from the others. The constants were tuned, and any others would keep the guarantee.
/// </summary>
/// <param name="Odds">The model.</param>
/// <param name="Tau">It has seen nothing of a p-value at or below this, but that it is so.</param>
internal sealed record FoldModel(OddsModel Odds, double Tau)
{
    // The floor, ceiling and steepness of u were tuned on public tables (docs/covariates.md has the formula).
    private const double FloorShare = 0.1;
    private const double UsualCeiling = 10;
    private const double MostWeakness = 1.5;
    private const double LeastPower = 1.5;
    private const double PowerPerWeakness = 0.6;

    // The model may count more p-values as large than the budget does.
    private const double LargeToLearn = 0.35;

    /// <summary>
    /// The cut above which the budget counts a p-value. At 0 it counts them all, and estimates no share of nulls.
    /// </summary>
    public double Lambda { get; init; } = Bin.Lambda;

    /// <summary>Added to the excess, so that no test is written off.</summary>
    public double Floor { get; init; }

    private double Ceiling { get; init; }

    private double Power { get; init; }

    public static FoldModel Fit(FeatureSet features, double[] p, int[] training, double tau)
    {
        OddsModel odds = OddsFit.Run(features, Sample.Of(p, training, new Cuts(tau, LargeToLearn)));
        int[] tests = Thinned(training);
        (double sum, double middling, double large) = (0, 0, 0);
        foreach (int test in tests)
        {
            double excess = Held(odds.Excess(features, test), UsualCeiling);
            sum += excess;
            middling += p[test] > tau && p[test] <= Bin.Lambda ? excess * excess : 0;
            large += p[test] > Bin.Lambda ? excess * excess : 0;
        }

        // Weak signal shows in middling p-values too, and calls for steeper weights.
        double ratio = (Guard.Tiny + middling / (Bin.Lambda - tau)) / (Guard.Tiny + large / (1 - Bin.Lambda));
        double weakness = Math.Clamp(Math.Log(ratio), 0, MostWeakness);
        return new FoldModel(odds, tau)
        {
            Floor = FloorShare * (tests.Length == 0 ? 1 : sum / tests.Length),
            Ceiling = UsualCeiling * Math.Exp(weakness),
            Power = LeastPower + PowerPerWeakness * weakness,
        };
    }

    /// <summary>Enough of the tests for a mean.</summary>
    public static int[] Thinned(int[] tests)
    {
        const int Enough = 100_000;
        int stride = 1 + tests.Length / Enough;
        return stride == 1 ? tests : Arrays.Of((tests.Length - 1) / stride + 1, k => tests[k * stride]);
    }

    /// <summary>The unscaled weight, which rises with the excess odds.</summary>
    public double U(FeatureSet features, int test) => U(Odds.Excess(features, test));

    /// <summary>The same for many tests. With one term it is worked out once for each level.</summary>
    public Func<int, double> U(FeatureSet features)
    {
        if (Odds.Terms is not [var only])
            return test => U(features, test);
        double[] ofLevel = Array.ConvertAll(only.Factors, factor => U(Odds.TypicalExcess * factor));
        int[] levels = features[only.Key].Codes;
        return test => ofLevel[levels[test]];
    }

    private double U(double excess) => Math.Pow(Held(excess, Ceiling) + Floor, Power);

    /// <summary>Once signal is all but certain, more weight would only waste the budget.</summary>
    private static double Held(double excess, double ceiling) => 1 / (1 / Math.Max(excess, Guard.Tiny) + 1 / ceiling);
}
