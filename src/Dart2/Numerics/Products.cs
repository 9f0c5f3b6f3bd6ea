using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Dart2.Support;

/// <summary>
/// Products of rows. The lanes are fixed, so every processor adds in one order and gets the same bits.
/// </summary>
internal static class Products
{
    public static float Dot(ReadOnlySpan<float> a, ReadOnlySpan<float> b)
    {
        ReadOnlySpan<Vector128<float>> x = MemoryMarshal.Cast<float, Vector128<float>>(a);
        ReadOnlySpan<Vector128<float>> y = MemoryMarshal.Cast<float, Vector128<float>>(b)[..x.Length];
        Vector128<float> even = x.Length % 2 == 1 ? x[^1] * y[^1] : default;
        Vector128<float> odd = default;
        for (int k = 1; k < x.Length; k += 2)
        {
            even += x[k - 1] * y[k - 1];
            odd += x[k] * y[k];
        }
        even += odd;
        float sum = even[0] + even[1] + (even[2] + even[3]);
        for (int k = x.Length * Vector128<float>.Count; k < a.Length; k++)
            sum += a[k] * b[k];
        return sum;
    }

    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (int j = 0; j < a.Length; j++)
            sum += a[j] * b[j];
        return sum;
    }

    /// <summary>Adds a multiple of one vector to another.</summary>
    public static void Add(Span<float> sum, float factor, ReadOnlySpan<float> values)
    {
        Span<Vector128<float>> x = MemoryMarshal.Cast<float, Vector128<float>>(sum);
        ReadOnlySpan<Vector128<float>> y = MemoryMarshal.Cast<float, Vector128<float>>(values)[..x.Length];
        for (int k = 0; k < x.Length; k++)
            x[k] += y[k] * factor;
        for (int k = x.Length * Vector128<float>.Count; k < sum.Length; k++)
            sum[k] += values[k] * factor;
    }
}
