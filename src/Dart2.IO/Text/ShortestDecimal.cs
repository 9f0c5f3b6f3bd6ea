using System.Runtime.CompilerServices;

namespace Dart2.IO;

/// <summary>
/// The shortest decimal that reads back as a given double, by the idea of Giulietti (2020), "The Schubfach way to
/// render doubles". It covers the range in which whole numbers of 64 bits make it exact.
/// </summary>
internal static class ShortestDecimal
{
    public const double Least = 1e-10;
    public const double Most = 1e9;
    private const int FractionBits = 52;

    private static readonly long[] PowersOfFive =
    [
        .. Enumerable.Range(0, 27).Select(power => (long)System.Numerics.BigInteger.Pow(5, power)),
    ];

    /// <summary>
    /// Finds digits / 10^decimals for a value from <see cref="Least"/> to <see cref="Most"/>. There are 16 or 17
    /// digits, padded with zeros. False for a power of two, or where two decimals are equally near.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryFind(double value, out long digits, out int decimals)
    {
        // The value is c * 2^q. With -floor(q log10(2)) decimals, doubles lie 1 to 10 units apart.
        ulong bits = BitConverter.DoubleToUInt64Bits(value);
        ulong fraction = bits & ((1UL << FractionBits) - 1);
        ulong c = fraction | (1UL << FractionBits);
        int q = (int)(bits >> FractionBits) - 1075;
        decimals = -((q * 1_262_611) >> 22);

        // In half units the value is 2c * 5^decimals / 2^shift.
        long five = PowersOfFive[decimals];
        int shift = -q - decimals;
        ulong high = Math.BigMul(2 * c, (ulong)five, out ulong low);
        long halves = (long)((high << (64 - shift)) | (low >> shift));
        long rest = (long)(low & ((1UL << shift) - 1));

        // What rounds to the value lies between 2c - 1 and 2c + 1, and neither end is a whole number of half units.
        long below = halves + ((rest - five) >> shift);
        long highest = halves + ((rest + five) >> shift);

        // At most one multiple of ten lies between the ends. Failing that, the nearest whole number does.
        long round = (long)((ulong)highest / 20 * 10);
        long nearest = (halves + 1) >> 1;
        digits = nearest + (2 * round > below ? 1 : 0) * (round - nearest);
        return fraction != 0 && (rest != 0 || halves % 2 == 0);
    }
}
