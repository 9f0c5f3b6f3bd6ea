using Dart2.Simulation;

namespace Dart2.Reports;

/// <summary>The small charts of a report.</summary>
public static class ResultFigures
{
    public static Svg Layers(ScreeningResult result, int width)
    {
        var x = Chart.CountAxis("layer", 0.4, result.Layers.Count + 0.6);
        var y = Chart.CountAxis("discoveries", 0, 1.05 * result.Layers.Max(layer => layer.Rejected));
        var chart = new Chart(width, 200, x, y);
        chart.X.IntervalLength = 26;
        foreach (LayerSummary layer in result.Layers)
            chart.Bars(
                layer.Layer == 1 ? Palette.Shared : Palette.Gained,
                [(layer.Layer - 0.4, layer.Layer + 0.4, layer.Rejected)]
            );
        return chart.Draw($"layers{width}");
    }

    internal static Svg Shuffles(IReadOnlyList<ShuffleRow> rows, int width, string label)
    {
        double most = Math.Max(1, rows.Max(row => Math.Max(row.Real, row.Shuffled.Max())));
        var x = Chart.CountAxis("discoveries", -0.03 * most, 1.05 * most);
        var chart = new Chart(width, 70 + 50 * rows.Count, x, Chart.BareAxis(null, -rows.Count + 0.55, 0.65));
        foreach ((int k, ShuffleRow row) in rows.Index())
        {
            double Jittered(int shuffle) => -k + 0.3 * ((shuffle + 0.5) / row.Shuffled.Length - 0.5);
            chart.Dots(Palette.Muted, 5, row.Shuffled.Select((count, shuffle) => ((double)count, Jittered(shuffle))));
            chart.Dots(Palette.Ink, 12, [(row.Real, -k)]);
            chart.Overlay(() =>
                Svg.Text(chart.X.Transform(-0.02 * most), chart.Y.Transform(-k) - 14, row.Name, "start")
            );
        }

        Svg key = Svg.Legend(width, [(Palette.Ink, "real"), (Palette.Muted, label)]);
        return Svg.Column(key, chart.Draw($"shuffles{width}"));
    }

    /// <summary>
    /// Precision against sensitivity, over contours of equal F1. A method that found nothing has no precision.
    /// </summary>
    public static Svg Contours(Run run, int width)
    {
        width = Math.Min(width, 520);
        var chart = new Chart(width, width - 20, Chart.Axis("sensitivity", 0, 1.04), Chart.Axis("precision", 0, 1.04));
        foreach (double f1 in (double[])[0.2, 0.4, 0.6, 0.8])
        {
            double least = f1 / (2 - f1);
            IEnumerable<double> sensitivities = Indices.UpTo(61).Select(k => double.Lerp(least, 1, k / 60.0));
            chart.Line(Palette.Muted, sensitivities.Select(x => (x, f1 * x / (2 * x - f1))), 1, dashed: true);
            chart.Overlay(() =>
                Svg.Text(chart.X.Transform(1), chart.Y.Transform(least) + 14, $"F1 = {f1}", "end", Palette.Muted, 12)
            );
        }

        (Procedure Method, Score Score)[] drawn =
        [
            .. run
                .Analysis.Findings.Select(finding => (finding.Method, Score: run.ScoreOf(finding)!.Value))
                .Where(one => one.Score is { Discoveries: > 0, Alternatives: > 0 }),
        ];
        var key = new List<(string, string)>();
        foreach ((int k, (Procedure method, Score score)) in drawn.Index())
        {
            // A dot that later ones would hide is drawn larger, and shows as a ring.
            double Distance(Score other) =>
                double.Hypot(other.Sensitivity - score.Sensitivity, other.Precision - score.Precision);
            int covering = drawn.Skip(k + 1).Count(other => Distance(other.Score) < 0.01);
            chart.Dots(Palette.InReport(method), 12 + 6 * covering, [(score.Sensitivity, score.Precision)]);
            key.Add((Palette.InReport(method), $"{method.Title} (F1 {score.F1:0.00})"));
        }

        return Svg.Column(Svg.Legend(width, key), chart.Draw($"contours{width}"));
    }
}
