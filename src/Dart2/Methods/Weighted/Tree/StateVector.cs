using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Dart2;

/// <summary>
/// One number for each of a model's eight states. Sums are taken in a fixed order, so every processor gives the same
/// bits.
/// </summary>
internal readonly struct StateVector(Vector256<double> low, Vector256<double> high)
{
    public const int Length = 8;

    private readonly Vector256<double> low = low;
    private readonly Vector256<double> high = high;

    public static StateVector One => new(Vector256<double>.One, Vector256<double>.One);

    public double this[int state] => state < 4 ? low[state] : high[state - 4];

    public static StateVector From(ReadOnlySpan<double> values) =>
        new(Vector256.Create(values), Vector256.Create(values[4..]));

    public static StateVector From(Func<int, double> value) =>
        new(
            Vector256.Create(value(0), value(1), value(2), value(3)),
            Vector256.Create(value(4), value(5), value(6), value(7))
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static StateVector operator +(in StateVector a, in StateVector b) => new(a.low + b.low, a.high + b.high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static StateVector operator *(in StateVector a, in StateVector b) => new(a.low * b.low, a.high * b.high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static StateVector operator /(in StateVector a, in StateVector b) => new(a.low / b.low, a.high / b.high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static StateVector operator *(in StateVector a, double factor) => new(a.low * factor, a.high * factor);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Sum()
    {
        Vector256<double> four = low + high;
        Vector128<double> two = four.GetLower() + four.GetUpper();
        return two[0] + two[1];
    }

    /// <summary>The sum of the eight vectors, each times this vector's entry for that state.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public StateVector Combine(ReadOnlySpan<StateVector> vectors) =>
        (vectors[7] * high[3] + vectors[6] * high[2] + (vectors[5] * high[1] + vectors[4] * high[0]))
        + (vectors[3] * low[3] + vectors[2] * low[2] + (vectors[1] * low[1] + vectors[0] * low[0]));
}
