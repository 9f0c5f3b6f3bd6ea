namespace Dart2;

/// <summary>The decisions of <see cref="TreeWeightedBH"/>.</summary>
public sealed class WeightedResult : QValueResult
{
    internal WeightedResult(TestStatistics statistics, double alpha, double[] weights, AdjustedValues adjusted)
        : base(statistics, alpha, adjusted) => W = weights;

    /// <summary>
    /// The weight that divides each p-value. It is 0 where the p-value is too large to be rejected, and NaN where it is
    /// missing.
    /// </summary>
    public IReadOnlyList<double> Weights => W.AsReadOnly();

    /// <summary>How much each covariate mattered. Empty if none were given.</summary>
    public IReadOnlyList<CovariateEffect> Effects { get; private set; } = [];

    internal double[] W { get; }

    /// <summary>What the weights rest on, if they were asked to allow for correlation.</summary>
    internal Safeguard Safeguard { get; set; } = Safeguard.PlainBh;

    private protected override ResultColumn[] ColumnsBeforeQ => [new("weight", ColumnKind.Real, i => W[i])];

    internal WeightedResult Learnt(CrossFit fit, RunContext context)
    {
        Effects = CovariateEffect.Of(fit, context.Covariates);
        return this;
    }

    /// <summary>BH with a weight for each of the <paramref name="members"/>, by its place among them.</summary>
    internal static WeightedResult Of(
        TestStatistics statistics,
        double alpha,
        int[] members,
        Func<int, double> weightOf
    ) => Of(statistics, alpha, Spread(statistics, members, weightOf));

    internal static WeightedResult Of(TestStatistics statistics, double alpha, double[] weights) =>
        new(statistics, alpha, weights, AdjustedValues.StepUp(statistics, weights: weights));

    /// <summary>The members' weights by hypothesis.</summary>
    internal static double[] Spread(TestStatistics statistics, int[] members, Func<int, double> weightOf)
    {
        // Any other hypothesis keeps the weight that it has in plain BH.
        double[] weights = Arrays.Of(statistics.Count, i => statistics.IsTested(i) ? 1 : double.NaN);
        Parallelism.ForRanges(members.Length, (start, end) =>
        {
            for (int k = start; k < end; k++)
                weights[members[k]] = weightOf(k);
        });
        return weights;
    }
}
