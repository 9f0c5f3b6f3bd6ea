using OxyPlot.Axes;

namespace Dart2.Reports;

/// <summary>Figures of the p-values and q-values alone.</summary>
internal static class EvidenceFigures
{
    /// <summary>A few huge values would flatten the rest, so axes of evidence stop here, and say so.</summary>
    public const double MostEvidence = 30;

    public static Svg Key(Run run, int width) =>
        Svg.Legend(
            width,
            [
                .. run.Gained.Count > 0
                    ? [(Palette.Gained, "discovery that BH misses")]
                    : Array.Empty<(string, string)>(),
                (Palette.Shared, run.Main.Method == Procedures.Bh ? "discovery" : "discovery that BH makes too"),
                (Palette.Faint, "other"),
            ]
        );

    /// <summary>Minus log10 of the p-value, cut at <see cref="MostEvidence"/>.</summary>
    public static double Evidence(TestStatistics statistics, int i) =>
        Math.Min(MostEvidence, -statistics.LogP(i) / Math.Log(10));

    public static LinearAxis EvidenceAxis(double most) =>
        Chart.Axis(most >= MostEvidence ? $"−log₁₀ p, cut at {MostEvidence}" : "−log₁₀ p", 0, 1.04 * Math.Max(most, 1));

    /// <summary>Dots in the colours of the key. The k-th stands for hypothesis <c>tests[k]</c>.</summary>
    public static void AddDots(
        Chart chart,
        Run run,
        int[] tests,
        Func<int, (double, double)> point,
        Func<int, bool>? isShaded = null
    )
    {
        TestResult found = run.Main.Result;
        IEnumerable<(double, double)> Points(Func<int, bool> wanted) =>
            Indices.Where(tests.Length, wanted).Select(point);
        chart.Dots(Palette.Faint, 3.5, Points(k => !found.IsRejected(tests[k]) && isShaded?.Invoke(k) != true));
        if (isShaded is not null)
            chart.Dots(Palette.Band, 3.5, Points(k => isShaded(k) && !found.IsRejected(tests[k])));
        chart.Dots(Palette.Shared, 4.5, Points(k => found.IsRejected(tests[k]) && run.Analysis.IsFoundByBh(tests[k])));
        chart.Dots(Palette.Gained, 4.5, Points(k => found.IsRejected(tests[k]) && !run.Analysis.IsFoundByBh(tests[k])));
    }

    public static Svg Quantiles(Run run, int width, int height)
    {
        TestStatistics statistics = run.Statistics;
        int[] tests = Indices.Where(statistics.Count, statistics.IsTested);
        Array.Sort(Array.ConvertAll(tests, statistics.PValue), tests);
        double Expected(int rank) => -Math.Log10((rank + 0.5) / tests.Length);
        var chart = new Chart(
            width,
            height,
            Chart.Axis("expected −log₁₀ p", 0, 1.04 * Expected(0)),
            EvidenceAxis(Evidence(statistics, tests[0]))
        );
        chart.X.IntervalLength = 30;
        chart.Line(Palette.Ink, [(0, 0), (Expected(0), Expected(0))], 1, dashed: true);
        AddDots(chart, run, tests, rank => (Expected(rank), Evidence(statistics, tests[rank])));

        // The genomic inflation factor: the median chi-square over a null's.
        double inflation = Math.Pow(
            NormalTail.Quantile(statistics.PValue(tests[tests.Length / 2]) / 2) / NormalTail.Quantile(0.25),
            2
        );
        chart.Overlay(() => Svg.Text(chart.X.Transform(0) + 8, 26, $"λ = {inflation:0.00}", "start"));
        return chart.Draw($"qq{width}");
    }

    public static Svg Histogram(Run run, int width)
    {
        const int Bins = 20;
        TestStatistics statistics = run.Statistics;
        int[] Counts(IEnumerable<int> tests)
        {
            int[] counts = new int[Bins];
            foreach (int i in tests)
                counts[Math.Min((int)(statistics.PValue(i) * Bins), Bins - 1)]++;
            return counts;
        }

        int[] all = Counts(Indices.Where(statistics.Count, statistics.IsTested));
        var chart = new Chart(width, 240, Chart.Axis("p-value", 0, 1), Chart.CountAxis("tests", 0, 1.05 * all.Max()));
        void Bars(string colour, int[] counts) =>
            chart.Bars(
                colour,
                counts.Select((count, bin) => ((bin + 0.05) / Bins, (bin + 0.95) / Bins, (double)count))
            );
        Bars(Palette.Faint, all);
        Bars(Palette.Gained, Counts(run.Main.Result.Discoveries));
        Bars(Palette.Shared, Counts(run.Main.Result.Discoveries.Where(run.Analysis.IsFoundByBh)));
        chart.Line(
            Palette.Ink,
            [(0, (double)statistics.Tested / Bins), (1, (double)statistics.Tested / Bins)],
            1,
            dashed: true
        );
        return Svg.Column(Key(run, width), chart.Draw($"histogram{width}"));
    }

    public static Svg ByAlpha(Run run, QValueResult result, int width)
    {
        const int Steps = 100;
        double most = Math.Min(1, Math.Max(0.2, 2 * result.Alpha));
        double scale =
            (double)(run.Analysis.Problem.TotalTests ?? run.Statistics.Tested) / Math.Max(1, run.Statistics.Tested);
        (double X, double Y)[] Curve(IEnumerable<double> qValues)
        {
            int[] counts = new int[Steps + 1];
            foreach (double q in qValues.Where(q => q <= most))
                counts[(int)Math.Ceiling(q / most * Steps)]++;
            return [.. counts.Select((_, step) => (most * step / Steps, (double)counts[..(step + 1)].Sum()))];
        }

        (double X, double Y)[] own = Curve(result.QValues);
        (double X, double Y)[] bh = Curve(BenjaminiHochberg.Run(run.Statistics).QValues.Select(q => q * scale));
        double top = 1.05 * Math.Max(1, Math.Max(own[^1].Y, bh[^1].Y));
        var chart = new Chart(
            Math.Min(width, 520),
            280,
            Chart.Axis("target false discovery rate", 0, most),
            Chart.CountAxis("discoveries", 0, top)
        );
        chart.Line(Palette.Muted, [(result.Alpha, 0), (result.Alpha, top)], 1, dashed: true);
        chart.Line(Palette.Shared, bh, 2);
        chart.Line(Palette.Gained, own, 2);
        return Svg.Column(
            Svg.Legend(chart.Width, [(Palette.Gained, run.Main.Method.Title), (Palette.Shared, "BH")]),
            chart.Draw($"alpha{width}")
        );
    }
}
