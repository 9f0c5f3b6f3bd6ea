using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace Dart2.IO;

/// <summary>
/// Reads the commonest numbers, such as 712 or -0.0314, eight digits at a time. A whole number up to 2^53 and a small
/// power of ten are both exact as doubles, so their quotient is rounded correctly (Clinger 1990).
/// </summary>
internal static class PlainDecimal
{
    private const int MostDigits = 16;
    private const ulong Zeros = 0x3030303030303030;

    private static ReadOnlySpan<double> Powers =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16];

    /// <summary>False for any other text, which may still be a number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryParse(ReadOnlySpan<byte> cell, out double value, out bool hasPoint)
    {
        value = 0;
        int signs = cell is [(byte)'-', ..] ? 1 : 0;
        ReadOnlySpan<byte> text = cell[signs..];
        bool hasOneDigit = text is [>= (byte)'0' and <= (byte)'9', (byte)'.', ..];
        hasPoint = false;
        if (!hasOneDigit && Digits(text) is >= 0 and var integer)
        {
            value = (1 - 2 * signs) * (double)integer;
            return true;
        }

        int point = hasOneDigit ? 1 : text.IndexOf((byte)'.');
        hasPoint = point >= 0;
        if (!hasPoint)
            return false;
        int decimals = text.Length - point - 1;
        long whole = hasOneDigit ? text[0] - '0' : Digits(text[..point]);
        long fraction = Digits(text[(point + 1)..]);
        if ((whole | fraction) < 0)
            return false;

        // Below 2^53 nothing here is rounded, and no larger sum can round to below it.
        double scaled = whole * Powers[decimals] + fraction;
        value = (1 - 2 * signs) * scaled / Powers[decimals];
        return scaled < 1L << 53;
    }

    /// <summary>The value of 1 to 16 digits. Negative for anything else.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Digits(ReadOnlySpan<byte> text)
    {
        if (text.Length is >= 4 and <= 8)
        {
            // The first four bytes and the last four may overlap.
            ulong head = BinaryPrimitives.ReadUInt32LittleEndian(text) ^ (uint)(Zeros >> 32);
            ulong tail = BinaryPrimitives.ReadUInt32LittleEndian(text[^4..]) ^ (uint)(Zeros >> 32);
            return Eight((head << (8 * (8 - text.Length))) | (tail << 32));
        }
        if (text.Length is > 8 and <= MostDigits)
        {
            long head = Eight((BinaryPrimitives.ReadUInt64LittleEndian(text) ^ Zeros) << (8 * (16 - text.Length)));
            long tail = Eight(BinaryPrimitives.ReadUInt64LittleEndian(text[^8..]) ^ Zeros);
            return (head | tail) < 0 ? -1 : head * 100_000_000 + tail;
        }
        if (text.Length is 0 or > MostDigits)
            return -1;

        long value = 0;
        foreach (byte digit in text)
        {
            if (!char.IsAsciiDigit((char)digit))
                return -1;
            value = 10 * value + (digit - '0');
        }
        return value;
    }

    /// <summary>
    /// Joins eight digits, one to a byte with the first in the lowest. Negative if a byte is above 9.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Eight(ulong digits)
    {
        if (((digits | (digits + 0x7676767676767676)) & 0x8080808080808080) != 0)
            return -1;
        ulong pairs = (digits * 10 + (digits >> 8)) & 0x00FF00FF00FF00FF;
        ulong fours = (pairs * 100 + (pairs >> 16)) & 0x0000FFFF0000FFFF;
        return (uint)(fours * 10_000 + (fours >> 32));
    }
}
