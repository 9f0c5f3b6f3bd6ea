namespace Dart2;

/// <summary>
/// Cuts numbers into bins by rank, so that skew does not matter. Signal gathers at the ends, so bins are finer there.
/// </summary>
/// <param name="Edges">Each bin's largest value.</param>
/// <param name="Places">Where each bin lies, from 0 to 1.</param>
internal sealed record Binning(double[] Edges, double[] Places)
{
    // The logit of a rank stops so many tests, or this share, short of the ends.
    private const double TestsAtEnd = 10;
    private const double LeastMargin = 2e-4;

    // Far more than the spline over them can follow.
    private const int Bins = 64;
    private const int MostSorted = 1 << 17;

    public static Binning Of(double[] values)
    {
        int stride = 1 + values.Length / MostSorted;
        double[] sorted = [.. values.Where((value, i) => i % stride == 0 && !double.IsNaN(value))];
        Array.Sort(sorted);
        var edges = new List<double>();
        var places = new List<double>();
        double PlaceOf(int start, int end) => Place((start + end) / 2.0 / sorted.Length, sorted.Length);

        for (int start = 0, binStart = 0, bin = -1; start < sorted.Length; )
        {
            int end = start + 1;
            while (end < sorted.Length && sorted[end] == sorted[start])
                end++;
            if ((int)(Bins * PlaceOf(start, end)) is var next && next != bin)
            {
                bin = next;
                binStart = start;
                edges.Add(0);
                places.Add(0);
            }
            edges[^1] = sorted[start];
            places[^1] = PlaceOf(binStart, end);
            start = end;
        }
        return new Binning([.. edges], [.. places]);
    }

    public Feature Code(double[] values) =>
        new(Arrays.Of(values.Length, i => BinOf(values[i])), Edges.Length + 1, Places);

    private int BinOf(double value)
    {
        if (double.IsNaN(value) || Edges.Length == 0)
            return Edges.Length;
        int bin = 0;
        for (int step = Bins / 2; step > 0; step /= 2)
            bin += bin + step < Edges.Length && Edges[bin + step - 1] < value ? step : 0;
        return bin;
    }

    /// <summary>Half the rank itself, and half its logit.</summary>
    private static double Place(double rank, int count)
    {
        double margin = Math.Max(TestsAtEnd / count, LeastMargin);
        double logit = Math.Log((rank + margin) / (1 - rank + margin)) / Math.Log((1 + margin) / margin);
        return rank / 2 + (logit + 1) / 4;
    }
}
