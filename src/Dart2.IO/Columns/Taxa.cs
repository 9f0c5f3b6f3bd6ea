namespace Dart2.IO;

/// <summary>Names a set of rows by the finest taxon that they share.</summary>
internal static class Taxa
{
    private static readonly string[] Ranks =
    [
        "domain",
        "kingdom",
        "phylum",
        "class",
        "order",
        "family",
        "genus",
        "species",
    ];
    private static readonly string[] Lineages = ["taxon", "taxonomy", "lineage", "cladename"];

    /// <summary>The columns that hold a taxonomy, coarsest first.</summary>
    public static int[] ColumnsIn(string[] names)
    {
        int[] Named(string[] wanted) =>
            [
                .. wanted
                    .Select(rank => Array.FindLastIndex(names, name => ColumnNames.Bare(name) == rank))
                    .Where(column => column >= 0),
            ];
        return
            Named(Ranks) is var ranks
            && (ranks.Length > 1 || (ranks is [int only] && ColumnNames.Bare(names[only]) is not ("order" or "class")))
            ? ranks
            : [.. Named(Lineages).OrderDescending().Take(1)];
    }

    public static string? Common(IEnumerable<string[]> rows, int[] columns)
    {
        string[][] paths =
        [
            .. rows.Select(cells =>
                columns.SelectMany(column => cells[column].Split([';', '|'], StringSplitOptions.TrimEntries)).ToArray()
            ),
        ];
        return paths[0]
            .TakeWhile((taxon, rank) => paths.All(path => path.ElementAtOrDefault(rank) == taxon))
            .LastOrDefault(IsKnown);
    }

    private static bool IsKnown(string taxon) =>
        taxon.ToLowerInvariant() is not ("" or "na" or "unclassified" or "unknown" or "uncultured" or [_, '_', '_']);
}
