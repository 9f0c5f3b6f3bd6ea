namespace Dart2;

/// <summary>The weighted method held to null draws (docs/dependence.md).</summary>
internal static class CalibratedWeights
{
    // The choice between weights and none is made at a fixed level, so that the q-values do not depend on alpha.
    private const double DecidingLevel = 0.05;

    private const double LeastGain = 1.15;

    // Clusters have a second way to pass, so their first is narrower.
    private const double ChanceIfBroad = 0.01;
    private const double ChanceIfClustered = 0.005;

    private const double EvenShare = 0.1;

    // A broad model follows a shared factor as a whole, so a few loud draws would set its mean. This was tuned.
    private const double BroadDamping = 4;

    /// <param name="assignment">The run, with its draws.</param>
    /// <param name="predictor">The frozen predictor, or null if the real data show no pattern.</param>
    public static WeightedResult Run(Assignment assignment, IFrozenPredictor? predictor) =>
        (predictor is null ? null : WithWeights(assignment, predictor)) ?? WithoutWeights(assignment);

    /// <summary>Null if the weights gain nothing on BH, or nothing that the noise alone could not.</summary>
    private static WeightedResult? WithWeights(Assignment assignment, IFrozenPredictor predictor)
    {
        TestStatistics real = assignment.Statistics;
        int n = predictor.Members.Length;

        // Part of the budget is spread evenly, which keeps the scattered signal that a pattern would miss.
        double[] u = predictor.U(real);
        double even = EvenShare * Tally.Of(predictor, real, u, 0).Nulls / n;
        Tally TallyOf(TestStatistics draw) => Tally.Of(predictor, draw, predictor.U(draw), even);
        Tally seen = Tally.Of(predictor, real, u, even);
        Tally[] noise = [.. assignment.Draws!.Select(DrawKind.Noise, "Counting on the draws", TallyOf)];

        double cost = seen.Nulls + seen.LargestU / (1 - predictor.Cuts.Lambda);
        double[] weights = Arrays.Of(real.Count, i => real.IsTested(i) ? 1 : double.NaN);
        foreach ((int k, int i) in predictor.Members.Index())
            weights[i] = real.P[i] <= predictor.Cuts.Tau ? n * (u[k] + even) / cost : 0;

        double[] excess = Tally.Excess(noise, seen, predictor.IsBroad ? BroadDamping : 1);
        double mostInflation = Math.Max(1, n * Math.Max(seen.LargestU, noise.Max(tally => tally.LargestU)) / cost);
        double Inflation(double weightedP, int found)
        {
            double independent = real.Tested * weightedP;
            double expectedFalse = independent + Tally.UpTo(excess, weightedP * n / cost);

            // No count on the draws is weak evidence of none, so the real data count as one more draw.
            double inflation = Math.Max(expectedFalse, found / (noise.Length + 1.0)) / independent;
            return inflation < mostInflation ? inflation : mostInflation;
        }

        AdjustedValues adjusted = AdjustedValues.StepUp(real, weights: weights, inflation: Inflation);
        double ThresholdAt(double level) =>
            Indices
                .Where(real.Count, i => adjusted.Q[i] <= level)
                .Select(i => real.P[i] / weights[i])
                .DefaultIfEmpty(level / real.Tested)
                .Max()
            * n
            / cost;
        int ByBh(TestStatistics statistics) => BenjaminiHochberg.Cut(statistics, DecidingLevel).Passed;
        double deciding = ThresholdAt(DecidingLevel);
        double asked = ThresholdAt(assignment.Alpha);
        var haul = new Haul(adjusted.Q.Count(q => q <= DecidingLevel), ByBh(real));
        if (haul.Found <= LeastGain * haul.ByBh)
            return null;
        if (
            !assignment.Draws.StandsOut(
                haul,
                draw => new Haul(Tally.ExactCount(predictor, draw, even, deciding), ByBh(draw)),
                predictor.IsBroad ? ChanceIfBroad : ChanceIfClustered
            ) && !OutclustersEveryDraw(assignment, predictor)
        )
            return null;
        return new WeightedResult(real, assignment.Alpha, weights, adjusted)
        {
            Calibration = new([.. noise.Select(tally => tally.RoughCount(asked))], true),
        };
    }

    /// <summary>
    /// A shared factor can make as many discoveries as the real data, but not clusters twice as clear.
    /// </summary>
    private static bool OutclustersEveryDraw(Assignment assignment, IFrozenPredictor predictor)
    {
        const double LeastLead = 20;
        double lead = predictor.Lead(assignment.Statistics);
        return !predictor.IsBroad
            && lead > LeastLead
            && assignment
                .Draws!.Select(DrawKind.Noise, "Testing against the draws", predictor.Lead)
                .All(drawn => 2 * drawn < lead);
    }

    /// <summary>BH, with its level raised for the share of signal that no draw's noise could mimic.</summary>
    private static WeightedResult WithoutWeights(Assignment assignment)
    {
        TestStatistics real = assignment.Statistics;
        var flat = new FlatPredictor(Indices.Where(real.Count, real.IsTested));
        double[] u = flat.U(real);
        Tally[] noise =
        [
            .. assignment.Draws!.Select(DrawKind.Noise, "Counting on the draws", draw => Tally.Of(flat, draw, u, 0)),
        ];
        double fewestNulls = Math.Min(real.Tested, noise.Min(tally => tally.Nulls));
        double weight = Math.Max(1, fewestNulls / (Tally.Of(flat, real, u, 0).Nulls + 1 / (1 - Bin.Lambda)));
        double[] weights = Arrays.Of(real.Count, i => real.IsTested(i) ? weight : double.NaN);
        double threshold = BenjaminiHochberg.Cut(real, Math.Min(1, weight * assignment.Alpha)).Threshold;
        return new WeightedResult(real, assignment.Alpha, weights, AdjustedValues.StepUp(real, weights: weights))
        {
            Calibration = new([.. noise.Select(tally => tally.RoughCount(threshold))], false),
        };
    }
}
