namespace Dart2.IO;

/// <summary>Where a matrix names its features: in one of its columns, or in its header.</summary>
internal static class MatrixLabels
{
    // Ids that are numbers, under no telling name, are looked for only in the first few columns.
    private const int FirstColumns = 3;

    // Each column that is tried is read whole.
    private const int MostColumns = 16;

    // A column of ids has few repeats.
    private const double LeastShareDistinct = 0.9;

    // A long table has each id at least twice, which its first rows show. Three rows could be so by chance.
    private const int LeastRowsOfLongTable = 4;
    private const int MostRowsOfLongTable = 1_000_000;

    /// <summary>The columns that may hold ids: the first, and others whose name or last cell suggests it.</summary>
    public static IEnumerable<int> Columns(Table matrix)
    {
        string[] last = matrix.Row(matrix.Rows - 1);
        bool MayHoldIds(int column) =>
            column < FirstColumns
            || NumberParser.IsWord(last[column])
            || ColumnNames.DescribesFeature(matrix.Names[column]);
        return Enumerable.Range(0, last.Length).Where(MayHoldIds).Take(MostColumns);
    }

    /// <summary>All that could name a feature, whichever way round the matrix is.</summary>
    public static string[] All(Table matrix)
    {
        string[][] columns = [.. Columns(matrix).Select(matrix.Texts)];
        string[][] unique = Array.FindAll(columns, cells =>
            cells.Distinct().Count() > LeastShareDistinct * cells.Length
        );
        string[][] named = Array.FindAll(unique, cells => !cells.Any(NumberParser.IsNumber));
        return
        [
            .. InHeader(matrix.Names),
            .. columns[0],
            .. (named.Length > 0 ? named : unique).SelectMany(cells => cells),
        ];
    }

    /// <summary>The header as ids. PLINK adds the counted allele to each variant's name.</summary>
    public static string[] InHeader(string[] names) => IsPlink(names) ? Array.ConvertAll(names, WithoutAllele) : names;

    /// <summary>With a row for each sample, the columns before this one describe the samples.</summary>
    public static int FirstInHeader(string[] names) =>
        IsPlink(names) ? Array.IndexOf(names, "PHENOTYPE") + 1
        : IsMothur(names) ? 3
        : 1;

    public static bool IsMothur(string[] names) => names is ["label", "Group", ['n', 'u', 'm', ..], ..];

    /// <summary>Refuses a matrix that has no header, and a long table.</summary>
    public static void RefuseOtherForms(Table matrix, IdColumn labels, IdSource ids)
    {
        if (matrix is Container)
            return;
        string name = matrix.Names[labels.Column];
        if (
            matrix.Names.Skip(labels.Column + 1).Any(NumberParser.IsNumber)
            && ids.InStrata().Any(row => ids.IdOf(row) == name)
            && !labels.Cells.Contains(name)
        )
            throw matrix.File.Error(
                $"it has no header: its first row is {InputException.Quote(name)}. Add a line that names the samples."
            );
        int rows = Math.Min(labels.Cells.Length, MostRowsOfLongTable);
        if (rows >= LeastRowsOfLongTable && 2 * labels.Cells.Take(rows).Distinct().Count() <= rows)
            throw matrix.File.Error(
                "its ids are repeated, as in a long table with a row for each feature in each sample. Make it wide, "
                    + "with a column for each sample: tidyr::pivot_wider() in R, or DataFrame.pivot() in pandas."
            );
    }

    private static bool IsPlink(string[] names) =>
        names.Take(7).Contains("PHENOTYPE") && names.Take(2).Any(name => name.TrimStart('#') == "IID");

    private static string WithoutAllele(string name) =>
        name.LastIndexOf('_') is > 0 and var end && name[end..] != "_HET" ? name[..end] : name;
}
