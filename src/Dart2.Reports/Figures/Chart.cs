using System.Text.RegularExpressions;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Dart2.Reports;

/// <summary>
/// One panel, drawn by OxyPlot. Dense marks are thinned to the pixel grid and added as single paths, to keep the SVG
/// small.
/// </summary>
internal sealed partial class Chart
{
    private const double FontSize = 13;
    private const char Brace = '\uE002';
    private readonly List<Func<string>> overlays = [];

    public Chart(int width, int height, Axis x, Axis y, string? title = null)
    {
        Width = width;
        Height = height;
        X = x;
        Y = y;
        x.Position = AxisPosition.Bottom;
        y.Position = AxisPosition.Left;

        // OxyPlot takes a turned title, and long numbers, to be narrower than a browser draws them.
        y.AxisTitleDistance += y.Maximum < 1e5 ? 10 : 20;
        Model = new PlotModel
        {
            Title = title,
            TitleFontSize = FontSize,
            DefaultFont = "Arial",
            DefaultFontSize = FontSize,
            TextColor = OxyColor.Parse(Palette.Ink),
            PlotAreaBorderColor = OxyColor.Parse(Palette.Muted),
            PlotAreaBorderThickness = new OxyThickness(1, 0, 0, 1),
            Padding = new OxyThickness(6, 10, 16, 8),
            Axes = { x, y },
        };
    }

    public int Width { get; }

    public int Height { get; }

    public PlotModel Model { get; }

    public Axis X { get; }

    public Axis Y { get; }

    public static LinearAxis Axis(string? title, double low, double high) =>
        Styled(new LinearAxis { IntervalLength = 50 }, title, low, high > low ? high : low + 1);

    public static LogarithmicAxis LogAxis(string title, double low, double high) =>
        Styled(new LogarithmicAxis(), title, low, high);

    /// <summary>An axis with ticks only at whole numbers.</summary>
    public static LinearAxis CountAxis(string? title, double low, double high)
    {
        LinearAxis axis = Axis(title, low, high);
        axis.MinimumMajorStep = 1;
        return axis;
    }

    /// <summary>An axis with no ticks, for labels placed with <see cref="Overlay"/>.</summary>
    public static LinearAxis BareAxis(string? title, double low, double high)
    {
        LinearAxis axis = Axis(title, low, high);
        axis.TickStyle = TickStyle.None;
        axis.LabelFormatter = _ => " ";
        return axis;
    }

    public void Line(
        string colour,
        IEnumerable<(double X, double Y)> points,
        double thickness = 1.6,
        bool dashed = false,
        bool marked = false
    )
    {
        var series = new LineSeries
        {
            Color = OxyColor.Parse(colour),
            StrokeThickness = thickness,
            LineStyle = dashed ? LineStyle.Dash : LineStyle.Solid,
            MarkerType = marked ? MarkerType.Circle : MarkerType.None,
            MarkerFill = OxyColor.Parse(colour),
            MarkerSize = 2.2,
        };
        series.Points.AddRange(points.Select(point => new DataPoint(point.X, point.Y)));
        Model.Series.Add(series);
    }

    public void Bars(string colour, IEnumerable<(double Left, double Right, double Height)> bars)
    {
        var series = new RectangleBarSeries { FillColor = OxyColor.Parse(colour), StrokeThickness = 0 };
        foreach ((double left, double right, double height) in bars.Where(bar => bar.Height > 0))
            series.Items.Add(new RectangleBarItem(left, 0, right, height));
        Model.Series.Add(series);
    }

    public void Dots(string colour, double size, IEnumerable<(double X, double Y)> points)
    {
        (double X, double Y)[] all = [.. points];
        Dots([(colour, size)], all.Length, k => (0, all[k].X, all[k].Y));
    }

    /// <summary>
    /// Dots in several styles, the last style on top. Several threads may call <paramref name="dot"/>.
    /// </summary>
    public void Dots(
        (string Colour, double Size)[] styles,
        int count,
        Func<int, (int Style, double X, double Y)> dot
    ) => Overlay(() => new DotGrid(this, styles).Draw(count, dot));

    /// <summary>Adds SVG on top, made once the axes know their pixels.</summary>
    public void Overlay(Func<string> svg) => overlays.Add(svg);

    /// <summary>
    /// The <paramref name="id"/> must differ between charts on one page, because OxyPlot numbers its clip paths alike
    /// in each.
    /// </summary>
    public Svg Draw(string id)
    {
        // OxyPlot reads _{ and ^{ as markup, so a user's braces go through it in disguise.
        Model.Title = Model.Title?.Replace('{', Brace);
        foreach (Axis axis in Model.Axes)
            axis.Title = axis.Title?.Replace('{', Brace);
        string document = SvgExporter.ExportToString(Model, Width, Height, isDocument: false).Replace(Brace, '{');
        int start = document.IndexOf('>', document.IndexOf("<svg", StringComparison.Ordinal)) + 1;
        string body = ClipId()
            .Replace(document[start..document.LastIndexOf("</svg>", StringComparison.Ordinal)], id + "-$0");
        body = body.Replace("\"Arial\"", "\"Arial, Helvetica, sans-serif\"", StringComparison.Ordinal);
        body = LongFraction().Replace(Indentation().Replace(body, "><"), "$1");
        return new Svg(Width, Height, body + string.Concat(overlays.Select(overlay => overlay())));
    }

    private static T Styled<T>(T axis, string? title, double low, double high)
        where T : Axis
    {
        axis.Title = title;
        axis.Minimum = low;
        axis.Maximum = high;
        axis.MinorTickSize = 0;
        axis.MajorTickSize = 4;
        axis.AxisTitleDistance = 12;
        axis.TicklineColor = OxyColor.Parse(Palette.Muted);
        axis.LabelFormatter = Tick;
        return axis;
    }

    private static string Tick(double value) =>
        Math.Abs(value) switch
        {
            < 1e-12 => "0",
            >= 1e10 => $"{value:0.##e0}",
            >= 1e6 => $"{value / 1e6:0.####}M",
            >= 1e3 => $"{value:#,0.##}",
            _ => $"{value:G6}",
        };

    [GeneratedRegex(@"clipPath\d+")]
    private static partial Regex ClipId();

    [GeneratedRegex(@">\s+<")]
    private static partial Regex Indentation();

    // Coordinates inside a tag, not the text between tags.
    [GeneratedRegex(@"(\d\.\d)\d+(?=[^<>]*>)")]
    private static partial Regex LongFraction();
}
