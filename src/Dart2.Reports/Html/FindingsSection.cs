using System.Globalization;
using Dart2.IO;

namespace Dart2.Reports;

/// <summary>The tables of what was found: the regions, what was gained on BH, and what was lost.</summary>
internal static class FindingsSection
{
    private const int MostRows = 15;
    private const int MostColumns = 10;
    private const int LongestCell = 60;
    private const int LongestList = 260;

    public static void AddRegions(Page page, Run run)
    {
        if (FindingWording.Regions(run) is not { } sentence)
            return;
        IReadOnlyList<Region> regions = run.Analysis.Regions;
        int lastNew = regions.Index().Where(one => one.Item.IsNew).Take(5).LastOrDefault().Index;
        var table = RegionTable.Of(run.Input, run.Analysis, MostRows + lastNew);
        int[] shown = [.. Indices.Where(table.Rows.Count, k => k < MostRows || regions[k].IsNew).Take(MostRows + 5)];
        page.Add("h2", $"The {FindingWording.Nouns(regions[0].Kind).Many}");
        if (shown.Length < regions.Count)
            sentence += run.Dialect.Spell(
                $" These are the first, and the first new ones. {Setting.Regions} writes them all."
            );
        page.Add("p", sentence);
        page.Add("p", FindingWording.Trust(run));

        // In a brain map, a peak is given once, by its x, y and z.
        string[] hidden = run.Input.Grid is not null || run.Analysis.Problem.Surfaces.Count > 0 ? ["peak"] : [];

        // Lists are too long for a column, so they go under their region's row.
        string[] lists = ["names", "local_peaks", "sensors", "nodes"];
        string[] leading = ["region", "discoveries", "real_at_least", "found_by_bh", "new", "peak_statistic", "peak_p"];
        bool IsShown(int column) => !hidden.Concat(lists).Contains(table.Names[column]);
        int Rank(int column) =>
            Array.IndexOf(leading, table.Names[column]) is >= 0 and var place ? place : leading.Length;
        int[] columns = [.. Indices.Where(table.Names.Count, IsShown).OrderBy(Rank)];
        static string Detail(string name, string list) =>
            $"{char.ToUpperInvariant(name[0])}{Heading(name)[1..]}: {Svg.Shortened(list, LongestList)}.";
        IEnumerable<string> Details(int row) =>
            from cell in table.Names.Zip(table.Rows[row])
            where lists.Contains(cell.First) && cell.Second != "NA"
            select Detail(cell.First, cell.Second);
        string Cell(int row, int column) =>
            table.Rows[row][column] switch
            {
                "TRUE" => "yes",
                "FALSE" => "no",
                "NA" => "-",
                var cell when table.Names[column] == "peak_statistic" =>
                    $"{double.Parse(cell, CultureInfo.InvariantCulture):0.00}",
                var cell
                    when table.Names[column] is "size_mm3" or "area_mm2" or "x" or "y" or "z"
                        && run.Input.Request.By is null =>
                    $"{Math.Round(double.Parse(cell, CultureInfo.InvariantCulture)) + 0.0:N0}",
                var cell => Short(cell),
            };
        string[] Row(int row) => [.. columns.Select(column => Cell(row, column)), string.Join(" ", Details(row))];
        page.Table([.. columns.Select(column => Heading(table.Names[column], run))], shown.Select(Row));
    }

    public static void AddAtlas(Page page, Run run)
    {
        if (run.Atlas is not { Rows.Count: > 0 } table)
            return;
        page.Add("h2", "The parts of the atlas");
        string more =
            table.Rows.Count > MostRows ? " These have most discoveries, and the JSON summary has them all." : "";
        page.Add("p", FindingWording.Atlas(run) + more);
        page.Table(
            [.. table.Names.Select(name => Heading(name, run))],
            table.Rows.Take(MostRows).Select(row => Array.ConvertAll(row, cell => cell == "NA" ? "-" : cell))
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
        string[] Row(int i, int k) =>
            [.. rows[k].Take(MostColumns).Select(Short), .. own.Select(column => Number(column.ValueAt(i)))];
        page.Table([.. names.Take(MostColumns), .. own.Select(column => column.Name)], top.Select(Row));
    }

    private static string Heading(string name, Run run) =>
        name == "peak_statistic" ? $"peak {run.Input.Shown.Name}" : Heading(name);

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
