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

    /// <summary>Each test's <see cref="PriorBand"/>. Null if the side information tells no test from another.</summary>
    internal byte[]? Priors { get; set; }

    private protected override ResultColumn[] ColumnsBeforeQ => [new("weight", ColumnKind.Real, i => W[i])];

    /// <summary>Records what a learner made of the evidence, and each of the members' unscaled weights.</summary>
    internal WeightedResult Learnt(CrossFit fit, RunContext context, int[] members, double[] u)
    {
        Effects = CovariateEffect.Of(fit, context.Covariates);
        Record = context.Record.Learnt(fit, Effects, context);
        Priors = fit.IsFlat ? null : PriorsOf(Statistics, members, k => PriorBand.Of(u[k]));
        return this;
    }

    /// <summary>The members' priors by hypothesis.</summary>
    internal static byte[] PriorsOf(TestStatistics statistics, int[] members, Func<int, byte> bandOf)
    {
        byte[] priors = new byte[statistics.Count];
        Parallelism.ForRanges(members.Length, (start, end) =>
        {
            for (int k = start; k < end; k++)
                priors[members[k]] = bandOf(k);
        });
        return priors;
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
