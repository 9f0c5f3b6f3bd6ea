using System.Net;

namespace Dart2.Reports;

/// <summary>Okabe and Ito's colours, which readers with colour blindness can tell apart, and two greys.</summary>
internal static class Palette
{
    public const string Ink = "#222222";
    public const string Muted = "#8a8f98";
    public const string Faint = "#c9cdd3";
    public const string Orange = "#d55e00";
    public const string Blue = "#0072b2";
    public const string Green = "#009e73";
    public const string Pink = "#cc79a7";
    public const string Amber = "#e69f00";
    public const string Sky = "#56b4e9";

    public const string Band = "#aab0b9";

    /// <summary>In a report these two mean only "gained on the baseline" and "the baseline's too".</summary>
    public const string Gained = Orange;
    public const string Shared = Blue;

    private static readonly string[] OtherSeries = [Ink, Green, Amber, Muted, Pink, "#5d3a9b", "#7f4f24", Sky];
    private static readonly string[] Series = [Orange, Green, Amber, Ink, Muted, Blue, Pink, Sky];

    /// <summary>A method keeps its colour in every figure.</summary>
    public static string Of(Procedure method) =>
        Series[Procedures.All.TakeWhile(other => other != method).Count() % Series.Length];

    public static string InReport(Procedure method) =>
        method == Procedures.Bh ? Shared : OtherSeries[Array.IndexOf(Series, Of(method))];

    /// <summary>From dark to light, for an ordered quantity.</summary>
    public static string Ramp(double share) => Blend("#08306b", "#f2a93b", share);

    public static string Blend(string from, string to, double share) =>
        "#"
        + Convert.ToHexStringLower([
            .. Convert
                .FromHexString(from[1..])
                .Zip(Convert.FromHexString(to[1..]), (a, b) => (byte)Math.Round(double.Lerp(a, b, share))),
        ]);
}

/// <summary>A picture of a known size, which can be stacked with others.</summary>
public sealed record Svg(int Width, int Height, string Body)
{
    private const int LineHeight = 22;

    public static string Text(
        double x,
        double y,
        string text,
        string anchor = "middle",
        string colour = Palette.Ink,
        int size = 13
    ) =>
        $"<text x=\"{x:0.#}\" y=\"{y:0.#}\" text-anchor=\"{anchor}\" fill=\"{colour}\" font-size=\"{size}\" "
        + $"font-family=\"Arial, Helvetica, sans-serif\">{Escape(text)}</text>";

    /// <summary>Users' text as text, without the control characters that XML forbids.</summary>
    public static string Escape(string text) =>
        WebUtility.HtmlEncode(string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c)));

    public static string Shortened(string text, int most) =>
        text.Length <= most ? text : text[..Math.Max(1, most - 1)] + "…";

    public static Svg Caption(int width, string text) =>
        new(width, LineHeight + 4, Text(10, 19, text, "start", size: 15));

    /// <summary>A key that wraps to the width.</summary>
    public static Svg Legend(int width, IEnumerable<(string Colour, string Label)> entries)
    {
        int x = 10;
        int y = 15;
        string body = "";
        foreach ((string colour, string label) in entries)
        {
            int room = 32 + 7 * label.Length;
            if (x > 10 && x + room > width + 14)
            {
                x = 10;
                y += LineHeight;
            }
            body +=
                $"<circle cx=\"{x + 5}\" cy=\"{y - 4}\" r=\"5\" fill=\"{colour}\"/>" + Text(x + 15, y, label, "start");
            x += room;
        }

        return new Svg(width, y + 7, body);
    }

    public static Svg Row(IEnumerable<Svg> pictures) =>
        pictures.Aggregate((a, b) => new(a.Width + b.Width, Math.Max(a.Height, b.Height), a.Body + b.At(a.Width, 0)));

    public static Svg Column(params IEnumerable<Svg> pictures) =>
        pictures.Aggregate((a, b) => new(Math.Max(a.Width, b.Width), a.Height + b.Height, a.Body + b.At(0, a.Height)));

    /// <summary>An element that serves both as a file and inside a page.</summary>
    public string Element(string description) =>
        $"<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {Width} {Height}\" width=\"{Width}\" "
        + $"height=\"{Height}\" role=\"img\" aria-label=\"{Escape(description)}\">"
        + $"<rect width=\"{Width}\" height=\"{Height}\" fill=\"#fff\"/>{Body}</svg>\n";

    private string At(int x, int y) => $"<g transform=\"translate({x} {y})\">{Body}</g>";
}
