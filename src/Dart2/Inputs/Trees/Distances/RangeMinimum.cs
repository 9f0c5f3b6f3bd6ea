using System.Numerics;

namespace Dart2;

/// <summary>
/// The least value in any range, from a sparse table over blocks of 16, in about three times the values' memory.
/// </summary>
internal sealed class RangeMinimum
{
    private const int Shift = 4;
    private const int Last = (1 << Shift) - 1;
    private readonly double[] values;
    private readonly double[] fromBlockStart;
    private readonly double[] toBlockEnd;
    private readonly List<double[]> blockSpans = [];

    public RangeMinimum(double[] values)
    {
        this.values = values;
        fromBlockStart = [.. values];
        toBlockEnd = [.. values];
        for (int i = 1, j = values.Length - 2; i < values.Length; i++, j--)
        {
            if ((i & Last) != 0)
                fromBlockStart[i] = Math.Min(values[i], fromBlockStart[i - 1]);
            if ((j & Last) != Last)
                toBlockEnd[j] = Math.Min(values[j], toBlockEnd[j + 1]);
        }

        int blocks = (values.Length + Last) >> Shift;
        blockSpans.Add([.. Enumerable.Range(0, blocks).Select(block => toBlockEnd[block << Shift])]);
        for (int half = 1; half < blockSpans[^1].Length; half *= 2)
        {
            double[] shorter = blockSpans[^1];
            blockSpans.Add([.. shorter.Zip(shorter.Skip(half), Math.Min)]);
        }
    }

    /// <summary>Both ends are included.</summary>
    public double Least(int first, int last)
    {
        int from = (first >> Shift) + 1;
        int to = last >> Shift;
        double least = values[first];
        if (from > to)
        {
            for (int i = first + 1; i <= last; i++)
                least = double.MinNative(least, values[i]);
            return least;
        }

        least = double.MinNative(toBlockEnd[first], fromBlockStart[last]);
        if (from == to)
            return least;
        int level = BitOperations.Log2((uint)(to - from));
        double[] spans = blockSpans[level];
        return double.MinNative(least, double.MinNative(spans[from], spans[to - (1 << level)]));
    }
}
