namespace Dart2;

/// <summary>The weighted method held to null draws (docs/dependence.md).</summary>
internal static class CalibratedWeights
{
    private static readonly double GateLevel = Knob.Of("GATE", 0.05);
    private static readonly double EvenShare = Knob.Of("EVEN", 0.1);

    /// <param name="assignment">The run, with its draws.</param>
    /// <param name="fitted">The predictor, or null if the real data show no pattern.</param>
    public static WeightedResult Run(Assignment assignment, IFrozenPredictor? fitted)
    {
        TestStatistics real = assignment.Statistics;
        DrawStream draws = assignment.Draws!;
        bool keepsSide = fitted is not null && BeatsTheNoise(fitted, real, draws);
        IFrozenPredictor predictor = keepsSide ? fitted! : new FlatPredictor(Indices.Where(real.Count, real.IsTested));
        int n = predictor.Members.Length;

        // Part of the budget is spread evenly, which keeps the scattered signal that a pattern would miss.
        double[] realU = predictor.U(real);
        double even = EvenShare * Tally.Of(predictor, real, realU, 0).Nulls / n;
        Tally seen = Tally.Of(predictor, real, realU, even);
        Tally[] noise =
        [
            .. draws.Select(DrawKind.Noise, "Counting on the draws", draw =>
                Tally.Of(predictor, draw, predictor.U(draw), even)
            ),
        ];

        // Noise that all tests share moves the count of large p-values, so the share of nulls takes the draws' worst
        // case.
        double cost = seen.Nulls + seen.LargestU / (1 - predictor.Cuts.Lambda);
        if (!keepsSide)
            cost =
                Math.Min(n, cost * n / Math.Min(n, noise.Min(tally => tally.Nulls / (1 + even))) / (1 + even))
                * (1 + even);

        double[] weights = Arrays.Of(real.Count, i => real.IsTested(i) ? 1 : double.NaN);
        foreach ((int k, int i) in predictor.Members.Index())
            weights[i] = real.P[i] <= predictor.Cuts.Tau ? n * (realU[k] + even) / cost : 0;

        double meanNulls = noise.Average(tally => tally.Nulls);
        double mostInflation = Math.Max(1, n * Math.Max(seen.LargestU, noise.Max(tally => tally.LargestU)) / cost);
        double[] drawn = Tally.Total(noise);
        double Inflation(double weightedP, int found)
        {
            double s = weightedP * n / cost;
            double independent = real.Tested * weightedP;
            double excess = Math.Max(0, Tally.UpTo(drawn, s) / draws.Count - meanNulls * s);

            // No count on the draws is weak evidence of none, so the real data count as one more draw.
            double least = found / (draws.Count + 1.0);
            double inflation = Math.Max(independent + excess, least) / independent;
            return inflation < mostInflation ? inflation : mostInflation;
        }
        AdjustedValues adjusted = AdjustedValues.StepUp(
            real,
            weights: weights,
            inflation: keepsSide ? Inflation : null
        );

        double threshold = Indices
            .Where(real.Count, i => adjusted.Q[i] <= assignment.Alpha)
            .Select(i => real.P[i] / weights[i])
            .DefaultIfEmpty(assignment.Alpha / real.Tested)
            .Max();
        int[] counts = [.. noise.Select(tally => (int)Math.Round(Tally.UpTo(tally.Cumulative, threshold * n / cost)))];
        return new WeightedResult(real, assignment.Alpha, weights, adjusted) { Calibration = new(counts, keepsSide) };
    }

    /// <summary>
    /// Correlated noise makes patterns too, so the real one must fit better than nearly all of the draws'.
    /// </summary>
    private static bool BeatsTheNoise(IFrozenPredictor predictor, TestStatistics real, DrawStream draws)
    {
        double lead = predictor.Lead(real);
        int asGood = draws
            .Select(DrawKind.Exchangeable, "Testing against the draws", predictor.Lead)
            .Count(drawn => drawn >= lead);
        return asGood + 1 <= GateLevel * (draws.Count + 1);
    }
}
