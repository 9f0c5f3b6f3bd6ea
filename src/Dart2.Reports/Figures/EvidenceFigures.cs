using Dart2.Simulation;
using OxyPlot.Axes;

namespace Dart2.Reports;

/// <summary>Figures of the p-values and q-values alone.</summary>
internal static class EvidenceFigures
{
    /// <summary>A few huge values would flatten the rest, so axes of evidence stop here, and say so.</summary>
    public const double MostEvidence = 30;

    private const int Bins = 20;

    public static Svg Key(Run run, int width)
    {
        bool isBh = run.Main.Method == Procedures.Bh && run.Gained.Count == 0;
        string shared = isBh ? "discovery" : $"discovery that {run.Baseline.Name} makes too";
        List<(string, string)> key = [(Palette.Shared, shared), (Palette.Faint, "other")];
        if (run.Gained.Count > 0)
            key.Insert(0, (Palette.Gained, $"discovery that {run.Baseline.Name} misses"));
        return Svg.Legend(width, key);
    }

    /// <summary>Minus log10 of the p-value, cut at <see cref="MostEvidence"/>.</summary>
    public static double Evidence(TestStatistics statistics, int i) =>
        Math.Min(MostEvidence, -statistics.LogP(i) / Math.Log(10));

    public static LinearAxis EvidenceAxis(double most) =>
        Chart.Axis(most >= MostEvidence ? $"−log₁₀ p, cut at {MostEvidence}" : "−log₁₀ p", 0, 1.04 * Math.Max(most, 1));

    /// <summary>Draws a QQ plot at any width and height. The tests are sorted once.</summary>
    public static Func<int, int, Svg> Quantiles(Run run)
    {
        TestStatistics statistics = run.Statistics;
        int[] tests = Indices.Where(statistics.Count, statistics.IsTested);
        TieBreaker.ByRow.Sort(tests, i => BitConverter.DoubleToUInt64Bits(Math.Abs(statistics.PValue(i))));
        var dots = new TestDots(run, tests);
        float[] evidence = dots.Evidence;
        double Expected(int rank) => -Math.Log10((rank + 0.5) / tests.Length);

        // The genomic inflation factor: the median chi-square over a null's.
        double median = statistics.PValue(tests[tests.Length / 2]);
        double inflation = Math.Pow(NormalTail.Quantile(median / 2) / NormalTail.Quantile(0.25), 2);
        return (width, height) =>
        {
            LinearAxis expected = Chart.Axis("expected −log₁₀ p", 0, 1.04 * Expected(0));
            var chart = new Chart(width, height, expected, EvidenceAxis(evidence[0]));
            chart.X.IntervalLength = 30;
            chart.Line(Palette.Ink, [(0, 0), (Expected(0), Expected(0))], 1, dashed: true);
            dots.AddTo(chart, Expected, rank => evidence[rank]);
            chart.Overlay(() => Svg.Text(chart.X.Transform(0) + 8, 26, $"λ = {inflation:0.00}", "start"));
            return chart.Draw($"qq{width}");
        };
    }

    /// <summary>Draws at any width. The tests are counted once.</summary>
    public static Func<int, Svg> Histogram(Run run)
    {
        TestStatistics statistics = run.Statistics;
        int BinOf(int i) => statistics.IsTested(i) ? Math.Min((int)(statistics.PValue(i) * Bins), Bins - 1) : -1;
        int[] Among(IReadOnlyList<int> tests) => Tally(tests.Count, Bins, k => BinOf(tests[k]));
        int[] all = Tally(statistics.Count, Bins, BinOf);
        int[] found = Among(run.Main.Result.Discoveries);
        int[] shared = [.. found.Zip(Among(run.Gained), (count, gained) => count - gained)];
        return width => Histogram(run, all, found, shared, width);
    }

    /// <summary>Draws at any width. The discoveries are counted once.</summary>
    public static Func<int, Svg> ByAlpha(Run run, QValueResult result, double[] bhQValues)
    {
        const int Steps = 100;
        double most = Reruns.HighestTarget(result.Alpha);
        (double X, double Y)[] Curve(IReadOnlyList<double> q)
        {
            int StepOf(double value) => value <= most ? (int)Math.Ceiling(value / most * Steps) : -1;
            int[] counts = Tally(q.Count, Steps + 1, i => StepOf(q[i]));
            return [.. counts.Select((_, step) => (most * step / Steps, (double)counts[..(step + 1)].Sum()))];
        }

        (double X, double Y)[] own = Curve(result.QValues);
        (double X, double Y)[] bh = Curve(bhQValues);
        return width => ByAlpha(run, own, bh, width);
    }

    /// <summary>How many items fall in each bin. Those in bin -1 are not counted.</summary>
    private static int[] Tally(int items, int bins, Func<int, int> binOf)
    {
        int[][] ranges = Parallelism.MapRanges(items, (start, end) =>
        {
            int[] counts = new int[1 + bins];
            for (int k = start; k < end; k++)
                counts[1 + binOf(k)]++;
            return counts;
        });
        return Support.Arrays.Of(bins, bin => ranges.Sum(counts => counts[1 + bin]));
    }

    private static Svg Histogram(Run run, int[] all, int[] found, int[] shared, int width)
    {
        var chart = new Chart(width, 240, Chart.Axis("p-value", 0, 1), Chart.CountAxis("tests", 0, 1.05 * all.Max()));
        static (double, double, double) Bar(int count, int bin) => ((bin + 0.05) / Bins, (bin + 0.95) / Bins, count);
        chart.Bars(Palette.Faint, all.Select(Bar));
        chart.Bars(Palette.Gained, found.Select(Bar));
        chart.Bars(Palette.Shared, shared.Select(Bar));
        double flat = (double)run.Statistics.Tested / Bins;
        chart.Line(Palette.Ink, [(0, flat), (1, flat)], 1, dashed: true);
        return Svg.Column(Key(run, width), chart.Draw($"histogram{width}"));
    }

    private static Svg ByAlpha(Run run, (double X, double Y)[] own, (double X, double Y)[] bh, int width)
    {
        double alpha = run.Main.Result.Alpha;
        double top = 1.05 * Math.Max(1, Math.Max(own[^1].Y, bh[^1].Y));
        LinearAxis targets = Chart.Axis("target false discovery rate", 0, own[^1].X);
        var chart = new Chart(Math.Min(width, 520), 280, targets, Chart.CountAxis("discoveries", 0, top));
        chart.Line(Palette.Muted, [(alpha, 0), (alpha, top)], 1, dashed: true);
        chart.Line(Palette.Shared, bh, 2);
        chart.Line(Palette.Gained, own, 2);
        Svg key = Svg.Legend(chart.Width, [(Palette.Gained, run.Main.Method.Title), (Palette.Shared, "BH")]);
        return Svg.Column(key, chart.Draw($"alpha{width}"));
    }
}
