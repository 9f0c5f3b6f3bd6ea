using System.Text;

namespace Dart2.IO;

/// <summary>Finds the row that a cell of a graph's file names. It goes by hashes, as edges can be millions.</summary>
internal sealed class NodeIndex
{
    private readonly Dictionary<ulong, int> rowOf;
    private readonly TieBreaker ties;

    public NodeIndex(IdSource ids, TieBreaker ties, string source)
    {
        this.ties = ties;
        int[] rows = ids.InStrata();
        rowOf = new(ids.Strata is null ? rows.Length : 0);
        foreach (int row in rows)
        {
            if (rowOf.TryGetValue(ties.HashOf(row), out int before) && ids.ShareStratum(before, row))
                throw new InputException(
                    $"{ids.Name}, {ids.PlaceOf(row)}: the id {InputException.Quote(ids.IdOf(row) ?? "")} is "
                        + $"repeated, and each must be one node of {source}. Keep one row for each id with "
                        + $"{Setting.Where}, or analyse each contrast apart with {Setting.By}."
                );
            rowOf[ties.HashOf(row)] = row;
        }
    }

    public int Count => rowOf.Count;

    /// <summary>Whether some cell matched only without the number of its species, as STRING writes it.</summary>
    public bool SawSpecies { get; private set; }

    /// <summary>The one row that stands for all those with this one's id.</summary>
    public int NodeOf(int row) => rowOf[ties.HashOf(row)];

    public bool Has(string cell) => Find(Encoding.UTF8.GetBytes(cell)) >= 0;

    /// <summary>-1 if the cell names no tested id.</summary>
    public int Find(ReadOnlySpan<byte> cell)
    {
        if (cell.IsEmpty)
            return -1;
        if (rowOf.TryGetValue(TieBreaker.Hash(cell), out int row))
            return row;
        ReadOnlySpan<byte> plain = Plain(cell);
        if (plain.Length == cell.Length || !rowOf.TryGetValue(TieBreaker.Hash(plain), out row))
            return -1;
        SawSpecies |= !char.IsAsciiDigit((char)plain[0]);
        return row;
    }

    /// <summary>
    /// 9606.TP53 is TP53. And 12.0 is 12: NumPy and pandas write whole numbers so when they stand beside lengths.
    /// </summary>
    public static ReadOnlySpan<byte> Plain(ReadOnlySpan<byte> cell)
    {
        int point = cell.IndexOfAnyExceptInRange((byte)'0', (byte)'9');
        if (point <= 0 || cell[point..] is not [(byte)'.', var next, ..])
            return cell;
        if (!char.IsAsciiDigit((char)next))
            return cell[(point + 1)..];
        return NumberParser.Parse(cell, out double value) == NumberForm.DecimalPoint && double.IsInteger(value)
            ? NumberFormatter.Spell(value, new byte[NumberFormatter.Room])
            : cell;
    }
}

/// <summary>For each cell of a column, the row that it names, or -1.</summary>
internal sealed class NodeColumn(Table table, int column, NodeIndex nodes) : ColumnReader(column)
{
    public int[] Rows { get; } = Arrays.Uninitialised<int>(table.Rows);

    public override string? Take(int row, ReadOnlySpan<byte> cell)
    {
        Rows[row] = nodes.Find(cell);
        return null;
    }
}
