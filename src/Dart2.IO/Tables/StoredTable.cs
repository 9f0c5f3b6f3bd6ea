namespace Dart2.IO;

/// <summary>A table from a binary file, whose columns are held in memory in their own types.</summary>
/// <param name="file">The file.</param>
/// <param name="names">The columns.</param>
/// <param name="load">Reads one, when it is first needed.</param>
/// <param name="count">The number of rows.</param>
internal sealed class StoredTable(InputFile file, string[] names, Func<int, StoredColumn> load, int count) : Table(file)
{
    // The rows of a matrix are filled a few at a time, so that they stay in the cache while the columns go by.
    private const int MatrixRowsAtOnce = 256;
    private const int ManyRows = 1_000_000;

    private Lazy<StoredColumn>[] stored = Unread(names.Length, load);

    public StoredTable(InputFile file, StoredColumn[] columns, int count)
        : this(file, Array.ConvertAll(columns, column => column.Name), column => columns[column], count) { }

    public override string[] Names => names;

    public bool IsParquet { get; init; }

    public override int Rows => count;

    public IEnumerable<StoredColumn> Columns => stored.Select(column => column.Value);

    /// <summary>
    /// Lets the analysis have the memory of the columns that were read. One that is needed again is read again.
    /// </summary>
    public void Release()
    {
        stored = Unread(names.Length, load);
        if (Rows >= ManyRows)
            GC.Collect();
    }

    public override string Place(int row) => $"row {row + 1}";

    public override bool IsText(int column) => Stored(column) is StoredTexts { MayBeNumbers: false };

    public override StoredColumn Stored(int column) => stored[column].Value;

    public override void Read(RowFilter? filter, params ColumnReader[] readers)
    {
        Array.ForEach(readers, reader => Stored(reader.Column));
        Parallelism.ForRanges(Rows, (start, end) =>
        {
            foreach (ColumnReader reader in readers)
            {
                StoredColumn column = Stored(reader.Column);
                for (int row = start; row < end; row++)
                {
                    if (filter is not null && filter.Excluded[row])
                        reader.Skip(row);
                    else if (column.Feed(reader, row) is { } fault)
                        throw Error(row, reader.Column, fault);
                }
            }
        });
    }

    public override void ReadMatrix(int[] columns, Func<int, bool> isWanted, Action<int, int, double> store)
    {
        Array.ForEach(columns, column => Stored(column));
        double Parsed(int row, int column) =>
            NumberParser.Parse(Stored(column).Text(row), out double value)
                is NumberForm.Plain
                    or NumberForm.DecimalPoint
                ? value
                : throw Error(row, column, NotANumber(Stored(column).Text(row)));

        Parallelism.ForRanges(
            Rows,
            (start, end) =>
            {
                int[] wanted = [.. Enumerable.Range(start, end - start).Where(isWanted)];
                for (int k = 0; k < columns.Length; k++)
                {
                    double[]? numbers = (Stored(columns[k]) as StoredNumbers)?.Values;
                    foreach (int row in wanted)
                        store(row, k, numbers?[row] ?? Parsed(row, columns[k]));
                }
            },
            MatrixRowsAtOnce
        );
    }

    public override Dictionary<int, string[]> CellsOf(int[] rows, int columns) =>
        rows.ToDictionary(row => row, row => Columns.Take(columns).Select(column => column.Text(row)).ToArray());

    private static Lazy<StoredColumn>[] Unread(int count, Func<int, StoredColumn> load) =>
        [.. Enumerable.Range(0, count).Select(column => new Lazy<StoredColumn>(() => load(column)))];
}
