namespace Dart2.IO;

/// <summary>
/// The input with a second table's columns after its own, joined by id. Both stay their owners' to close.
/// </summary>
internal sealed class JoinedTable(Table input, Table other, IdJoin join) : Table(input.File)
{
    private readonly int[] added = Indices.Where(other.Names.Length, column => column != join.Column);
    private readonly ILookup<int, int> rowsOf = Indices.UpTo(input.Rows).ToLookup(row => join.Rows[row]);

    public override string[] Names => field ??= [.. input.Names, .. added.Select(column => other.Names[column])];

    public override int Rows => input.Rows;

    /// <summary>Whether any of the second table's columns has been asked for.</summary>
    public bool WasUsed { get; private set; }

    public override string Place(int row) => input.Place(row);

    public override bool IsText(int column) => IsOwn(column) ? input.IsText(column) : other.IsText(InOther(column));

    public override void Read(RowFilter? filter, params ColumnReader[] readers)
    {
        if (Array.FindAll(readers, reader => IsOwn(reader.Column)) is { Length: > 0 } own)
            input.Read(filter, own);
        foreach (ColumnReader reader in readers.Where(reader => !IsOwn(reader.Column)))
        {
            WasUsed = true;
            int column = InOther(reader.Column);
            foreach (int row in rowsOf[-1])
                reader.Skip(row);

            // The table itself looks for doubtful commas only in the columns that it knows to be numbers.
            if (reader is NumberColumn)
                other.Read(null, new NumberColumn(other, column, NumberKind.Any));
            other.Read(null, new Relay(column, reader, rowsOf, filter));
        }
    }

    public override void ReadMatrix(int[] columns, Func<int, bool> isWanted, Action<int, int, double> store) =>
        input.ReadMatrix(columns, isWanted, store);

    public override Dictionary<int, string[]> CellsOf(int[] rows, int columns)
    {
        Dictionary<int, string[]> own = input.CellsOf(rows, Math.Min(columns, input.Names.Length));
        Dictionary<int, string[]> theirs = other.CellsOf(
            [.. rows.Select(row => join.Rows[row]).Where(row => row >= 0).Distinct().Order()],
            other.Names.Length
        );
        return own.ToDictionary(
            row => row.Key,
            row =>
                row.Value.Concat(added.Select(column => theirs.GetValueOrDefault(join.Rows[row.Key])?[column] ?? ""))
                    .Take(columns)
                    .ToArray()
        );
    }

    private bool IsOwn(int column) => column < input.Names.Length;

    private int InOther(int column) => added[column - input.Names.Length];

    /// <summary>Hands each of the second table's cells to the input's rows that have its id.</summary>
    private sealed class Relay(int column, ColumnReader reader, ILookup<int, int> rowsOf, RowFilter? filter)
        : ColumnReader(column)
    {
        public override string? Take(int row, ReadOnlySpan<byte> cell)
        {
            foreach (int own in rowsOf[row])
            {
                if (reader.Take(own, filter?.Excluded[own] == true ? [] : cell) is { } fault)
                    return fault;
            }

            return null;
        }

        public override string? Take(int row, double value) =>
            rowsOf[row]
                .Select(own => reader.Take(own, filter?.Excluded[own] == true ? double.NaN : value))
                .FirstOrDefault(fault => fault is not null);
    }
}
