namespace Dart2;

/// <summary>
/// All that one fold learns from the others. The constants were tuned, and any others would keep the guarantee.
/// </summary>
/// <param name="Odds">The model.</param>
/// <param name="Tau">It has seen nothing of a p-value at or below this, but that it is so.</param>
internal sealed record FoldModel(OddsModel Odds, double Tau)
{
    private const double FloorShare = 0.1;
    private const double UsualCeiling = 10;
    private const double MostWeakness = 1.5;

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
        (double P, double Excess)[] tests =
        [
            .. Thinned(training).Select(test => (p[test], Held(odds.Excess(features, test), UsualCeiling))),
        ];

        // Weak signal shows in middling p-values too, and calls for steeper weights.
        double Density(double low, double high) =>
            1e-9 + tests.Sum(test => test.P > low && test.P <= high ? test.Excess * test.Excess : 0) / (high - low);
        double weakness = Math.Clamp(Math.Log(Density(tau, Bin.Lambda) / Density(Bin.Lambda, 1)), 0, MostWeakness);
        return new FoldModel(odds, tau)
        {
            Floor = FloorShare * tests.Select(test => test.Excess).DefaultIfEmpty(1).Average(),
            Ceiling = UsualCeiling * Math.Exp(weakness),
            Power = 1.5 + 0.6 * weakness,
        };
    }

    /// <summary>Enough of the tests for a mean.</summary>
    public static IEnumerable<int> Thinned(int[] tests)
    {
        const int Enough = 100_000;
        for (int k = 0; k < tests.Length; k += 1 + tests.Length / Enough)
            yield return tests[k];
    }

    /// <summary>The unscaled weight, which rises with the excess odds.</summary>
    public double U(FeatureSet features, int test) =>
        Math.Pow(Held(Odds.Excess(features, test), Ceiling) + Floor, Power);

    /// <summary>Once signal is all but certain, more weight would only waste the budget.</summary>
    private static double Held(double excess, double ceiling) => 1 / (1 / Math.Max(excess, 1e-9) + 1 / ceiling);
}
