namespace Dart2.IO;

internal enum NumberKind
{
    Any,
    Coordinate,

    /// <summary>In [0, 1]. One too small for a double is stored as its natural log, which is negative.</summary>
    PValue,
    NegLog10PValue,
    LogPValue,
}

/// <summary>A column of numbers, with NaN for missing.</summary>
internal sealed class NumberColumn(Table table, int column, NumberKind kind) : ColumnReader(column)
{
    /// <summary>How far past 1 a p-value can be from rounding alone, in single precision.</summary>
    public const double Rounding = 1e-6;

    private readonly Lock gate = new();
    private int bounds;

    public double[] Values { get; } = Arrays.Uninitialised<double>(table.Rows);

    public NumberForm Forms { get; private set; }

    public int FirstCommaRow { get; private set; } = int.MaxValue;

    /// <summary>How many p-values were only a bound, as in &lt;2e-16.</summary>
    public int Bounds => bounds;

    public override string? Take(int row, ReadOnlySpan<byte> cell)
    {
        // Nearly every cell is a plain number in range, of a form that has been seen.
        if (
            PlainDecimal.TryParse(cell, out double value, out bool hasPoint)
            && (!hasPoint || Forms.HasFlag(NumberForm.DecimalPoint))
            && IsUsual(value)
        )
        {
            Values[row] = value;
            return null;
        }
        return TakeAny(row, cell);
    }

    /// <summary>What is out of the ordinary is judged, and quoted in any complaint, as text is.</summary>
    public override string? Take(int row, double value)
    {
        bool isOrdinary =
            IsUsual(value)
            && Math.Abs(value) <= Adopt.LargestCoordinate
            && (kind != NumberKind.PValue || value >= NormalTail.Tiny);
        if (!isOrdinary && !double.IsNaN(value))
            return base.Take(row, value);
        Values[row] = value;
        return null;
    }

    private bool IsUsual(double value) =>
        kind switch
        {
            NumberKind.PValue => value is > 0 and <= 1,
            NumberKind.NegLog10PValue => value >= 0,
            NumberKind.LogPValue => value <= 0,
            NumberKind.Any or NumberKind.Coordinate => true,
        };

    private string? TakeAny(int row, ReadOnlySpan<byte> cell)
    {
        ReadOnlySpan<byte> number = cell;
        if (kind == NumberKind.PValue && cell is [(byte)'<', _, ..] && !Cells.IsMissing(cell))
        {
            number = Cells.Trim(cell[(cell[1] == '=' ? 2 : 1)..]);
            if (!NumberParser.IsNumber(number))
                number = cell;
            Interlocked.Increment(ref bounds);
        }

        NumberForm form = NumberParser.Parse(number, out double value);
        if (form == NumberForm.NotANumber)
            return Fault(cell, "is not a number. Correct it, write NA if it is missing, or name another column.");
        if ((form & ~Forms) != 0 || (form.HasComma() && row < FirstCommaRow))
            Note(form, row);
        Values[row] = value;
        switch (kind)
        {
            case NumberKind.PValue when value is > 1 and <= 1 + Rounding:
                Values[row] = 1;
                return null;
            case NumberKind.LogPValue when value > 0:
                return Fault(
                    cell,
                    $"is positive, so it is not the log of a p-value. Use {Setting.NegLog10P} or {Setting.P} if "
                        + "the column holds those."
                );
            case NumberKind.PValue
                when value is < 0 or > 1
                    || (double.IsNegative(value) && value == 0 && double.IsFinite(NumberParser.Log(number))):
                return Fault(
                    cell,
                    $"is not a p-value, which lies from 0 to 1. Correct it, or use {Setting.Z}, {Setting.T}, "
                        + $"{Setting.NegLog10P}, {Setting.Log10P} or {Setting.LnP} "
                        + "if the column holds those."
                );
            case NumberKind.PValue when value < NormalTail.Tiny:
                Values[row] = NumberParser.Log(number) is var log && double.IsFinite(log) ? log : 0;
                return null;
            case NumberKind.NegLog10PValue when value < 0:
                return Fault(
                    cell,
                    $"is negative, so it is not minus log10 of a p-value. Correct it, or use {Setting.Log10P}."
                );
            case NumberKind.Coordinate when Math.Abs(value) > Adopt.LargestCoordinate:
                return Fault(cell, "is not a finite coordinate. Correct it, or write NA.");
            default:
                return null;
        }
    }

    private static string Fault(ReadOnlySpan<byte> cell, string cause) =>
        $"{InputException.Quote(Cells.Text(cell))} {cause}";

    private void Note(NumberForm form, int row)
    {
        lock (gate)
        {
            Forms |= form;
            if (form.HasComma())
                FirstCommaRow = Math.Min(FirstCommaRow, row);
        }
    }
}
