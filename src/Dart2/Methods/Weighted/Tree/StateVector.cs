using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Dart2;

/// <summary>
/// One number for each of a model's eight states. Sums are taken in a fixed order, so every processor gives the same
/// bits.
/// </summary>
internal readonly struct StateVector(Vector128<double> a, Vector128<double> b, Vector128<double> c, Vector128<double> d)
{
    public const int Length = 8;

    // Pairs, since the native binary must run on processors that have no wider vectors.
    private readonly Vector128<double> a = a;
    private readonly Vector128<double> b = b;
    private readonly Vector128<double> c = c;
    private readonly Vector128<double> d = d;

    public Vector128<double> FirstTwo => a;

    public double this[int state] =>
        (state / 2) switch
        {
            0 => a[state % 2],
            1 => b[state % 2],
            2 => c[state % 2],
            _ => d[state % 2],
        };

    public static StateVector From(ReadOnlySpan<double> values) =>
        new(
            Vector128.Create(values),
            Vector128.Create(values[2..]),
            Vector128.Create(values[4..]),
            Vector128.Create(values[6..])
        );

    public static StateVector From(Func<int, double> value) =>
        From([value(0), value(1), value(2), value(3), value(4), value(5), value(6), value(7)]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static StateVector operator *(in StateVector x, in StateVector y) =>
        new(x.a * y.a, x.b * y.b, x.c * y.c, x.d * y.d);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static StateVector operator /(in StateVector x, in StateVector y) =>
        new(x.a / y.a, x.b / y.b, x.c / y.c, x.d / y.d);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static StateVector operator *(in StateVector x, double factor) =>
        new(x.a * factor, x.b * factor, x.c * factor, x.d * factor);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Sum()
    {
        Vector128<double> two = a + c + (b + d);
        return two[0] + two[1];
    }

    /// <summary>The sum of the eight vectors, each times this vector's entry for that state.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public StateVector Combine(ReadOnlySpan<StateVector> vectors) =>
        Add(
            Add(Mix(d, vectors[6], vectors[7]), Mix(c, vectors[4], vectors[5])),
            Add(Mix(b, vectors[2], vectors[3]), Mix(a, vectors[0], vectors[1]))
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static StateVector Add(in StateVector x, in StateVector y) =>
        new(x.a + y.a, x.b + y.b, x.c + y.c, x.d + y.d);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static StateVector Mix(Vector128<double> shares, in StateVector x, in StateVector y)
    {
        Vector128<double> ofX = Vector128.Create(shares[0]);
        Vector128<double> ofY = Vector128.Create(shares[1]);
        return new(x.a * ofX + y.a * ofY, x.b * ofX + y.b * ofY, x.c * ofX + y.c * ofY, x.d * ofX + y.d * ofY);
    }
}
