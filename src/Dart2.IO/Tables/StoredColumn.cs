namespace Dart2.IO;

/// <summary>A column in memory, in the type that its file gave it.</summary>
internal abstract class StoredColumn(string name)
{
    public string Name => name;

    /// <summary>Gives a reader the cell of one row. Returns the reader's complaint, if it has one.</summary>
    public abstract string? Feed(ColumnReader reader, int row);

    /// <summary>Adds a cell to a table that is being written. Returns whether a spreadsheet would run it.</summary>
    public abstract bool Write(int row, OutputBuffer output, byte separator);

    public abstract string Text(int row);
}

/// <summary>Numbers, with NaN for missing.</summary>
internal sealed class StoredNumbers(string name, double[] values) : StoredColumn(name)
{
    public double[] Values => values;

    public override string? Feed(ColumnReader reader, int row) => reader.Take(row, values[row]);

    public override bool Write(int row, OutputBuffer output, byte separator)
    {
        output.AddNumber(values[row]);
        return false;
    }

    public override string Text(int row) =>
        Cells.Text(NumberFormatter.Spell(values[row], stackalloc byte[NumberFormatter.Room]));
}

/// <summary>Text, as UTF-8 with no string for a cell. An empty cell is missing.</summary>
internal sealed class StoredTexts(string name, Func<int, ReadOnlySpan<byte>> cellOf) : StoredColumn(name)
{
    public static StoredTexts Of(string name, IEnumerable<string> cells)
    {
        byte[][] bytes = [.. cells.Select(System.Text.Encoding.UTF8.GetBytes)];
        return new(name, row => bytes[row]);
    }

    public override string? Feed(ColumnReader reader, int row) => reader.Take(row, Cells.Trim(cellOf(row)));

    public override bool Write(int row, OutputBuffer output, byte separator) =>
        TableWriter.AddGuarded(output, cellOf(row), separator);

    public override string Text(int row) => Cells.Text(cellOf(row));
}
