namespace Dart2.IO;

/// <summary>The allele that each variant's effect counts, and the other one if the table names it.</summary>
/// <param name="counted">The column of the first.</param>
/// <param name="others">A column of the second, or else REF and ALT, of which the first is one.</param>
internal sealed class Alleles(LabelColumn counted, LabelColumn[] others)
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
        if (columns.Length == 1 && Find("ref") >= 0 && Find("alt") >= 0)
            columns = [columns[0], new(table, Find("ref")), new(table, Find("alt"))];
        table.Read(null, columns);
        bool areBases =
            2 * Indices.Count(table.Rows, row => columns[0][row]?.All("ACGTacgtID-".Contains) == true) > table.Rows;
        return areBases ? new(columns[0], columns[1..]) : null;
    }

    public string Counted(int row) => counted[row]?.ToUpperInvariant() ?? "";

    public AlleleMatch Match(int row, Alleles theirs, int theirRow)
    {
        (string a, string? b) = (Counted(row), Other(row));
        (string x, string? y) = (theirs.Counted(theirRow), theirs.Other(theirRow));
        if (a == "" || x == "")
            return new(float.NaN);
        AlleleMatch match =
            b is not null && y is not null ? OfPairs(a, b, x, y)
            : y is null ? OfLone(x, a, b)
            : OfLone(a, x, y);
        return match with { IsPalindrome = b == OtherStrand(a) || y == OtherStrand(x) };
    }

    private static AlleleMatch OfPairs(string a, string b, string x, string y)
    {
        float On(string first, string second) =>
            (first, second) == (a, b) ? 1
            : (first, second) == (b, a) ? -1
            : float.NaN;
        if (On(x, y) is var same && !float.IsNaN(same))
            return new(same);
        float turned = On(OtherStrand(x), OtherStrand(y));
        return new(turned, IsOtherStrand: !float.IsNaN(turned));
    }

    /// <summary>A lone allele's complement may be itself on the other strand, or the other allele.</summary>
    private static AlleleMatch OfLone(string lone, string counted, string? other)
    {
        if (lone == counted)
            return new(1);
        string turned = OtherStrand(lone);
        if (turned == counted)
            return new(float.NaN, IsOtherStrand: other is not null && other != lone);
        return other is null || other == lone ? new(-1) : new(float.NaN, IsOtherStrand: turned == other);
    }

    private string? Other(int row)
    {
        string? In(int column) => others[column][row]?.ToUpperInvariant();
        return others.Length switch
        {
            0 => null,
            1 => In(0),
            _ when In(0) == Counted(row) => In(1),
            _ => In(1)?.Split(',').Contains(Counted(row)) == true ? In(0) : null,
        };
    }

    private static string OtherStrand(string bases) =>
        string.Concat(
            bases.Reverse().Select(letter => "ACGT".IndexOf(letter) is >= 0 and var place ? "TGCA"[place] : letter)
        );
}
