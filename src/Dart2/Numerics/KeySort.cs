using System.Buffers;
using System.Numerics;

namespace Dart2.Support;

/// <summary>A stable most-significant-digit radix sort of items by 64-bit keys.</summary>
internal static class KeySort
{
    private const int InsertionLength = 24;
    private const int MostDigitBits = 13;
    private const int ParallelLength = 1 << 16;
    private const int FirstBuckets = 1 << 11;
    private const int RangeLength = 1 << 19;

    /// <summary>A key that orders as the number does, with both zeros equal.</summary>
    public static ulong Key(double value)
    {
        long bits = BitConverter.DoubleToInt64Bits(value + 0.0);
        return (ulong)(bits ^ ((bits >> 63) | long.MinValue));
    }

    /// <summary>The number that has this <see cref="Key"/>.</summary>
    public static double Number(ulong key) =>
        BitConverter.Int64BitsToDouble((long)key ^ ((~(long)key >> 63) | long.MinValue));

    /// <summary>Sorts <paramref name="items"/> by key, and returns the keys in the new order.</summary>
    public static ulong[] SortBy(Memory<int> items, Func<int, ulong> keyOf)
    {
        ulong[] keys = Arrays.Uninitialised<ulong>(items.Length);
        if (keys.Length < ParallelLength)
        {
            Span<int> source = items.Span;
            for (int i = 0; i < keys.Length; i++)
                keys[i] = keyOf(source[i]);
            Sort(keys, source);
            return keys;
        }

        int[] dealt = Arrays.Uninitialised<int>(keys.Length);
        int[] ends = Deal(items, keyOf, keys, dealt);
        Parallelism.For(ends.Length, bucket =>
        {
            Range run = (bucket == 0 ? 0 : ends[bucket - 1])..ends[bucket];
            Sort(keys.AsSpan(run), dealt.AsSpan(run));
            dealt.AsSpan(run).CopyTo(items.Span[run]);
        });
        return keys;
    }

    /// <summary>Sorts by the first key, then each run of ties by the next, and so on.</summary>
    public static void SortByEach(Memory<int> items, ReadOnlyMemory<Func<int, ulong>> keysOf)
    {
        if (items.Length < 2 || keysOf.IsEmpty)
            return;
        if (items.Length <= InsertionLength)
        {
            InsertByEach(items.Span, keysOf.Span);
            return;
        }

        ulong[] keys = SortBy(items, keysOf.Span[0]);
        Parallelism.ForRanges(keys.Length, (start, end) =>
        {
            for (int i = start; i < end; i++)
            {
                if (i > 0 && keys[i] == keys[i - 1])
                    continue;
                int stop = i + 1;
                while (stop < keys.Length && keys[stop] == keys[i])
                    stop++;
                if (stop > i + 1)
                    SortByEach(items[i..stop], keysOf[1..]);
            }
        });
    }

    private static void InsertByEach(Span<int> items, ReadOnlySpan<Func<int, ulong>> keysOf)
    {
        for (int i = 1; i < items.Length; i++)
        {
            for (int j = i; j > 0 && Precedes(items[j], items[j - 1], keysOf); j--)
                (items[j], items[j - 1]) = (items[j - 1], items[j]);
        }
    }

    private static bool Precedes(int a, int b, ReadOnlySpan<Func<int, ulong>> keysOf)
    {
        foreach (Func<int, ulong> keyOf in keysOf)
        {
            ulong first = keyOf(a);
            ulong second = keyOf(b);
            if (first != second)
                return first < second;
        }

        return false;
    }

    /// <summary>Deals the items and their keys into buckets, on every thread. Returns where each bucket ends.</summary>
    private static int[] Deal(Memory<int> items, Func<int, ulong> keyOf, ulong[] toKeys, int[] toItems)
    {
        var buckets = Buckets.For(items.Span, keyOf);
        int[][] places = Parallelism.MapRanges(
            items.Length,
            (start, end) =>
            {
                int[] counts = new int[FirstBuckets];
                foreach (int item in items.Span[start..end])
                    counts[buckets.Of(keyOf(item))]++;
                return counts;
            },
            RangeLength
        );

        // Within a bucket the ranges follow each other, which keeps the sort stable.
        for (int bucket = 0, total = 0; bucket < FirstBuckets; bucket++)
        {
            foreach (int[] counts in places)
                (counts[bucket], total) = (total, total + counts[bucket]);
        }
        Parallelism.ForRanges(
            items.Length,
            (start, end) =>
            {
                int[] next = places[start / RangeLength];
                foreach (int item in items.Span[start..end])
                {
                    ulong key = keyOf(item);
                    int place = next[buckets.Of(key)]++;
                    toKeys[place] = key;
                    toItems[place] = item;
                }
            },
            RangeLength
        );
        return places[^1];
    }

