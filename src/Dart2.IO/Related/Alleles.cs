namespace Dart2.IO;

/// <summary>The allele that each variant's effect counts, and the other one if the table names it.</summary>
internal sealed class Alleles(LabelColumn counted, LabelColumn? other)
{
    // In order of preference: PLINK's A1 may be either REF or ALT. Naming the wrong one for every row does no harm.
    private static readonly (string Counted, string Other)[] Pairs =
    [
        ("effectallele", "otherallele"),
        ("ea", "nea"),
        ("ea", "oa"),
        ("testedallele", "otherallele"),
        ("a1", "a2"),
        ("a1", "omitted"),
        ("allele1", "allele0"),
        ("allele1", "allele2"),
        ("alt", "ref"),
    ];

    /// <summary>Null if the table names no alleles.</summary>
    public static Alleles? Read(Table table)
    {
        int Find(string name) => Array.FindIndex(table.Names, own => ColumnNames.Bare(own) == name);
        if (Pairs.FirstOrDefault(pair => Find(pair.Counted) >= 0).Counted is not { } name)
            return null;
        LabelColumn[] columns =
        [
            .. Pairs
                .Where(pair => pair.Counted == name)
                .Select(pair => pair.Other)
                .Prepend(name)
                .Select(Find)
                .Where(column => column >= 0)
                .Take(2)
                .Select(column => new LabelColumn(table, column)),
        ];
        table.Read(null, columns);
        bool areBases =
            2 * Indices.Count(table.Rows, row => columns[0][row]?.All("ACGTacgtID-".Contains) == true) > table.Rows;
        return areBases ? new(columns[0], columns.ElementAtOrDefault(1)) : null;
    }

    public string Counted(int row) => counted[row]?.ToUpperInvariant() ?? "";

    /// <summary>
    /// 1 if both rows count one allele, -1 if they count opposite ones, and NaN if they are other variants.
    /// </summary>
    public double Agreement(int row, Alleles theirs, int theirRow)
    {
        (string a, string? b) = (Counted(row), Other(row));
        (string x, string? y) = (theirs.Counted(theirRow), theirs.Other(theirRow));
        if (a == "" || x == "")
            return double.NaN;
        if (b is null || y is null)
            return a == x ? 1
                : b == x || a == y || (b ?? y) is null ? -1
                : double.NaN;

        double On(string first, string second) =>
            (first, second) == (a, b) ? 1
            : (first, second) == (b, a) ? -1
            : double.NaN;
        return On(x, y) is var same && !double.IsNaN(same) ? same : On(OtherStrand(x), OtherStrand(y));
    }

    private string? Other(int row) => other?[row]?.ToUpperInvariant();

    private static string OtherStrand(string bases) =>
        string.Concat(
            bases.Reverse().Select(letter => "ACGT".IndexOf(letter) is >= 0 and var place ? "TGCA"[place] : letter)
        );
}
