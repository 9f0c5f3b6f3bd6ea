namespace Dart2;

/// <summary>The decisions of <see cref="TreeWeightedBH"/>.</summary>
public sealed class WeightedResult : QValueResult
{
    internal WeightedResult(TestStatistics statistics, double alpha, double[] weights, Usage usage)
        : base(statistics, alpha, AdjustedValues.StepUp(statistics, weights: weights))
    {
        W = weights;
        Usage = usage;
    }

    /// <summary>The same result, with what its thresholds find on the null draws.</summary>
    internal WeightedResult(WeightedResult result, Calibration calibration)
        : base(result.Statistics, result.Alpha, result.Adjusted)
    {
        (W, Usage, Priors) = (result.W, result.Usage, result.Priors);
        Calibration = calibration;
    }

    /// <summary>
    /// The weight that divides each p-value. It is 0 where the p-value is too large to be rejected, and NaN where it is
    /// missing.
    /// </summary>
    public IReadOnlyList<double> Weights => W.AsReadOnly();

    /// <summary>How much each covariate mattered. Empty if none were given.</summary>
    public IReadOnlyList<CovariateEffect> Effects => Usage.Effects;

    internal double[] W { get; }

    /// <summary>Each test's <see cref="PriorBand"/>. Null if the side information tells no test from another.</summary>
    internal byte[]? Priors { get; init; }

    internal override Usage Usage { get; }

    private protected override ResultColumn[] ColumnsBeforeQ => [new("weight", ColumnKind.Real, i => W[i])];

    /// <summary>Every weight is 1, so that it is BH.</summary>
    internal static WeightedResult Equal(TestStatistics statistics, double alpha, Usage usage) =>
        new(statistics, alpha, Spread(statistics, [], _ => 1), usage);

    /// <summary>The members' priors by hypothesis.</summary>
    internal static byte[] PriorsOf(TestStatistics statistics, int[] members, Func<int, byte> bandOf)
    {
        byte[] priors = Arrays.Filled(statistics.Count, PriorBand.Unknown);
        Parallelism.ForRanges(members.Length, (start, end) =>
        {
            for (int k = start; k < end; k++)
                priors[members[k]] = bandOf(k);
        });
        return priors;
    }

    /// <summary>The members' weights by hypothesis.</summary>
    internal static double[] Spread(
        TestStatistics statistics,
        int[] members,
        Func<int, double> weightOf,
        double ofOthers = 1
    )
    {
        // By default, any other hypothesis keeps the weight that it has in plain BH.
        double[] weights = Arrays.Of(statistics.Count, i => statistics.IsTested(i) ? ofOthers : double.NaN);
        Parallelism.ForRanges(members.Length, (start, end) =>
        {
            for (int k = start; k < end; k++)
                weights[members[k]] = weightOf(k);
        });
        return weights;
    }
}
