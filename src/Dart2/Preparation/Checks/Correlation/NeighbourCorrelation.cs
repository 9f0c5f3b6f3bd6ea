namespace Dart2;

/// <summary>
/// Whether the noise in neighbouring tests is correlated, which voids the guarantee of every method that uses side
/// information.
/// </summary>
/// <remarks>
/// A null score has variance 1. If neighbours share part of it, they differ by less than independent scores do, which
/// clustered signal never brings about. Conservative nulls can, so one more mark is required: that hypotheses a little
/// farther apart differ by more, or that neighbours are too alike even where their scores are high. docs/method.md has
/// the details.
/// </remarks>
public sealed class NeighbourCorrelation
{
    // In standard errors. Adjusting needlessly costs a little power, so it takes less evidence than a warning.
    private const double EvidenceToWarn = 2.33;
    private const double EvidenceToAdjust = 1.65;
    private const double HighScoreHandicap = 1.5;
    private const double ManyLayersHandicap = 1.5;
    private const double LeastWorthWarning = 0.02;
    private const double LeastInterestingP = 0.1;
    private const double HighScore = 2;

    // Standard errors by which each layer's shared variance, and the allowance for all of them, are overstated.
    private const double LayerMargin = 0.5;
    private const double TotalMargin = 2;

    private readonly double evidence;

    private NeighbourCorrelation(double evidence, double estimate)
    {
        this.evidence = evidence;
        Estimate = estimate;
    }

    private static NeighbourCorrelation None => new(0, 0);

    private static NeighbourCorrelation Measure(TestStatistics statistics, AggregationTree tree)
    {
        NeighbourCorrelation lowest = OnLowestLayer(statistics, tree);
        if (lowest.Detected)
            return lowest;
        var wide = WideCorrelation.Measure(statistics, tree);
        return
            wide.Evidence - ManyLayersHandicap
            > Math.Max(EvidenceToAdjust, lowest.Estimate >= LeastWorthWarning ? lowest.evidence : 0)
            ? new NeighbourCorrelation(wide.Evidence - ManyLayersHandicap, wide.Estimate) { IsWide = true }
            : lowest;
    }

    private static NeighbourCorrelation OnLowestLayer(TestStatistics statistics, AggregationTree tree)
    {
        var effects = NestedEffects.AtLeaves(statistics, tree);
        if (effects.Done)
            return None;

        // A stretch with no score above the bar is conservative, or at least harmless, however alike its scores are.
        int[][] all = effects.Stretches();
        double bar = statistics.Sides.Quantile(LeastInterestingP);
        int[][] stretches = [.. all.Where(stretch => effects.BestEvidence(stretch) > bar)];
        if (stretches.Length == 0)
            return None;
        SiblingContrasts amongHighScores = effects.Contrast([
            .. stretches.Where(stretch => effects.Evidence(stretch) > HighScore).SelectMany(stretch => stretch),
        ]);
        double smooth = Math.Min(
            effects.ContrastsWithoutSignal(stretches).Closeness,
            Math.Max(Widening(effects, stretches), amongHighScores.Closeness - HighScoreHandicap)
        );
        double evidence = Math.Max(
            smooth,
            NearlyEqualPairs(effects.Pairs([.. all.SelectMany(stretch => stretch)]), statistics.Sides)
        );
        return new NeighbourCorrelation(evidence, Math.Clamp(1 - effects.ContrastsWithoutSignal(all).Solve(), 0, 1));
    }

    /// <summary>
    /// The estimated correlation between the closest neighbours' scores, from 0 to 1. Conservative nulls inflate it.
    /// </summary>
    public double Estimate { get; }

    /// <summary>
    /// Whether the evidence is clear. It is true for about one independent data set in a hundred, or fewer.
    /// </summary>
    public bool Detected => evidence > EvidenceToWarn && (IsWide || Estimate >= LeastWorthWarning);

    /// <summary>Whether it shows between large nodes, and not between the closest neighbours.</summary>
    internal bool IsWide { get; private init; }

