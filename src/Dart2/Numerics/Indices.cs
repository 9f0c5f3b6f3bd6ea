using System.ComponentModel;
using System.Numerics;
using System.Runtime.Intrinsics;

namespace Dart2.Support;

/// <summary>Picks from a range of indices. Several threads may call a predicate.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Indices
{
    private const int Bits = 64;
    private const int RangeLength = 512 * Bits;

    /// <summary>A bit for each of up to 64 indices, set if it passes.</summary>
    private delegate ulong Marks(int first, int count);

    public static int[] UpTo(int count) => [.. Enumerable.Range(0, count)];

    /// <summary>
    /// The indices below <paramref name="count"/> that pass, ascending, with no growing list in between.
    /// </summary>
    public static int[] Where(int count, Func<int, bool> passes) => Where(count, MarksOf(passes));

    public static int Count(int count, Func<int, bool> passes) => Mark(count, MarksOf(passes)).Before[^1];

    /// <summary>The indices of the values that are at most <paramref name="bound"/>, ascending. NaN is not.</summary>
    internal static int[] AtMost(double[] values, double bound) => Where(values.Length, MarksOf(values, bound));

    internal static int CountAtMost(double[] values, double bound) =>
        Mark(values.Length, MarksOf(values, bound)).Before[^1];

    private static int[] Where(int count, Marks marksOf)
    {
        (ulong[] marks, int[] before) = Mark(count, marksOf);
        int[] found = Arrays.Uninitialised<int>(before[^1]);
        Parallelism.ForRanges(
            count,
            (start, end) =>
            {
                for (int first = start, next = before[start / RangeLength]; first < end; first += Bits)
                {
                    for (ulong word = marks[first / Bits]; word != 0; word &= word - 1)
                        found[next++] = first + BitOperations.TrailingZeroCount(word);
                }
            },
            RangeLength
        );
        return found;
    }

    /// <summary>The entries of <paramref name="values"/> at <paramref name="places"/>, in that order.</summary>
    public static T[] Gather<T>(T[] values, ReadOnlyMemory<int> places)
        where T : unmanaged
    {
        T[] gathered = Arrays.Uninitialised<T>(places.Length);
        Parallelism.ForRanges(places.Length, (start, end) =>
        {
            ReadOnlySpan<int> from = places.Span;
            for (int i = start; i < end; i++)
                gathered[i] = values[from[i]];
        });
        return gathered;
    }

    private static Marks MarksOf(Func<int, bool> passes) =>
        (first, count) =>
        {
            ulong word = 0;
            for (int bit = 0; bit < count; bit++)
                word |= (passes(first + bit) ? 1UL : 0UL) << bit;
            return word;
        };

    /// <summary>Two values at a time. An odd one out is the last, and is taken alone.</summary>
    private static Marks MarksOf(double[] values, double bound) =>
        (first, count) =>
        {
            ReadOnlySpan<double> run = values.AsSpan(first, count);
            Vector128<double> bounds = Vector128.Create(bound);
            ulong word = (run[^1] <= bound ? 1UL : 0UL) << (count - 1);
            for (int bit = 0; bit + 1 < count; bit += 2)
            {
                Vector128<double> passing = Vector128.LessThanOrEqual(Vector128.Create(run.Slice(bit, 2)), bounds);
                word |= (ulong)passing.ExtractMostSignificantBits() << bit;
            }
            return word;
        };

    /// <summary>A bit for each index, and how many pass before each range and in all.</summary>
    private static (ulong[] Marks, int[] Before) Mark(int count, Marks marksOf)
    {
        ulong[] marks = new ulong[count / Bits + 1];
        int[] before =
        [
            0,
            .. Parallelism.MapRanges(
                count,
                (start, end) =>
                {
                    int passed = 0;
                    for (int first = start; first < end; first += Bits)
                        passed += BitOperations.PopCount(
                            marks[first / Bits] = marksOf(first, Math.Min(Bits, end - first))
                        );
                    return passed;
                },
                RangeLength
            ),
        ];
        for (int range = 1; range < before.Length; range++)
            before[range] += before[range - 1];
        return (marks, before);
    }
}
