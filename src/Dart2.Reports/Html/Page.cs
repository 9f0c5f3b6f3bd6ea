using System.Text;
using System.Text.RegularExpressions;

namespace Dart2.Reports;

/// <summary>
/// A self-contained page. Every method takes plain text and escapes it, so users' text can only ever be text.
/// </summary>
internal sealed partial class Page(string title)
{
    private const int WideWidth = 860;
    private const int NarrowWidth = 350;
    private readonly StringBuilder body = new();

    public void Add(string tag, string? text, string? style = null)
    {
        if (text is null)
            return;
        string element = Tag(tag, text, style);

        // A browser would break a line between an option's dashes and its name.
        body.Append(tag is "p" or "dd" ? OptionName().Replace(element, "<code>$0</code>") : element).Append('\n');
    }

    /// <summary>A cell past the header's last goes on a line of its own, under its row.</summary>
    public void Table(string[] header, IEnumerable<string[]> rows)
    {
        body.Append("<div class=\"scroll\"><table>\n<tr>")
            .AppendJoin("", header.Select(cell => Tag("th", cell)))
            .Append("</tr>\n");
        foreach (string[] row in rows)
        {
            bool hasMore = row.ElementAtOrDefault(header.Length) is { Length: > 0 };
            body.Append(hasMore ? "<tr class=\"open\">" : "<tr>")
                .AppendJoin("", row.Take(header.Length).Select(Cell))
                .Append("</tr>\n");
            if (hasMore)
                body.Append("<tr><td></td><td class=\"more\" colspan=\"" + (header.Length - 1) + "\">")
                    .Append(Svg.Escape(row[^1]) + "</td></tr>\n");
        }

        body.Append("</table></div>\n");
    }

    /// <summary>Counts as bars, of which the last is the one that the page is about.</summary>
    public void Counts(IEnumerable<(string Name, int Count, string Remark)> counts)
    {
        var rows = counts.ToArray();
        if (rows.Length < 2)
            return;
        body.Append("<div class=\"counts\">\n");
        foreach ((string name, int count, _) in rows)
        {
            string bar =
                "<span class=\"bar\" "
                + $"style=\"width:{100.0 * count / Math.Max(1, rows.Max(row => row.Count)):0.#}%\"></span>";
            body.Append("<div>" + Tag("span", name) + Tag("span", $"{count:N0}") + "<span>" + bar + "</span></div>\n");
        }
        body.Append("</div>\n");
        Add("p", rows[^1].Remark is "" ? null : $"That is {rows[^1].Remark}.");
    }

    public void Definitions(IEnumerable<(string Label, string[] Sentences)> parts)
    {
        body.Append("<dl>\n");
        foreach ((string label, string[] sentences) in parts)
        {
            Add("dt", label);
            foreach (string text in label == "Related" ? sentences : [string.Join(' ', sentences)])
                Add("dd", text);
        }
        body.Append("</dl>\n");
    }

    /// <summary>Draws the picture twice, so that its text stays readable on a phone.</summary>
    public void Figure(string name, string caption, Func<int, Svg> draw)
    {
        string wide = draw(WideWidth).Element(caption);
        string file = "data:image/svg+xml;base64," + Convert.ToBase64String(Encoding.UTF8.GetBytes(wide));
        body.Append("<figure>\n<div class=\"wide\">" + wide + "</div>\n")
            .Append("<div class=\"narrow\">" + draw(NarrowWidth).Element(caption) + "</div>\n")
            .Append("<figcaption class=\"aside\">" + Svg.Escape(caption))
            .Append(
                " <a download=\"" + name + ".svg\" href=\"" + file + "\">Save as SVG</a></figcaption>\n</figure>\n"
            );
    }

    public override string ToString()
    {
        using var css = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream("report.css")!);
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy"
              content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
            {Tag("title", title)}
            <style>
            {css.ReadToEnd()}</style>
            </head>
            <body><main>
            {body}</main></body>
            </html>

            """;
    }

    /// <summary>Long text may break, so that the numbers beside it stay in view.</summary>
    private static string Cell(string text) => Tag("td", text, text.Length > 14 ? "long" : null);

    private static string Tag(string tag, string text, string? style = null) =>
        $"<{tag}{(style is null ? "" : $" class=\"{style}\"")}>{Svg.Escape(text)}</{tag}>";

    [GeneratedRegex(@"(?<=[ >])--[a-z][a-z-]{0,20}")]
    private static partial Regex OptionName();
}
