using Dart2.Simulation;

namespace Dart2.Benchmarks;

internal static class Markdown
{
    public static string Table(string[] header, IEnumerable<string[]> rows) =>
        string.Concat(
            ((string[][])[header, [.. header.Select(_ => "---")], .. rows]).Select(cells =>
                $"| {string.Join(" | ", cells)} |\n"
            )
        );

    /// <summary>A table of costs, with the machine that they were measured on.</summary>
    public static string Timed(string[] header, IEnumerable<string[]> rows) =>
        $"{Table(header, rows)}\n{Workspace.Machine}\n";

    /// <summary>Replaces what stands between the page's two comments of this name.</summary>
    public static void ReplaceSection(string page, string name, string text)
    {
        string old = File.ReadAllText(page);
        string opening = $"<!-- {name} -->\n";
        string closing = $"<!-- /{name} -->";
        int start = old.IndexOf(opening, StringComparison.Ordinal);
        int end = old.IndexOf(closing, StringComparison.Ordinal);
        if (start < 0 || end < start)
            throw new InvalidDataException($"{page} has no section {name}.");
        File.WriteAllText(page, old[..(start + opening.Length)] + text + old[end..]);
    }

    public static string Rates((Estimate Fdr, Estimate Sensitivity) rates) => RatesAt(0.05, rates);

    /// <summary>The false discovery rate, in bold if it is clearly above alpha, over the sensitivity.</summary>
    public static string RatesAt(double alpha, (Estimate Fdr, Estimate Sensitivity) rates)
    {
        string digits = alpha < 0.05 ? ".0000" : ".000";
        string Text(Estimate estimate) => $"{estimate.Mean.ToString(digits)}±{estimate.StandardError.ToString(digits)}";
        string fdr = rates.Fdr.Mean - 2 * rates.Fdr.StandardError > alpha ? $"**{Text(rates.Fdr)}**" : Text(rates.Fdr);
        return double.IsNaN(rates.Sensitivity.Mean) ? fdr : $"{fdr}<br>{Text(rates.Sensitivity)}";
    }
}
