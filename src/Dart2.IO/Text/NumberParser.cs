using System.Globalization;
using System.Text;
using csFastFloat;

namespace Dart2.IO;

/// <summary>
/// How a number was written. A column's cells are combined, so that doubtful ones can be judged by the rest.
/// </summary>
[Flags]
internal enum NumberForm
{
    Plain = 0,
    DecimalPoint = 1,
    DecimalComma = 2,

    /// <summary>Like 1,234, where the comma could separate thousands.</summary>
    DoubtfulComma = 4,
    NotANumber = 8,
}

/// <summary>Parses a whole trimmed cell, or refuses it.</summary>
internal static class NumberParser
{
    private const int LongestNumber = 400;

    /// <summary>A missing value parses as NaN.</summary>
    public static NumberForm Parse(ReadOnlySpan<byte> cell, out double value) =>
        !PlainDecimal.TryParse(cell, out value, out bool hasPoint) ? ParseAny(cell, out value)
        : hasPoint ? NumberForm.DecimalPoint
        : NumberForm.Plain;

    private static NumberForm ParseAny(ReadOnlySpan<byte> cell, out double value)
    {
        if (TryPlain(cell, out value))
            return cell.Contains((byte)'.') ? NumberForm.DecimalPoint : NumberForm.Plain;
        value = double.NaN;
        if (Cells.IsMissingNumber(cell))
            return NumberForm.Plain;
        if (cell.Length > LongestNumber)
            return NumberForm.NotANumber;

        Span<byte> usual = Respell(cell, stackalloc byte[cell.Length]);
        ReadOnlySpan<byte> unsigned = usual[0] is (byte)'-' or (byte)'+' ? usual[1..] : usual;
        if (Ascii.EqualsIgnoreCase(unsigned, "Inf"u8) || Ascii.EqualsIgnoreCase(unsigned, "Infinity"u8))
        {
            value = usual[0] == '-' ? double.NegativeInfinity : double.PositiveInfinity;
            return NumberForm.Plain;
        }

        if (!TryPlain(usual, out value))
            return NumberForm.NotANumber;
        int point = unsigned.IndexOf((byte)'.');
        if (!cell.Contains((byte)','))
            return point < 0 ? NumberForm.Plain : NumberForm.DecimalPoint;
        bool couldBeThousands =
            point is >= 1 and <= 3
            && unsigned.Length == point + 4
            && unsigned[0] != '0'
            && !unsigned.ContainsAny("eE"u8);
        return couldBeThousands ? NumberForm.DoubtfulComma : NumberForm.DecimalComma;
    }

    public static bool IsNumber(ReadOnlySpan<byte> cell) =>
        Parse(cell, out double value) != NumberForm.NotANumber && !double.IsNaN(value);

    public static NumberForm Parse(string cell, out double value) => Parse(Encoding.UTF8.GetBytes(cell), out value);

    /// <summary>Whether a cell is neither a number nor a mark for a missing one.</summary>
    public static bool IsWord(string cell) => Parse(cell, out _) == NumberForm.NotANumber;

    /// <summary>NaN for a word.</summary>
    public static double ValueOf(string cell) =>
        Parse(cell, out double value) == NumberForm.NotANumber ? double.NaN : value;

    public static bool IsNumber(string cell) => IsNumber(Encoding.UTF8.GetBytes(cell));

    /// <summary>
    /// The natural log of a number that parsed, exact where the number itself is too small for a double, as in 3e-1255.
    /// </summary>
    public static double Log(ReadOnlySpan<byte> cell)
    {
        string text = Encoding.ASCII.GetString(Respell(cell, new byte[cell.Length])).TrimStart('+', '-');
        string[] parts = text.Split('e', 'E');
        string digits = parts[0].Replace(".", "", StringComparison.Ordinal);
        string significant = digits.TrimStart('0');
        if (significant.Length == 0)
            return double.NegativeInfinity;
        int point = parts[0].Contains('.', StringComparison.Ordinal)
            ? parts[0].IndexOf('.', StringComparison.Ordinal)
            : digits.Length;
        double exponent =
            (parts.Length > 1 ? double.Parse(parts[1], CultureInfo.InvariantCulture) : 0)
            + point
            - (digits.Length - significant.Length);
        return Math.Log(double.Parse("0." + significant, CultureInfo.InvariantCulture))
            + Math.Max(exponent, -1e300) * Math.Log(10);
    }

    /// <summary>
    /// The library stops at the first stray character and knows words like "nan", so both ends are checked here.
    /// </summary>
    private static bool TryPlain(ReadOnlySpan<byte> cell, out double value)
    {
        value = 0;
        if (
            cell.IsEmpty
            || !(char.IsAsciiDigit((char)cell[^1]) || (cell is [.., >= (byte)'0' and <= (byte)'9', (byte)'.']))
        )
            return false;
        if (cell.Length > 40)
            return double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
        return FastDoubleParser.TryParseDouble(cell, out int used, out value) && used == cell.Length;
    }

    /// <summary>With a point for a decimal comma, and a hyphen for a typographic minus.</summary>
    private static Span<byte> Respell(ReadOnlySpan<byte> cell, Span<byte> usual)
    {
        int length = 0;
        for (int i = 0; i < cell.Length; i++)
        {
            bool minus = cell[i..].StartsWith("\u2212"u8);
            usual[length++] =
                minus ? (byte)'-'
                : cell[i] == ',' ? (byte)'.'
                : cell[i];
            if (minus)
                i += 2;
        }

        return usual[..length];
    }
}
