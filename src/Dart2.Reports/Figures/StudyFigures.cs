using Dart2.Simulation;

namespace Dart2.Reports;

/// <summary>The paper's three figures, from a study's rows.</summary>
public static class StudyFigures
{
    private const int PanelWidth = 290;
    private const int PanelHeight = 240;

    /// <summary>DART2 under one rule as the layers grow, with a line for each misleading level.</summary>
    public static Svg ByLayer(IEnumerable<StudyRow> rows, RefineRule rule) =>
        Grid(
            $"DART2 by number of layers, {rule.Spell()} rule",
            [.. rows.Where(row => row.Variant.Refine == rule)],
            row => (Palette.Ramp(row.Misleading), $"misleading level {row.Misleading}"),
            ("layers", row => row.Variant.Layers!.Value, Margin: 0.5)
        );

    /// <summary>The methods as the side information grows more misleading.</summary>
    public static Svg ByMethod(IReadOnlyList<StudyRow> rows, int layers)
    {
        RefineRule[] run = [.. rows.Select(row => row.Variant.Refine).OfType<RefineRule>().Distinct()];
        RefineRule[] usual = [.. run.Where(rule => rule is RefineRule.Robust or RefineRule.Auto)];
        RefineRule[] shown = usual.Length > 0 ? usual : [.. run.Take(1)];
        bool IsShown(StudyRow row) =>
            row.Variant.Refine is not { } rule || (row.Variant.Layers == layers && shown.Contains(rule));
        (string, string) Series(StudyRow row) =>
            row.Variant.Refine is { } rule
                ? (rule == shown[0] ? Palette.Orange : Palette.Sky, $"DART2 {rule.Spell()}, {layers} layers")
                : (Palette.Of(row.Variant.Method), row.Variant.Method.Title);
        StudyRow[] compared = [.. rows.Where(IsShown)];
        return Grid(
            "The methods compared",
            compared,
            Series,
            ("misleading level", row => row.Misleading, Margin: 0.08)
        );
    }

    public static Svg EtaMap(PaperDesign design)
    {
        const int Width = 860;
        const int Sizes = 6;
        double left = Math.Floor(design.X.Min());
        double right = Math.Ceiling(design.X.Max());
        int height = 60 + (int)(4.4 * (Width - 60) / Math.Max(right - left, 8));
        var chart = new Chart(Width, height, Chart.Axis("x", left, right), Chart.CountAxis("y", -0.2, 4.2));
        double strongest = design.Eta.Max();
        int SizeOf(int i) => design.Eta[i] == 0 ? 0 : (int)Math.Ceiling(Sizes * design.Eta[i] / strongest);
        foreach (var size in Indices.UpTo(design.Eta.Length).GroupBy(SizeOf).OrderBy(size => size.Key))
        {
            string colour = size.Key == 0 ? Palette.Faint : Palette.Orange;
            chart.Dots(colour, 3 + 1.5 * size.Key, size.Select(i => (design.X[i], design.Y[i])));
        }
        int alternatives = design.Eta.Count(eta => eta > 0);
        (string, string)[] key =
        [
            (Palette.Faint, $"{design.Eta.Length - alternatives:N0} nulls"),
            (Palette.Orange, $"{alternatives:N0} alternatives, sized by eta (at most {strongest:0.00})"),
        ];
        return Svg.Column(Svg.Caption(Width, "Where the signal lies"), Svg.Legend(Width, key), chart.Draw("eta"));
    }

    /// <summary>A row of panels for each setting: the FDP at each alpha, then the sensitivity at each.</summary>
    private static Svg Grid(
        string title,
        StudyRow[] rows,
        Func<StudyRow, (string Colour, string Label)> series,
        (string Title, Func<StudyRow, double> Of, double Margin) x
    )
    {
        (string Colour, string Label)[] keys = [.. rows.Select(series).Distinct()];
        double[] alphas = [.. rows.Select(row => row.Variant.Alpha).Distinct()];
        int width = 2 * alphas.Length * PanelWidth;
        int panels = 0;

        Svg Panel(PaperSetting setting, double alpha, bool fdp)
        {
            Estimate Measure(StudyRow row) => fdp ? row.Fdp : row.Sensitivity;
            StudyRow[] column = [.. rows.Where(row => row.Variant.Alpha == alpha)];

            // A few wild repetitions must not flatten the means.
            double Highest(Func<Estimate, double> of) =>
                column.Select(row => of(Measure(row))).Append(fdp ? alpha : 0.01).Where(double.IsFinite).Max();
            double top =
                1.05 * Math.Clamp(Highest(one => one.High), Highest(one => one.Mean), 1.25 * Highest(one => one.Mean));
            double low = rows.Min(x.Of) - x.Margin;
            double high = rows.Max(x.Of) + x.Margin;
            string heading = $"{setting.Spell()}, alpha {alpha}";
            var y = Chart.Axis(fdp ? "mean FDP" : "sensitivity", 0, top);
            var chart = new Chart(PanelWidth, PanelHeight, Chart.Axis(x.Title, low, high), y, heading);
            chart.X.MinimumMajorStep = 2 * x.Margin;
            chart.X.IntervalLength = 30;
            chart.Y.IntervalLength = 22;
            if (x.Margin < 0.5)
                chart.X.MajorStep = 0.2;
            foreach ((int k, (string colour, string label)) in keys.Index())
            {
                bool IsOnLine(StudyRow row) => row.Setting == setting && series(row).Label == label;
                StudyRow[] line = [.. column.Where(IsOnLine).OrderBy(x.Of)];
                double Place(StudyRow row) => x.Of(row) + x.Margin * ((k + 0.5) / keys.Length - 0.5);
                string Bar(StudyRow row) =>
                    $"M{chart.X.Transform(Place(row)):0.#} {chart.Y.Transform(Measure(row).Low):0.#}"
                    + $"V{chart.Y.Transform(Math.Min(Measure(row).High, top)):0.#}";
                string Bars() => string.Concat(line.Where(row => double.IsFinite(Measure(row).Low)).Select(Bar));
                chart.Overlay(() => $"<path stroke=\"{colour}\" opacity=\".3\" d=\"{Bars()}\"/>");
                chart.Line(colour, line.Select(row => (Place(row), Measure(row).Mean)), marked: line.Length <= 6);
            }

            if (fdp)
                chart.Line(Palette.Ink, [(low, alpha), (high, alpha)], 1, dashed: true);
            return chart.Draw($"p{panels++}");
        }

        Svg RowOf(PaperSetting setting) =>
            Svg.Row(from fdp in (bool[])[true, false] from alpha in alphas select Panel(setting, alpha, fdp));
        return Svg.Column([
            Svg.Caption(width, $"{title}. Bars: 5% to 95% of repetitions, cut at the top."),
            Svg.Legend(width, keys),
            .. rows.Select(row => row.Setting).Distinct().Select(RowOf),
        ]);
    }
}
