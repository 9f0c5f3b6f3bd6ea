using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Dart2.IO;

/// <summary>Writes numbers as .NET does, eight digits at a time. Each method returns the length of its text.</summary>
internal static class NumberFormatter
{
    /// <summary>The bytes that a target must have. Those past the text may be overwritten.</summary>
    public const int Room = 32;

    private const uint EightPlaces = 100_000_000;
    private const ulong Zeros = 0x3030303030303030;
    private const int Places = 17;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Write(int value, Span<byte> target)
    {
        if ((uint)value >= EightPlaces)
            return Plainly(value, target);
        ulong digits = Spread((uint)value);
        int leadingZeros = BitOperations.TrailingZeroCount(digits | (1UL << 56)) / 8;
        BinaryPrimitives.WriteUInt64LittleEndian(target, (digits | Zeros) >> (8 * leadingZeros));
        return 8 - leadingZeros;
    }

    /// <summary>The shortest text that reads back as the same finite double.</summary>
    public static int Write(double value, Span<byte> target)
    {
        if (double.IsNegative(value))
        {
            target[0] = (byte)'-';
            return 1 + Write(-value, target[1..]);
        }
        if (value < ShortestDecimal.Most && value == (int)value)
            return Write((int)value, target);
        if (
            value is not (>= ShortestDecimal.Least and < ShortestDecimal.Most)
            || !ShortestDecimal.TryFind(value, out long found, out int decimals)
        )
            return Plainly(value, target);

        // Arithmetic, since a branch here could not be foreseen.
        int missing = found < (long)EightPlaces * EightPlaces ? 1 : 0;
        ulong digits = (ulong)(found * (1 + 9 * missing));
        int beforePoint = Places - missing - decimals;
        if (beforePoint > 0)
            return WithPoint(digits, beforePoint, target);
        if (beforePoint < -3)
            return Scientific(digits, 1 - beforePoint, target);
        "0.000000"u8.CopyTo(target);
        return 2 - beforePoint + Significant(digits, target[(2 - beforePoint)..]);
    }

    /// <summary>As in 1.5E-07, whose <paramref name="power"/> is 7.</summary>
    private static int Scientific(ulong digits, int power, Span<byte> target)
    {
        int length = WithPoint(digits, 1, target);
        "E-"u8.CopyTo(target[length..]);
        target[length + 2] = (byte)('0' + power / 10);
        target[length + 3] = (byte)('0' + power % 10);
        return length + 4;
    }

    private static int WithPoint(ulong digits, int beforePoint, Span<byte> target)
    {
        int count = Significant(digits, target[1..]);
        for (int k = 0; k < beforePoint; k++)
            target[k] = target[k + 1];
        target[beforePoint] = (byte)'.';
        return count > beforePoint ? count + 1 : beforePoint;
    }

    /// <summary>Writes all 17 digits, and returns how many come before the trailing zeros.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Significant(ulong digits, Span<byte> target)
    {
        uint firstNine = (uint)(digits / EightPlaces);
        ulong middle = Spread(firstNine % EightPlaces);
        ulong last = Spread((uint)(digits % EightPlaces));
        target[0] = (byte)('0' + firstNine / EightPlaces);
        BinaryPrimitives.WriteUInt64LittleEndian(target[1..], middle | Zeros);
        BinaryPrimitives.WriteUInt64LittleEndian(target[9..], last | Zeros);
        return last != 0
            ? Places - BitOperations.LeadingZeroCount(last) / 8
            : Places - 8 - BitOperations.LeadingZeroCount(middle) / 8;
    }

    /// <summary>
    /// Eight digits, one to a byte, the first in the lowest. Each multiply and shift divides all the parts at once.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Spread(uint value)
    {
        ulong fours = (value / 10_000) | ((ulong)(value % 10_000) << 32);
        ulong hundreds = ((fours * 10_486) >> 20) & 0x0000007F0000007F;
        ulong pairs = hundreds | ((fours - 100 * hundreds) << 16);
        ulong tens = ((pairs * 103) >> 10) & 0x000F000F000F000F;
        return tens | ((pairs - 10 * tens) << 8);
    }

    private static int Plainly<T>(T value, Span<byte> target)
        where T : IUtf8SpanFormattable
    {
        value.TryFormat(target, out int written, default, CultureInfo.InvariantCulture);
        return written;
    }

    /// <summary>Any number, in spellings that R and Python accept. The buffer needs <see cref="Room"/> bytes.</summary>
    public static ReadOnlySpan<byte> Spell(double value, Span<byte> buffer) =>
        double.IsFinite(value) ? buffer[..Write(value, buffer)]
        : double.IsNaN(value) ? "NA"u8
        : value > 0 ? "Inf"u8
        : "-Inf"u8;
}
