using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Dart2.Reports;

/// <summary>
/// The weights against each covariate, in its own units. A second axis shows the threshold that they imply.
/// </summary>
internal static class WeightFigure
{
    private const int MostSampled = 200_000;
    private const int MostBins = 40;
    private const int MostCategories = 8;

    public static bool Varies(WeightedResult result) =>
        result.Weights.Where(weight => weight > 0).Distinct().Skip(1).Any();

    /// <summary>Draws at any width. The weights are summarised once.</summary>
    public static Func<int, Svg> Of(Run run, WeightedResult result, Covariate[] columns)
    {
        IReadOnlyList<double> weights = result.Weights;
        int[] weighted = Indices.Where(weights.Count, i => weights[i] > 0);
        int stride = 1 + weighted.Length / MostSampled;
        int[] tests = Support.Arrays.Of((weighted.Length + stride - 1) / stride, k => weighted[k * stride]);
        double perWeight = result
            .Discoveries.Select(i => run.Statistics.PValue(i) / weights[i])
            .Append(result.Alpha / (run.Analysis.Problem.TotalTests ?? run.Statistics.Tested))
            .Max();
        Summary[][] summaries = Array.ConvertAll(columns, column =>
            column.Values is { } values ? ByValue(values, tests, weights) : ByCategory(column, tests, weights)
        );
        return width => Draw(columns, summaries, perWeight, run.BhThreshold / perWeight, width);
    }

    private static Svg Draw(Covariate[] columns, Summary[][] summaries, double perWeight, double bhWeight, int width)
    {
        int across = width < 500 ? 1 : 2;
        Svg Panel(Covariate column, int number)
        {
            Summary[] bins = summaries[number];
            Axis axis = AxisOf(column, bins);
            double top = 1.08 * bins.Select(bin => bin.High).Append(bhWeight).Max();
            int panelWidth = columns.Length == 1 ? Math.Min(width, 620) : width / across;
            var chart = new Chart(panelWidth, 270, axis, Chart.Axis("weight", 0, top));
            LinearAxis thresholds = Chart.Axis("threshold on p", 0, top * perWeight);
            thresholds.Position = AxisPosition.Right;
            thresholds.AxisTitleDistance += 10;
            chart.Model.Axes.Add(thresholds);
            chart.Model.PlotAreaBorderThickness = new OxyThickness(1, 0, 1, 1);
            if (column.Values is null)
                AddCategories(chart, bins);
            else
                AddCurve(chart, bins);
            chart.Line(Palette.Shared, [(axis.Minimum, bhWeight), (axis.Maximum, bhWeight)], 1.4, dashed: true);
            return chart.Draw($"weights{number}w{width}");
        }

        return Svg.Column([
            Svg.Legend(width, [(Palette.Ink, "weight"), (Palette.Shared, "BH's threshold")]),
            .. columns.Select(Panel).Chunk(across).Select(Svg.Row),
        ]);
    }

    private static void AddCurve(Chart chart, Summary[] bins)
    {
        var band = new AreaSeries
        {
            Fill = OxyColor.Parse(Palette.Faint),
            Color = OxyColors.Transparent,
            Color2 = OxyColors.Transparent,
        };
        band.Points.AddRange(bins.Select(bin => new DataPoint(bin.Place, bin.Low)));
        band.Points2.AddRange(bins.Select(bin => new DataPoint(bin.Place, bin.High)));
        chart.Model.Series.Add(band);
        chart.Line(Palette.Ink, bins.Select(bin => (bin.Place, bin.Median)), 2, marked: bins.Length < 10);
    }

    private static void AddCategories(Chart chart, Summary[] bins)
    {
        foreach (Summary bin in bins)
        {
            chart.Line(Palette.Faint, [(bin.Place, bin.Low), (bin.Place, bin.High)], 7);
            chart.Overlay(() =>
                $"<g transform=\"translate({chart.X.Transform(bin.Place) - 8:0} {chart.Y.Transform(0) - 4:0}) "
                + $"rotate(-90)\">{Svg.Text(0, 0, Svg.Shortened(bin.Name, 26), "start", size: 11)}</g>"
            );
        }

        chart.Dots(Palette.Ink, 7, bins.Select(bin => (bin.Place, bin.Median)));
    }

    private static Axis AxisOf(Covariate column, Summary[] bins)
    {
        string title = Svg.Shortened(column.Name, 28);
        if (column.Values is null)
            return Chart.BareAxis(title, -0.9, bins.Length - 0.5);
        double low = bins.FirstOrDefault().Place;
        double high = bins.LastOrDefault().Place;
        bool isSkewed = low > 0 && high > 50 * low && bins[bins.Length / 2].Place < 0.2 * high;
        return isSkewed ? Chart.LogAxis(title, low, high) : Chart.Axis(title, low, high);
    }

    private static Summary[] ByValue(IReadOnlyList<double> values, int[] tests, IReadOnlyList<double> weights)
    {
        int[] sorted = [.. tests.Where(i => double.IsFinite(values[i])).OrderBy(i => values[i])];
        var byMedian = sorted
            .Chunk(Math.Max(20, 1 + sorted.Length / MostBins))
            .GroupBy(bin => values[bin[bin.Length / 2]]);
        return [.. byMedian.Select(bins => Summary.Of(bins.Key, bins.SelectMany(bin => bin), weights))];
    }

    /// <summary>The commonest categories, from the lightest to the heaviest.</summary>
    private static Summary[] ByCategory(Covariate column, int[] tests, IReadOnlyList<double> weights) =>
        [
            .. tests
                .GroupBy(i => column.LabelOf!(i) ?? "missing")
                .OrderByDescending(category => category.Count())
                .Take(MostCategories)
                .Select(category => Summary.Of(0, category, weights) with { Name = category.Key })
                .OrderBy(bin => bin.Median)
                .Select((bin, k) => bin with { Place = k }),
        ];

    private readonly record struct Summary(double Place, double Low, double Median, double High, string Name = "")
    {
        public static Summary Of(double place, IEnumerable<int> tests, IReadOnlyList<double> weights)
        {
            double[] sorted = [.. tests.Select(i => weights[i])];
            Array.Sort(sorted);
            return new(place, sorted[sorted.Length / 10], sorted[sorted.Length / 2], sorted[^(1 + sorted.Length / 10)]);
        }
    }
}
