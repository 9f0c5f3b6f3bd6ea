namespace Dart2;

/// <summary>Whether the noise in neighbouring tests is correlated, which voids the guarantee of every method that uses side information.</summary>
/// <remarks>
/// A null score has variance 1. If neighbours share part of it, they differ by less than independent scores do, which clustered
/// signal never brings about. Conservative nulls can, so one more mark is required: that hypotheses a little farther apart differ
/// by more, or that neighbours are too alike even where their scores are high.
/// </remarks>
public sealed class NeighbourCorrelation
{
    // In standard errors. Adjusting needlessly costs a little power, so it takes less evidence than a warning.
    private const double EvidenceToWarn = 2.33, EvidenceToAdjust = 1.65, LoudHandicap = 1.5;
    private const double LeastWorthWarning = 0.02;
    private const int FartherLayers = 3;

    // Standard errors by which each layer's shared variance, and the allowance for all of them, are overstated.
    private const double LayerMargin = 0.5, TotalMargin = 2;

    // Scattered signal adds to the unshared variance, and so leaves too little of the total for the rest.
    private const double SignalAllowance = 0.3;

    private readonly double evidence;

    private NeighbourCorrelation(TestStatistics statistics, AggregationTree tree)
    {
        var effects = new NestedEffects(statistics, tree);
        if (effects.Done) return;
        SiblingContrasts closest = effects.Quiet(), loud = effects.Loud();
        double individual = closest.Solve(), excess = 0, excessVariance = 0;
        effects.Climb(individual);
        for (int k = 0; k < FartherLayers && !effects.Done; k++, effects.Climb(0))
        {
            SiblingContrasts farther = effects.Quiet();
            (excess, excessVariance) = (excess + farther.Excess(0), excessVariance + farther.ExcessVariance);
        }

        // The excess is measured against an estimate, whose own error adds to its variance.
        double tooClose = -closest.Excess(1) / Math.Sqrt(closest.ExcessVariance);
        double widening = excessVariance == 0 ? 0 : excess / Math.Sqrt(excessVariance * (1 + excessVariance / closest.ExcessVariance));
        double tooCloseWhenLoud = loud.Count == 0 ? 0 : -loud.Excess(1) / Math.Sqrt(loud.ExcessVariance);
        evidence = Math.Min(tooClose, Math.Max(widening, tooCloseWhenLoud - LoudHandicap));
        Estimate = Math.Clamp(1 - individual, 0, 1);
    }

    /// <summary>The estimated correlation between the closest neighbours' scores, from 0 to 1. Conservative nulls inflate it.</summary>
    public double Estimate { get; }

    /// <summary>Whether the evidence is clear. It is true for about one independent data set in a hundred, or fewer.</summary>
    public bool Detected => evidence > EvidenceToWarn && Estimate >= LeastWorthWarning;

    /// <summary>Checks the neighbours that <paramref name="tree"/> defines.</summary>
    /// <exception cref="ArgumentException">The tree was not built for these statistics.</exception>
    public static NeighbourCorrelation Check(TestStatistics statistics, AggregationTree tree)
    {
        ArgumentNullException.ThrowIfNull(tree);
        tree.RequireFits(statistics);
        return new NeighbourCorrelation(statistics, tree);
    }

    /// <summary>The part of a null score's variance that it shares with its node on each layer, or null if there is no sign of any.</summary>
    internal static double[]? SharedVariances(TestStatistics statistics, AggregationTree tree)
    {
        if (new NeighbourCorrelation(statistics, tree).evidence <= EvidenceToAdjust) return null;
        double[] shared = new double[tree.Layers];
        double total = 0, totalError = 0;
        for (var effects = new NestedEffects(statistics, tree); !effects.Done; effects.Climb(shared[effects.Layer - 1]))
        {
            SiblingContrasts contrasts = effects.Quiet();
            double error = Math.Min(contrasts.RelativeError, 1), variance = contrasts.Solve(total == 0 ? 1 : 1 + LayerMargin * error);

            // Nulls have no more than variance 1 to share. What the coarse layers show beyond that is signal.
            variance = Math.Clamp(1 + TotalMargin * totalError + SignalAllowance * Math.Min(shared.Sum() - shared[0], 1) - total, 0, variance);
            totalError = double.Hypot(totalError, (total == 0 ? 1 : 2) * variance * error);
            total += shared[effects.Layer - 1] = variance;
        }

        // Conservative nulls vary too little, which must not hide how strongly the others are tied.
        for (int layer = 1; layer < shared.Length && total is > 0 and < 1; layer++) shared[layer] /= total;
        shared[0] = 1 - shared.Skip(1).Sum();
        return shared;
    }
}
