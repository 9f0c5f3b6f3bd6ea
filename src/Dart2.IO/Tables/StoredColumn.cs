using System.Globalization;

namespace Dart2.IO;

/// <summary>A column in memory, in the type that its file gave it.</summary>
internal abstract class StoredColumn(string name)
{
    public string Name => name;

    /// <summary>Gives a reader the cell of one row. Returns the reader's complaint, if it has one.</summary>
    public abstract string? Feed(ColumnReader reader, int row);

    public abstract string Text(int row);
}

/// <summary>Numbers, with NaN for missing.</summary>
internal sealed class StoredNumbers(string name, double[] values) : StoredColumn(name)
{
    public double[] Values => values;

    /// <summary>Whether the file had them in single precision, whose digits alone are then written.</summary>
    public bool IsSingle { get; init; }

    public override string? Feed(ColumnReader reader, int row) => reader.Take(row, values[row]);

    public override string Text(int row) =>
        Cells.Text(NumberFormatter.Spell(Shown(row), stackalloc byte[NumberFormatter.Room]));

    public double Shown(int row) =>
        IsSingle
            ? double.Parse(((float)values[row]).ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
            : values[row];
}

/// <summary>Text, as UTF-8 with no string for a cell. An empty cell is missing.</summary>
internal sealed class StoredTexts(string name, Func<int, ReadOnlySpan<byte>> cellOf) : StoredColumn(name)
{
    /// <summary>Whether it came from a file of text, which does not say what is a number.</summary>
    public bool MayBeNumbers { get; init; }

    public static StoredTexts Of(string name, IEnumerable<string> cells, bool mayBeNumbers = false)
    {
        byte[][] bytes = [.. cells.Select(System.Text.Encoding.UTF8.GetBytes)];
        return new(name, row => bytes[row]) { MayBeNumbers = mayBeNumbers };
    }

    public override string? Feed(ColumnReader reader, int row) => reader.Take(row, Cells.Trim(cellOf(row)));

    public ReadOnlySpan<byte> Cell(int row) => cellOf(row);

    public override string Text(int row) => Cells.Text(cellOf(row));
}

/// <summary>A column that can be passed through to another Parquet file, and not read.</summary>
internal sealed class StoredNested(string name) : StoredColumn(name)
{
    public const string Cause = "holds lists, records or another type that is neither numbers nor text";

    public override string? Feed(ColumnReader reader, int row) =>
        reader is MaybeNumberColumn or TextColumn ? reader.Take(row, "?"u8) : $"it {Cause}. Name another column.";

    public override string Text(int row) => "";
}
