using System.ComponentModel;
using System.Numerics;

namespace Dart2.Support;

/// <summary>Picks from a range of indices. Several threads may call a predicate.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Indices
{
    private const int Bits = 64;
    private const int RangeLength = 512 * Bits;

    public static int[] UpTo(int count) => [.. Enumerable.Range(0, count)];

    /// <summary>
    /// The indices below <paramref name="count"/> that pass, ascending, with no growing list in between.
    /// </summary>
    public static int[] Where(int count, Func<int, bool> passes)
    {
        (ulong[] marks, int[] before) = Mark(count, passes);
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

    public static int Count(int count, Func<int, bool> passes) => Mark(count, passes).Before[^1];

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

    /// <summary>A bit for each index, and how many pass before each range and in all.</summary>
    private static (ulong[] Marks, int[] Before) Mark(int count, Func<int, bool> passes)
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
                    {
                        ulong word = 0;
                        for (int bit = 0, stop = Math.Min(Bits, end - first); bit < stop; bit++)
                            word |= (passes(first + bit) ? 1UL : 0UL) << bit;
                        passed += BitOperations.PopCount(marks[first / Bits] = word);
                    }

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
