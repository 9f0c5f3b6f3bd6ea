namespace Dart2.IO;

/// <summary>A table from a binary file, whose columns are held in memory in their own types.</summary>
internal sealed class StoredTable(InputFile file, StoredColumn[] stored, int count) : Table(file)
{
    // The rows of a matrix are filled a few at a time, so that they stay in the cache while the columns go by.
    private const int MatrixRowsAtOnce = 256;

    public override string[] Names { get; } = Array.ConvertAll(stored, column => column.Name);

    public override int Rows => count;

    public IReadOnlyList<StoredColumn> Columns => stored;

    /// <summary>Null if the file is not of a binary format.</summary>
    public static StoredTable? TryOpen(InputFile file, TableOptions options)
    {
        if (!ColumnFile.IsIn(file.Bytes))
            return null;
        if (options.Sheet is not null)
            throw file.NoWorkbook();
        StoredTable table = ColumnFile.Read(file);
        return table.Rows > 0
            ? table
            : throw file.Error("there is a header but no rows. Check that the file is complete.");
    }

    public override string Place(int row) => $"row {row + 1}";

    public override bool IsText(int column) => stored[column] is StoredTexts;

    public override void Read(RowFilter? filter, params ColumnReader[] readers) =>
        Parallelism.ForRanges(Rows, (start, end) =>
        {
            foreach (ColumnReader reader in readers)
            {
                StoredColumn column = stored[reader.Column];
                for (int row = start; row < end; row++)
                {
                    if (filter is not null && filter.Excluded[row])
                        reader.Skip(row);
                    else if (column.Feed(reader, row) is { } fault)
                        throw Error(row, reader.Column, fault);
                }
            }
        });

    public override void ReadMatrix(int[] columns, Func<int, bool> isWanted, Action<int, int, double> store)
    {
        double Parsed(int row, int column) =>
            NumberParser.Parse(stored[column].Text(row), out double value)
                is NumberForm.Plain
                    or NumberForm.DecimalPoint
                ? value
                : throw Error(row, column, NotANumber(stored[column].Text(row)));

        Parallelism.ForRanges(
            Rows,
            (start, end) =>
            {
                int[] wanted = [.. Enumerable.Range(start, end - start).Where(isWanted)];
                for (int k = 0; k < columns.Length; k++)
                {
                    double[]? numbers = (stored[columns[k]] as StoredNumbers)?.Values;
                    foreach (int row in wanted)
                        store(row, k, numbers?[row] ?? Parsed(row, columns[k]));
                }
            },
            MatrixRowsAtOnce
        );
    }

    public override Dictionary<int, string[]> CellsOf(int[] rows, int columns) =>
        rows.ToDictionary(row => row, row => stored.Take(columns).Select(column => column.Text(row)).ToArray());
}
