namespace Dart2.IO;

/// <summary>
/// Names each cell of an array by several columns: a site and its place on each axis, or the two nodes of a link.
/// </summary>
internal sealed class CellKeys
{
    private readonly string[] labelNames;
    private readonly string[] axisNames;

    public CellKeys(Table table, int[] labels, int[] axes)
    {
        labelNames = Array.ConvertAll(labels, column => table.Names[column]);
        axisNames = Array.ConvertAll(axes, column => table.Names[column]);
        Labels = Array.ConvertAll(labels, column => new LabelColumn(table, column, missingIsBlank: false));
        NumberColumn[] numbers = Array.ConvertAll(axes, column => new NumberColumn(
            table,
            column,
            NumberKind.Coordinate
        ));
        HashColumn[] hashes = Array.ConvertAll(labels, column => new HashColumn(table, column));
        table.Read(null, [.. Labels, .. numbers, .. hashes]);
        Axes = Array.ConvertAll(numbers, column => column.Values);
        LabelHashes = Array.ConvertAll(hashes, column => column.Hashes);

        // A sum, so that a link is the same from either end.
        ulong Hash(int row)
        {
            ulong hash = 0;
            foreach (ulong[] column in LabelHashes)
                hash += column[row];
            foreach (double[] axis in Axes)
                hash = RandomStream.Mix(hash + Rounded(axis[row]));
            return hash;
        }

        Hashes = Arrays.Of(table.Rows, Hash);
    }

    public LabelColumn[] Labels { get; }

    public double[][] Axes { get; }

    public ulong[][] LabelHashes { get; }

    public ulong[] Hashes { get; }

    public string[] Names => [.. labelNames, .. axisNames];

    public IReadOnlyList<string> AxisNames => axisNames;

    /// <summary>The bits of a number to about twelve digits, so that two programs' ways of writing it agree.</summary>
    public static ulong Rounded(double value) => (BitConverter.DoubleToUInt64Bits(value + 0.0) + 0x800) & ~0xFFFUL;

    /// <summary>As in "Cz, time 0.3" or "V1 - MT".</summary>
    public string this[int row] =>
        Labels.Length == 2
            ? string.Join(" - ", Labels.Select(column => column[row]).Order(StringComparer.Ordinal))
            : string.Join(
                ", ",
                [
                    .. Labels.Select(column => column[row]),
                    .. axisNames.Select((name, axis) => $"{name} {Axes[axis][row]:G12}"),
                ]
            );

    /// <summary>The columns of another table that have these names.</summary>
    public int[] ColumnsIn(Table other) => Array.ConvertAll(Names, name => ColumnIn(other, name));

    /// <summary>Each needed row's row in another table, or -1.</summary>
    public int[] RowsIn(Table other, Func<int, bool> needed, bool mayLack)
    {
        int[] columns = ColumnsIn(other);
        var theirs = new CellKeys(other, columns[..Labels.Length], columns[Labels.Length..]);
        var rowOf = new Dictionary<ulong, int>(other.Rows);
        for (int row = 0; row < other.Rows; row++)
        {
            if (!rowOf.TryAdd(theirs.Hashes[row], row))
                throw other.Error(
                    row,
                    columns[0],
                    $"{InputException.Quote(theirs[row])} comes again. Keep one row for each test, and name "
                        + $"every axis in {Setting.Along} and the sensors with {Setting.Id}."
                );
        }

        int[] rows = Arrays.Of(Hashes.Length, row => needed(row) ? rowOf.GetValueOrDefault(Hashes[row], -1) : -1);
        int[] absent = Indices.Where(rows.Length, row => needed(row) && rows[row] < 0);
        return absent.Length == 0 || (mayLack && rows.Any(row => row >= 0))
            ? rows
            : throw other.File.Error(
                $"it lacks {absent.Length:N0} test(s), such as {InputException.Quote(this[absent[0]])}. Its "
                    + $"first row is {InputException.Quote(theirs[0])}. Give each test a row, "
                    + "under the same names and numbers."
            );
    }

    private int ColumnIn(Table other, string name)
    {
        if (ColumnNames.Matches(other.Names, name).ToArray() is [int column])
            return column;

        // The packages call the sensors "id", whatever the user's own table calls them.
        if (labelNames.SequenceEqual([name]) && Indices.Where(other.Names.Length, other.IsText) is [int text, ..])
            return text;
        throw other.File.Error(
            $"its rows are matched to the tests by the columns {InputException.List(Names)}, and it has no "
                + $"{InputException.Quote(name)}. Add that column."
        );
    }
}
