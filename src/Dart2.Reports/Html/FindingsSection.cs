using System.Globalization;
using Dart2.IO;

namespace Dart2.Reports;

/// <summary>The tables of what was found: the regions, what was gained on BH, and what was lost.</summary>
internal static class FindingsSection
{
    private const int MostRows = 15;
    private const int MostColumns = 10;
    private const int LongestCell = 60;

    public static void AddRegions(Page page, Run run)
    {
        if (FindingWording.Regions(run) is not { } sentence)
            return;
        IReadOnlyList<Region> regions = run.Analysis.Regions;
        var table = RegionTable.Of(
            run.Input,
            run.Analysis,
            MostRows + regions.Index().Where(one => one.Item.IsNew).Take(5).LastOrDefault().Index
        );
        int[] shown =
        [
            .. Enumerable.Range(0, table.Rows.Count).Where(k => k < MostRows || regions[k].IsNew).Take(MostRows + 5),
        ];
        page.Add("h2", $"The {FindingWording.Nouns(regions[0].Kind).Many}");
        page.Add(
            "p",
            sentence
                + (
                    shown.Length < regions.Count
                        ? run.Dialect.Spell(
                            $" These are the first, and the first new ones. {Setting.Regions} writes them all."
                        )
                        : ""
                )
        );
        page.Add("p", FindingWording.Trust(run));

        // A peak is given once: in an image by its x, y and z, and on a surface by its vertex.
        string[] hidden =
            run.Input.Grid is not null ? ["peak"]
            : run.Analysis.Problem.Surfaces.Count > 0 ? ["x", "y", "z"]
            : [];
        List<int> columns = [.. Indices.Where(table.Names.Count - 1, column => !hidden.Contains(table.Names[column]))];

        // The bound is the file's last column, and belongs beside the count.
        columns.Insert(table.Names.ToList().LastIndexOf("discoveries") + 1, table.Names.Count - 1);
        string Cell(int row, int column) =>
            table.Rows[row][column] switch
            {
                "TRUE" => "yes",
                "FALSE" => "no",
                "NA" => "-",
                var cell
                    when table.Names[column] is "size_mm3" or "area_mm2" or "x" or "y" or "z"
                        && run.Input.Request.By is null =>
                    $"{Math.Round(double.Parse(cell, CultureInfo.InvariantCulture)) + 0.0:N0}",
                var cell => Short(cell),
            };
        page.Table(
            [.. columns.Select(column => Heading(table.Names[column]))],
            shown.Select(row => columns.Select(column => Cell(row, column)).ToArray())
        );
    }

    public static void AddRows(Page page, Run run)
    {
        if (run.Gained.Count > 0)
            Rows(page, run, $"Gained: discoveries that {run.Baseline.Name} misses", run.Gained);
        else
            Rows(page, run, "The discoveries", run.Main.Result.Discoveries);
        Rows(page, run, $"Lost: tests that only {run.Baseline.Name} finds", run.Baseline.Lost);
    }

    private static void Rows(Page page, Run run, string heading, IReadOnlyList<int> all)
    {
        if (all.Count == 0)
            return;
        int[] top = [.. all.OrderBy(run.Statistics.LogP).Take(MostRows)];
        (IReadOnlyList<string> names, string[][] rows) = run.Input.CellsOf(top);
        ResultColumn[] own = [.. run.Analysis.Columns.Where(column => column.Name is "weight" or "q" or "local_fdr")];
        page.Add("h2", heading);
        if (top.Length < all.Count)
            page.Add("p", $"The {top.Length} with the smallest p-values, of {all.Count:N0}.");
        page.Table(
            [.. names.Take(MostColumns), .. own.Select(column => column.Name)],
            top.Select(
                (i, k) =>
                    (string[])
                        [.. rows[k].Take(MostColumns).Select(Short), .. own.Select(column => Number(column.ValueAt(i)))]
            )
        );
    }

    private static string Heading(string name) =>
        name.Replace("_bh", " BH", StringComparison.Ordinal)
            .Replace("_mm3", " (mm³)", StringComparison.Ordinal)
            .Replace("_mm2", " (mm²)", StringComparison.Ordinal)
            .Replace('_', ' ');

    private static string Short(string cell)
    {
        bool isLongFraction =
            (cell.Length > 8 && cell.Contains('.', StringComparison.Ordinal))
            || cell.Contains("E-", StringComparison.Ordinal);
        if (isLongFraction && double.TryParse(cell, CultureInfo.InvariantCulture, out double number) && number != 0)
            return Number(number);
        return cell.Length > LongestCell ? cell[..LongestCell] + "..." : cell;
    }

    private static string Number(double value) =>
        Math.Abs(value) switch
        {
            > 0 and < 1e-3 => $"{value:0.00e0}",
            >= 100 => $"{value:N0}",
            _ => $"{value:G3}",
        };
}
