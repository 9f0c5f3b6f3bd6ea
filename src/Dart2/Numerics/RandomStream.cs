using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Dart2.Support;

/// <summary>
/// SplitMix64 (Steele, Lea and Flood 2014). Unlike <see cref="Random"/>, its sequence is fixed across .NET versions.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class RandomStream
{
    private const ulong Step = 0x9E3779B97F4A7C15;
    private ulong state;
    private double spareNormal = double.NaN;

    /// <summary>A stream named by a seed and any further keys, such as a repetition's index.</summary>
    public RandomStream(params ReadOnlySpan<long> keys)
    {
        foreach (long key in keys)
            state = Mix(state + Step + Mix((ulong)key));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Mix(ulong x)
    {
        x = (x ^ (x >> 30)) * 0xBF58476D1CE4E5B9;
        x = (x ^ (x >> 27)) * 0x94D049BB133111EB;
        return x ^ (x >> 31);
    }

    /// <summary>Uniform on the open interval (0, 1).</summary>
    public double Uniform() => ((long)(Mix(state += Step) >> 12) + 0.5) / (1L << 52);

    public int Below(int bound) => (int)Math.BigMul(Mix(state += Step), (ulong)bound, out _);

    /// <summary>Standard normal, by Marsaglia's polar method.</summary>
    public double Normal()
    {
        double spare = spareNormal;
        double u;
        double v;
        double radius;
        spareNormal = double.NaN;
        if (!double.IsNaN(spare))
            return spare;
        do
        {
            u = 2 * Uniform() - 1;
            v = 2 * Uniform() - 1;
            radius = u * u + v * v;
        } while (radius >= 1);
        double scale = Math.Sqrt(-2 * Math.Log(radius) / radius);
        spareNormal = v * scale;
        return u * scale;
    }

    public void Shuffle<T>(Span<T> items)
    {
        for (int i = items.Length - 1; i > 0; i--)
        {
            int j = Below(i + 1);
            (items[i], items[j]) = (items[j], items[i]);
        }
    }
}
