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
        RefineRule[] shown = run.Where(rule => rule is RefineRule.Robust or RefineRule.Auto).ToArray()
            is { Length: > 0 } usual
            ? usual
            : [.. run.Take(1)];
        return Grid(
            "The methods compared",
            [
                .. rows.Where(row =>
                    row.Variant.Refine is not { } rule || (row.Variant.Layers == layers && shown.Contains(rule))
                ),
            ],
            row =>
                row.Variant.Refine is { } rule
                    ? (rule == shown[0] ? Palette.Orange : Palette.Sky, $"DART2 {rule.Spell()}, {layers} layers")
                    : (Palette.Of(row.Variant.Method), row.Variant.Method.Title),
            ("misleading level", row => row.Misleading, Margin: 0.08)
        );
    }

    public static Svg EtaMap(PaperDesign design)
    {
        const int Width = 860;
        const int Sizes = 6;
        double left = Math.Floor(design.X.Min());
        double right = Math.Ceiling(design.X.Max());
        var chart = new Chart(
            Width,
            60 + (int)(4.4 * (Width - 60) / Math.Max(right - left, 8)),
            Chart.Axis("x", left, right),
            Chart.CountAxis("y", -0.2, 4.2)
        );
        double strongest = design.Eta.Max();
        foreach (
            var size in Enumerable
                .Range(0, design.Eta.Length)
                .GroupBy(i => design.Eta[i] == 0 ? 0 : (int)Math.Ceiling(Sizes * design.Eta[i] / strongest))
                .OrderBy(size => size.Key)
        )
            chart.Dots(
                size.Key == 0 ? Palette.Faint : Palette.Orange,
                3 + 1.5 * size.Key,
                size.Select(i => (design.X[i], design.Y[i]))
            );
        int alternatives = design.Eta.Count(eta => eta > 0);
        return Svg.Column(
            Svg.Caption(Width, "Where the signal lies"),
            Svg.Legend(
                Width,
                [
                    (Palette.Faint, $"{design.Eta.Length - alternatives:N0} nulls"),
                    (Palette.Orange, $"{alternatives:N0} alternatives, sized by eta (at most {strongest:0.00})"),
                ]
            ),
            chart.Draw("eta")
        );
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
            var chart = new Chart(
                PanelWidth,
                PanelHeight,
                Chart.Axis(x.Title, low, high),
                Chart.Axis(fdp ? "mean FDP" : "sensitivity", 0, top),
                $"{setting.Spell()}, alpha {alpha}"
            );
            chart.X.MinimumMajorStep = 2 * x.Margin;
            chart.X.IntervalLength = 30;
            chart.Y.IntervalLength = 22;
            if (x.Margin < 0.5)
                chart.X.MajorStep = 0.2;
            foreach ((int k, (string colour, string label)) in keys.Index())
            {
                StudyRow[] line =
                [
                    .. column.Where(row => row.Setting == setting && series(row).Label == label).OrderBy(x.Of),
                ];
                double Place(StudyRow row) => x.Of(row) + x.Margin * ((k + 0.5) / keys.Length - 0.5);
                chart.Overlay(() =>
                    $"<path stroke=\"{colour}\" opacity=\".3\" d=\""
                    + string.Concat(
                        line.Where(row => double.IsFinite(Measure(row).Low))
                            .Select(row =>
                                $"M{chart.X.Transform(Place(row)):0.#} "
                                + $"{chart.Y.Transform(Measure(row).Low):0.#}"
                                + $"V{chart.Y.Transform(Math.Min(Measure(row).High, top)):0.#}"
                            )
                    )
                    + "\"/>"
                );
                chart.Line(colour, line.Select(row => (Place(row), Measure(row).Mean)), marked: line.Length <= 6);
            }

            if (fdp)
                chart.Line(Palette.Ink, [(low, alpha), (high, alpha)], 1, dashed: true);
            return chart.Draw($"p{panels++}");
        }

        return Svg.Column([
            Svg.Caption(width, $"{title}. Bars: 5% to 95% of repetitions, cut at the top."),
            Svg.Legend(width, keys),
            .. rows.Select(row => row.Setting)
                .Distinct()
                .Select(setting =>
                    Svg.Row(from fdp in (bool[])[true, false] from alpha in alphas select Panel(setting, alpha, fdp))
                ),
        ]);
    }
}
