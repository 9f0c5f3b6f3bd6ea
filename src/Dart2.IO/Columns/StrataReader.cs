namespace Dart2.IO;

/// <summary>The columns whose values split a table into separate analyses.</summary>
internal sealed class StrataReader(Table table, string? names)
{
    public LabelColumn[] Readers { get; } =
    [.. table.FindAll(names, Setting.By).Select(column => new LabelColumn(table, column))];

    public int[] Columns => Array.ConvertAll(Readers, reader => reader.Column);

    /// <summary>Each row's stratum, once the columns are read. Null if there are none.</summary>
    public int[]? Codes =>
        field ??= Readers.Length == 0 ? null : Readers.Select(column => column.Codes()).Aggregate(Crossed);

    public (string Name, Func<int, string?> ValueOf)[] Named =>
        [.. Readers.Select(reader => (table.Names[reader.Column], (Func<int, string?>)(row => reader[row])))];

    public Strata? Finish() =>
        Codes is null
            ? null
            : new Strata(
                Adopt.Categories(string.Join(',', Columns.Select(column => table.Names[column])), Codes, Category)
            );

    /// <summary>A code for each pair of codes, in their order.</summary>
    private static int[] Crossed(int[] first, int[] second)
    {
        Dictionary<(int, int), int> codes = first
            .Zip(second)
            .Distinct()
            .Order()
            .Index()
            .ToDictionary(pair => pair.Item, pair => pair.Index);
        return Arrays.Of(first.Length, row => codes[(first[row], second[row])]);
    }

    private string? Category(int row) =>
        Readers is [var only] ? only[row] : string.Join(", ", Readers.Select(column => column[row] ?? "NA"));
}