    /// <summary>Checks the neighbours that <paramref name="tree"/> defines.</summary>
    /// <exception cref="ArgumentException">The tree was not built for these statistics.</exception>
    public static NeighbourCorrelation Check(TestStatistics statistics, AggregationTree tree)
    {
        ArgumentNullException.ThrowIfNull(tree);
        tree.RequireFits(statistics);
        return Measure(statistics, tree);
    }

    /// <summary>
    /// The part of a null score's variance that it shares with its node on each layer, or null if the check finds none.
    /// </summary>
    internal static double[]? SharedVariances(TestStatistics statistics, AggregationTree tree)
    {
        if (Measure(statistics, tree).evidence <= EvidenceToAdjust)
            return null;
        double[] shared = new double[tree.Layers];
        double total = 0;
        double totalError = 0;
        for (
            var effects = NestedEffects.AtLeaves(statistics, tree);
            !effects.Done;
            effects.Climb(shared[effects.Layer - 1])
        )
        {
            SiblingContrasts contrasts = effects.ContrastsWithoutSignal(effects.Stretches());
            double error = Math.Min(contrasts.RelativeError, 1);
            double variance = contrasts.Solve(total == 0 ? 1 : 1 + LayerMargin * error);

            // Nulls have no more than variance 1 to share. What the coarse layers show beyond that is signal.
            variance = Math.Clamp(1 + TotalMargin * totalError - total, 0, variance);
            totalError = double.Hypot(totalError, (total == 0 ? 1 : 2) * variance * error);
            total += shared[effects.Layer - 1] = variance;
        }

        // Conservative nulls vary too little, which must not hide how strongly the others are tied.
        for (int layer = 1; layer < shared.Length && total is > 0 and < 1; layer++)
            shared[layer] /= total;
        shared[0] = 1 - shared.Skip(1).Sum();
        return shared;
    }

    /// <summary>
    /// In standard errors, the excess of nearly equal pairs among fairly high ones: the mark of patchy correlation,
    /// such as linkage. Independent pairs are this close a fifth of the time. The bar is higher, and the highest pairs
    /// are left out, to spare tied p-values.
    /// </summary>
    private static double NearlyEqualPairs(List<(double First, double Second)> pairs, Sidedness sides)
    {
        // A difference of scores, the share of pairs to beat, and the range of their sums.
        const double Close = 0.35;
        const double Bar = 0.28;
        const double Lowest = 1.5;
        const double Highest = 6;
        bool[] nearlyEqual =
        [
            .. pairs
                .Where(pair => sides.Evidence(pair.First + pair.Second) is > Lowest and < Highest)
                .Select(pair => Math.Abs(pair.First - pair.Second) < Close),
        ];
        return nearlyEqual.Length == 0
            ? 0
            : (nearlyEqual.AsSpan().Count(true) - Bar * nearlyEqual.Length)
                / Math.Sqrt(Bar * (1 - Bar) * nearlyEqual.Length);
    }

    /// <summary>
    /// In standard errors, how much more scores differ half a stretch apart than within a family. It compares the ways
    /// to pair four scores, which are alike for independent tests whatever their distribution.
    /// </summary>
    private static double Widening(NestedEffects effects, int[][] stretches)
    {
        static double Gap(double a, double b) => Math.Min((a - b) * (a - b) / 2, SiblingContrasts.Cap);
        double sum = 0;
        double squares = 0;
        foreach (int[] stretch in stretches)
        {
            List<(double, double)> pairs = effects.Pairs(stretch);
            for (int k = 0; k < pairs.Count / 2; k++)
            {
                (double a, double b) = pairs[k];
                (double c, double d) = pairs[k + pairs.Count / 2];
                double across = Gap(a, c) + Gap(a, d) + Gap(b, c) + Gap(b, d);
                double excess = across / 2 - Gap(a, b) - Gap(c, d);
                sum += excess;
                squares += excess * excess;
            }
        }

        return squares == 0 ? 0 : sum / Math.Sqrt(squares);
    }
}
