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

    /// <summary>The false discovery rate, in bold if it is clearly above 0.05, over the sensitivity.</summary>
    public static string Rates((Estimate Fdr, Estimate Sensitivity) rates)
    {
        static string Text(Estimate estimate) => $"{estimate.Mean:.000}±{estimate.StandardError:.000}";
        string fdr = rates.Fdr.Mean - 2 * rates.Fdr.StandardError > 0.05 ? $"**{Text(rates.Fdr)}**" : Text(rates.Fdr);
        return double.IsNaN(rates.Sensitivity.Mean) ? fdr : $"{fdr}<br>{Text(rates.Sensitivity)}";
    }
}
