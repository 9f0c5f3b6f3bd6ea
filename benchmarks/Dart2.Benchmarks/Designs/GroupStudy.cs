using MathNet.Numerics.Statistics;

namespace Dart2.Benchmarks;

/// <summary>
/// Groups of real samples with planted effects, and contrasts between them, of which the first is scored.
/// </summary>
/// <param name="Noise">The real rows.</param>
/// <param name="Spreads">What each group's noise is multiplied by.</param>
/// <param name="Contrasts">The weight of each group's mean in each contrast.</param>
internal sealed record GroupStudy(double[][] Noise, double[] Spreads, params double[][] Contrasts)
{
    public int PerGroup { get; init; } = 8;

    /// <summary>
    /// Whether each contrast has Welch's test of its own groups, and not the t-test of the whole model.
    /// </summary>
    public bool IsWelch { get; init; }

    /// <summary>The place, if any, of the contrast that gives only its sign to an F test of all the groups.</summary>
    public int? Joint { get; init; }

    public bool HasMatrix { get; init; }

    /// <summary>The groups' means from the planted effects. By default the first group is a control.</summary>
    public Func<double[], double[]> MeansOf { get; init; } = effects => [0, .. effects];

    private int Groups => Spreads.Length;

    public static double[][] AllPairs(int groups) =>
        [
            .. from first in Enumerable.Range(0, groups)
            from second in Enumerable.Range(first + 1, groups - first - 1)
            select Arrays.Of(groups, k => k == second ? 1.0
                : k == first ? -1
                : 0),
        ];

    public Planted Make(SharedSignal signal, RandomStream random)
    {
        int[] subjects = Indices.Where(Noise[0].Length, j => double.IsFinite(Noise[0][j]));
        random.Shuffle<int>(subjects);
        double[][] effects = signal.Means(Groups - 1, Noise.Length, new double[Noise.Length], random);
        double[][] means = [.. Noise.Select((_, gene) => MeansOf(Array.ConvertAll(effects, arm => arm[gene])))];
        double error = Math.Sqrt(
            Contrasts[0].Zip(Spreads, (weight, spread) => Math.Pow(weight * spread, 2)).Sum() / PerGroup
        );
        double[] Row(double[] real, int gene)
        {
            (double centre, double spread) = Indices.Gather(real, subjects).MeanStandardDeviation();
            return Arrays.Of(Groups * PerGroup, j =>
                (real[subjects[j]] - centre) * Spreads[j / PerGroup] + means[gene][j / PerGroup] * error * spread
            );
        }
        double[][] rows = [.. Noise.Select(Row)];

        (double P, double Effect)[][] tests =
        [
            .. Contrasts.Select((_, k) => Array.ConvertAll(rows, row => Test(row, k))),
        ];
        bool[] truth = Array.ConvertAll(means, mean =>
            Joint == 0 ? mean.Distinct().Count() > 1 : Math.Abs(Products.Dot(mean, Contrasts[0])) > 1e-9
        );
        Planted study = Planted.Borrowing(tests, truth);
        double[][] design =
        [
            .. Enumerable
                .Range(1, Groups - 1)
                .Select(group => Arrays.Of(Groups * PerGroup, j => j / PerGroup == group ? 1.0 : 0)),
        ];
        var options = new DataOptions
        {
            Design = design,
            Tested = study.Problem.Statistics,
            AreCounts = false,
            IsForBorrowing = true,
        };
        return HasMatrix ? study.With(Dependence.FromDraws(NullDraws.FromData(rows, options))) : study;
    }

    private (double P, double Effect) Test(double[] row, int contrast)
    {
        double[] weights = Contrasts[contrast];
        double[] means = [.. row.Chunk(PerGroup).Select(group => group.Mean())];
        double[] variances = [.. row.Chunk(PerGroup).Select(group => group.Variance() + Guard.Tiny)];
        double effect = Products.Dot(means, weights);
        double df = Groups * (PerGroup - 1);
        if (contrast == Joint)
            return (TestStatistics.TailOfF(PerGroup * means.Variance() / variances.Average(), Groups - 1, df), effect);
        double[] parts =
        [
            .. weights.Select(
                (weight, group) => weight * weight * (IsWelch ? variances[group] : variances.Average()) / PerGroup
            ),
        ];
        df = IsWelch ? (PerGroup - 1) * Math.Pow(parts.Sum(), 2) / Products.Dot(parts, parts) : df;
        return (TestStatistics.TailOfF(effect * effect / parts.Sum(), 1, df), effect);
    }
}
