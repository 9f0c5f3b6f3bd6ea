namespace Dart2.IO;

/// <summary>Splits a column such as "p__Firmicutes; f__Lachnospiraceae" into a column for each rank.</summary>
internal static class Lineages
{
    /// <summary>The column itself, unless most of its names are lineages.</summary>
    public static Covariate[] Ranks(LabelColumn column, string name)
    {
        int[] codes = column.Codes();
        bool IsUsedBy(char mark) =>
            2 * column.Texts.Count(text => text.Contains(mark, StringComparison.Ordinal)) > column.Texts.Count;
        char separator = Array.Find([';', '|'], IsUsedBy);
        if (separator == default)
            return [Adopt.Categories(name, codes, row => column[row])];

        Dictionary<string, string[]> paths = column.Texts.ToDictionary(
            text => text,
            text => text.Split(separator, StringSplitOptions.TrimEntries)
        );
        string[] PathOf(int row) => column[row] is { } text ? paths.GetValueOrDefault(text) ?? [text] : [];

        // A rank that is only a prefix, like "g__", is unknown.
        string? Taxon(int row, int rank) =>
            PathOf(row).ElementAtOrDefault(rank) is { } taxon and not ("" or [_, '_', '_'] or "__") ? taxon : null;

        // A last rank that names each test alone groups nothing.
        int ranks = Math.Min(paths.Values.Max(path => path.Length), TreeOptions.MostLayers - 1);
        bool IsUnique(int rank) =>
            Enumerable
                .Range(0, codes.Length)
                .Where(row => Taxon(row, rank) is not null)
                .CountBy(row => string.Join(separator, PathOf(row)[..(rank + 1)]))
                .All(node => node.Value == 1);
        while (ranks > 1 && IsUnique(ranks - 1))
            ranks--;
        return
        [
            .. Enumerable
                .Range(0, ranks)
                .Select(rank => Covariate.FromCategories(name, [.. codes.Select((_, row) => Taxon(row, rank))])),
        ];
    }
}
