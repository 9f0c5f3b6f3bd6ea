namespace Dart2.IO;

/// <summary>A chromosome and a position in one cell: chr2:900, 2:900:A:G, 2_900_A_G or chr2:900-950.</summary>
internal sealed class LocusColumn(Table table, int column) : ColumnReader(column)
{
    public LabelColumn Chromosomes { get; } = new(table, column);

    public NumberColumn Positions { get; } = new(table, column, NumberKind.Coordinate);

    public override string? Take(int row, ReadOnlySpan<byte> cell)
    {
        if (Cells.IsMissing(cell))
            return Chromosomes.Take(row, []) ?? Positions.Take(row, []);

        // A contig's own name may hold an underscore.
        int colon = cell.IndexOf((byte)':');
        int split = colon >= 0 ? colon : cell.IndexOfAny((byte)'_', (byte)'-');
        ReadOnlySpan<byte> rest = cell[(split + 1)..];
        int digits = rest.IndexOfAnyExceptInRange((byte)'0', (byte)'9') is >= 0 and var end ? end : rest.Length;
        if (
            split <= 0
            || digits == 0
            || rest[digits..] is not ([] or [(byte)':' or (byte)'_' or (byte)'-' or (byte)'[', ..])
        )
            return $"{InputException.Quote(Cells.Text(cell))} is not a position like chr2:900. Write NA, or name "
                + $"two columns, as in {Setting.Position.To("CHROM,POS")}.";
        return Chromosomes.Take(row, cell[..split]) ?? Positions.Take(row, rest[..digits]);
    }
}