    private static void Sort(Span<ulong> keys, Span<int> items)
    {
        // Equal keys can fill a huge bucket, which needs no room to sort.
        if (keys.IsEmpty || !keys.ContainsAnyExcept(keys[0]))
            return;
        ulong[] spareKeys = ArrayPool<ulong>.Shared.Rent(keys.Length);
        int[] spareItems = ArrayPool<int>.Shared.Rent(keys.Length);
        SortRun(keys, items, spareKeys.AsSpan(0, keys.Length), spareItems.AsSpan(0, keys.Length));
        ArrayPool<ulong>.Shared.Return(spareKeys);
        ArrayPool<int>.Shared.Return(spareItems);
    }

    private static void SortRun(Span<ulong> keys, Span<int> items, Span<ulong> spareKeys, Span<int> spareItems)
    {
        if (keys.Length > InsertionLength)
        {
            Span<int> ends = stackalloc int[1 << Math.Min(MostDigitBits, BitOperations.Log2((uint)keys.Length))];
            if (!Distribute(keys, items, spareKeys, spareItems, ends))
                return;
            int start = 0;
            foreach (int end in ends)
            {
                if (end - start > InsertionLength)
                    SortRun(spareKeys[start..end], spareItems[start..end], keys[start..end], items[start..end]);
                start = end;
            }

            spareKeys.CopyTo(keys);
            spareItems.CopyTo(items);
        }

        // One sweep finishes all the short buckets.
        for (int i = 1; i < keys.Length; i++)
        {
            ulong key = keys[i];
            int item = items[i];
            int j = i;
            for (; j > 0 && keys[j - 1] > key; j--)
            {
                keys[j] = keys[j - 1];
                items[j] = items[j - 1];
            }
            keys[j] = key;
            items[j] = item;
        }
    }

    /// <summary>Deals the run into buckets by its leading digit. False if the keys are in order already.</summary>
    private static bool Distribute(
        Span<ulong> keys,
        Span<int> items,
        Span<ulong> toKeys,
        Span<int> toItems,
        Span<int> ends
    )
    {
        ulong least = ulong.MaxValue;
        ulong most = 0;
        bool sorted = true;
        foreach (ulong key in keys)
        {
            sorted &= key >= most;
            least = Math.Min(least, key);
            most = Math.Max(most, key);
        }

        if (sorted)
            return false;
        int shift = Math.Max(0, BitOperations.Log2(most - least) + 1 - BitOperations.Log2((uint)ends.Length));
        foreach (ulong key in keys)
            ends[(int)((key - least) >> shift)]++;
        for (int bucket = 0, total = 0; bucket < ends.Length; bucket++)
            (ends[bucket], total) = (total, total + ends[bucket]);
        for (int i = 0; i < keys.Length; i++)
        {
            int place = ends[(int)((keys[i] - least) >> shift)]++;
            toKeys[place] = keys[i];
            toItems[place] = items[i];
        }

        return true;
    }

    /// <summary>Equal steps across the bulk of a sample of the keys. The outer buckets take what lies beyond.</summary>
    private readonly record struct Buckets(ulong Least, int Shift)
    {
        private const int Sampled = 1024;
        private const int Outlying = 4;

        public static Buckets For(ReadOnlySpan<int> items, Func<int, ulong> keyOf)
        {
            ulong[] sample = new ulong[Sampled];
            for (int k = 0; k < Sampled; k++)
                sample[k] = keyOf(items[(int)((long)k * items.Length / Sampled)]);
            Array.Sort(sample);
            ulong span = sample[^Outlying] - sample[Outlying];
            return new(sample[Outlying], Math.Max(0, BitOperations.Log2(span) + 1 - BitOperations.Log2(FirstBuckets)));
        }

        public int Of(ulong key) => (int)Math.Min((Math.Max(key, Least) - Least) >> Shift, FirstBuckets - 1);
    }
}
