namespace Dart2.IO;

/// <summary>Collects one column into flat arrays. Rows arrive from several threads, each row once.</summary>
internal abstract class ColumnReader(int column)
{
    public int Column => column;

    /// <summary>Takes a trimmed cell. Returns its fault and the remedy, if it has one.</summary>
    public abstract string? Take(int row, ReadOnlySpan<byte> cell);

    /// <summary>Takes a cell that was stored as a number. A reader of names sees it as it would be printed.</summary>
    public virtual string? Take(int row, double value) =>
        Take(row, NumberFormatter.Spell(value, stackalloc byte[NumberFormatter.Room]));

    public virtual void Skip(int row) => Take(row, []);
}

/// <summary>The hash of each id, for breaking ties.</summary>
internal sealed class HashColumn(Table table, int column) : ColumnReader(column)
{
    public ulong[] Hashes { get; } = Arrays.Uninitialised<ulong>(table.Rows);

    public override string? Take(int row, ReadOnlySpan<byte> cell)
    {
        Hashes[row] = TieBreaker.Hash(cell);
        return null;
    }
}

/// <summary>A string for each cell.</summary>
internal sealed class TextColumn(Table table, int column) : ColumnReader(column)
{
    public string[] Values { get; } = new string[table.Rows];

    public override string? Take(int row, ReadOnlySpan<byte> cell)
    {
        Values[row] = Cells.Text(cell);
        return null;
    }
}

/// <summary>A column of true and false.</summary>
internal sealed class TruthColumn(Table table, int column) : ColumnReader(column)
{
    public bool?[] Values { get; } = new bool?[table.Rows];

    public override string? Take(int row, ReadOnlySpan<byte> cell)
    {
        if (Cells.IsMissing(cell))
            return null;
        Values[row] = Cells.Text(cell).ToUpperInvariant() switch
        {
            "TRUE" or "T" or "YES" or "1" or "1.0" => true,
            "FALSE" or "F" or "NO" or "0" or "0.0" => false,
            _ => null,
        };
        return Values[row] is null
            ? $"{InputException.Quote(Cells.Text(cell))} is not TRUE or FALSE. Mark each true signal TRUE or 1, "
                + "and the rest FALSE or 0."
            : null;
    }
}

/// <summary>A column that may turn out to be numbers or text.</summary>
internal sealed class MaybeNumberColumn(Table table, int column) : ColumnReader(column)
{
    public double[] Values { get; } = Arrays.Uninitialised<double>(table.Rows);

    public bool HasText { get; private set; }

    public bool HasComma { get; private set; }

    public override string? Take(int row, ReadOnlySpan<byte> cell)
    {
        NumberForm form = NumberParser.Parse(cell, out Values[row]);
        if (form == NumberForm.NotANumber)
            (HasText, Values[row]) = (true, double.NaN);
        if (form.HasComma())
            HasComma = true;
        return null;
    }

    public override string? Take(int row, double value)
    {
        Values[row] = value;
        return null;
    }
}
