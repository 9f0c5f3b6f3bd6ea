using MathNet.Numerics.Statistics;

namespace Dart2;

/// <summary>
/// Whether side information derives from the statistic. Large and middling p-values are nearly all null, so valid side
/// information, however strong, cannot tell them apart. An effect size can.
/// </summary>
internal static class CircularCheck
{
    private const int MostSampled = 50_000;
    private const int MostLabels = 20;
    private const double MostOverlap = 0.3;
    private const double LeastEvidence = 4;

    public static IEnumerable<Diagnostic> Review(Problem problem)
    {
        IEnumerable<Covariate> columns =
        [
            .. problem.Image is null ? problem.Side?.Columns ?? [] : [],
            .. problem.Covariates,
        ];
        int[] sample = columns.Any() ? Sample(problem.Statistics) : [];
        double[] p = problem.Statistics.P;
        return from column in columns
            where
                column.Numbers is { } numbers
                    ? SeparatesNulls(p, sample, numbers)
                    : MarksSignificance(p, sample, column.Codes!)
            select Circular($"{column.Description} follows the p-values even where they are large");
    }

    public static Diagnostic Circular(string evidence) =>
        Diagnostic.Broken(
            "circular",
            $"The side information seems to come from the test itself: {evidence}. Small p-values then raise their own "
                + $"weights. Use something known before the test, such as a mean count, or "
                + $"{Setting.Method.To("bh")}."
        ) with
        {
            ConcernsOnlySideInformation = true,
        };

    /// <summary>One test for each distinct p-value. A discrete test's ties follow its counts, and do no harm.</summary>
    private static int[] Sample(TestStatistics statistics)
    {
        int stride = 1 + statistics.Count / MostSampled;
        return
        [
            .. Enumerable
                .Range(0, (statistics.Count + stride - 1) / stride)
                .Select(k => k * stride)
                .Where(i => statistics.P[i] < 1)
                .DistinctBy(i => statistics.P[i]),
        ];
    }

    private static bool SeparatesNulls(double[] p, int[] sample, double[] values)
    {
        double[] Sorted(double low, double high) =>
            [
                .. sample
                    .Where(i => p[i] > low && p[i] <= high && !double.IsNaN(values[i]))
                    .Select(i => values[i])
                    .Order(),
            ];
        double[] large = Sorted(0.85, 1);
        double[] middling = Sorted(0.15, 0.5);
        if (large.Length < 5 || middling.Length < 5)
            return false;

        // The middle 80% of the large ones should hold 80% of the middling ones too.
        double from = large[large.Length / 10];
        double to = large[^(1 + large.Length / 10)];
        double overlap = middling.Count(value => value >= from && value <= to) / (double)middling.Length;
        double error = 0.4 * Math.Sqrt(1.0 / large.Length + 1.0 / middling.Length);
        return overlap < MostOverlap
            && 0.75 - overlap > LeastEvidence * error
            && FallsSteadily(p, sample, values, large[large.Length / 2]);
    }

    /// <summary>
    /// A block of correlated nulls can hold all the large p-values too. But only a statistic's own relative makes them
    /// fall with every step away from there, and within the first step too.
    /// </summary>
    private static bool FallsSteadily(double[] p, int[] sample, double[] values, double centre)
    {
        const int Bands = 6;
        int[] outwards = [.. sample.Where(i => !double.IsNaN(values[i])).OrderBy(i => Math.Abs(values[i] - centre))];
        int[] Band(int band) => outwards[(band * outwards.Length / Bands)..((band + 1) * outwards.Length / Bands)];
        double[] means = [.. Enumerable.Range(0, Bands).Select(band => Band(band).Average(i => p[i]))];
        return means.Zip(means.Skip(1)).All(step => step.Second < step.First) && !IsFlat(Band(0), p, values, centre);
    }

    /// <summary>Whether the p-values show neither a peak, as two-sided ones would, nor a slope.</summary>
    private static bool IsFlat(int[] band, double[] p, double[] values, double centre)
    {
        // The upper 5% point of chi-square with 2 degrees of freedom.
        const double Chance = 6;
        double Trend(Func<int, double> along) => Correlation.Spearman(band.Select(i => p[i]), band.Select(along));
        double peak = Trend(i => Math.Abs(values[i] - centre));
        double slope = Trend(i => values[i]);
        return band.Length * (peak * peak + slope * slope) < Chance;
    }

    /// <summary>
    /// A label such as "not significant": its p-values are dense down to some value, and then absent.
    /// </summary>
    private static bool MarksSignificance(double[] p, int[] sample, int[] codes)
    {
        double[][] labels = [.. sample.GroupBy(i => codes[i], i => p[i]).Select(label => label.Order().ToArray())];
        bool IsCutOff(double[] sorted)
        {
            const int Edge = 10;
            return sorted.Length > 3 * Edge
                && sorted[0] * sorted.Length > Edge
                && sorted[Edge] < 1.6 * sorted[0]
                && (sorted[Edge] - sorted[0]) * sorted.Length < 3 * Edge
                && sorted[0] < 0.11;
        }

        return labels.Length is > 1 and <= MostLabels && labels.Any(IsCutOff);
    }
}
