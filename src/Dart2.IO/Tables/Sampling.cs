namespace Dart2.IO;

/// <summary>Picks rows for a guess, which need not wait for all of a large table.</summary>
internal static class Sampling
{
    /// <summary>At most so many of the numbers below <paramref name="count"/>, evenly spaced from 0.</summary>
    public static int[] Evenly(int count, int most)
    {
        int stride = 1 + count / most;
        return Arrays.Of((count + stride - 1) / stride, k => k * stride);
    }

    public static int[] Evenly(int[] rows, int most) => Indices.Gather(rows, Evenly(rows.Length, most));
}
