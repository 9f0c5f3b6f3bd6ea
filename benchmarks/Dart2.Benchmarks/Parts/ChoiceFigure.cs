using System.Text;
using System.Text.RegularExpressions;

namespace Dart2.Benchmarks;

/// <summary>Draws two rows of the tables of real noise, for the page on choosing a method.</summary>
internal static partial class ChoiceFigure
{
    private static readonly string[] Methods = ["BH", "Weighted", "DART2", "DART2 --data", "Weighted --data"];

    public static string Draw(Workspace workspace)
    {
        string[] lines = File.ReadAllLines(Path.Join(workspace.Root, "docs", "error-rates.md"));
        string[] Cells(string table, string signal) =>
            lines
                .SkipWhile(line => line != $"<!-- {table} -->")
                .First(line => line.StartsWith($"| Leukaemia | {signal} |"))
                .Split('|');
        double[] Row(string signal) =>
            [
                .. Figure()
                    .Matches(string.Concat([.. Cells("others", signal), Cells("real", signal)[4]]))
                    .Select(match => double.Parse(match.Groups[1].Value)),
            ];
        var svg = new StringBuilder("<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 720 190' width='720' ");
        svg.Append("font-family='Arial, sans-serif' font-size='14'><rect width='720' height='190' fill='#fff'/>\n");
        Panel(svg, 130, "Nothing real: runs with a discovery", Row("all null"));
        Panel(svg, 430, "Clusters added: share found", [.. Row("clusters").Where((_, k) => k % 2 == 1)]);
        foreach ((int k, string method) in Methods.Index())
            svg.Append($"<text x='122' y='{55 + 26 * k}' text-anchor='end'>{method}</text>\n");
        svg.Append(
            "<path d='M142.5 34V170' stroke='#222' stroke-dasharray='3'/><text x='136' y='184' "
                + "font-size='12'>the 5% target</text></svg>\n"
        );
        File.WriteAllText(Path.Join(workspace.Root, "docs", "images", "choice.svg"), svg.ToString());
        return "![With nothing real, only BH and the methods with --data keep to the target. With real clusters, "
            + "those two find far more than BH](images/choice.svg)\n";
    }

    private static void Panel(StringBuilder svg, int left, string title, double[] shares)
    {
        svg.Append($"<text x='{left}' y='22' font-weight='bold'>{title}</text>\n");
        foreach ((int k, double share) in shares.Index())
        {
            string colour =
                Methods[k].EndsWith("--data") ? "#009e73"
                : k == 0 ? "#0072b2"
                : "#aab0b9";
            svg.Append($"<rect x='{left}' y='{41 + 26 * k}' width='{250 * share:0.#}' height='19' fill='{colour}'/>");
            svg.Append($"<text x='{left + 250 * share + 6:0}' y='{55 + 26 * k}'>{100 * share:0}%</text>\n");
        }
    }

    [GeneratedRegex(@"(\d?\.\d+)±")]
    private static partial Regex Figure();
}
