using System.Runtime.InteropServices;

namespace Dart2;

/// <summary>
/// The distinct p-values of a table, each with its count, in a way that owes nothing to the order of the rows.
/// </summary>
/// <param name="Values">Ascending.</param>
/// <param name="Counts">How many tests have each.</param>
/// <param name="IsThinned">Whether there were too many, so that only those with the smallest hashes were kept.</param>
internal sealed record DistinctValues(double[] Values, int[] Counts, bool IsThinned)
{
    public static DistinctValues Of(int rows, Func<int, double> valueOf, int most)
    {
        var counts = new Dictionary<double, int>();
        ulong bar = ulong.MaxValue;
        double largest = double.NegativeInfinity;
        for (int row = 0; row < rows; row++)
        {
            double value = valueOf(row);
            largest = value > largest ? value : largest;
            if (double.IsNaN(value) || Hash(value) > bar)
                continue;
            CollectionsMarshal.GetValueRefOrAddDefault(counts, value, out _)++;
            while (counts.Count > most)
            {
                bar /= 2;
                foreach (double dropped in counts.Keys.Where(kept => Hash(kept) > bar))
                    counts.Remove(dropped);
            }
        }

        // A discrete test's values may end in a pile at 1, which must not be thinned away.
        if (counts.Count > 0)
            counts.TryAdd(largest, 1);
        double[] values = [.. counts.Keys];
        Array.Sort(values);
        return new(values, Array.ConvertAll(values, value => counts[value]), bar < ulong.MaxValue);
    }

    public static ulong Hash(double value) => RandomStream.Mix(BitConverter.DoubleToUInt64Bits(value));

    /// <summary>The counts of the values above <paramref name="low"/> and up to <paramref name="high"/>.</summary>
    public int[] CountsIn(double low, double high) => Counts[UpTo(low)..UpTo(high)];

    private int UpTo(double value) => Array.BinarySearch(Values, value) is var place && place < 0 ? ~place : place + 1;
}
