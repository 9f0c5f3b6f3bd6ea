namespace Dart2;

/// <summary>The correlation of scores by distance, from a sample of pairs that are near in the tree's order.</summary>
internal sealed class Correlogram(SortedDictionary<int, (double Sum, int Pairs)> products)
{
    // Distances are pooled in steps of about a quarter.
    private const int StepsPerDoubling = 3;

    // Enough for a correlation to within 0.01.
    private const int MostPairsPerLag = 20_000;

    // No few strong signals may pass for linkage.
    private const double Clip = 2.5;

    public static Correlogram Of(Places places, int[] leaves, TestStatistics statistics)
    {
        double[] scores = Array.ConvertAll(Indices.Gather(statistics.Z, leaves), z => Math.Clamp(z, -Clip, Clip));
        double mean = scores.Average();
        double variance = Math.Max(scores.Average(z => (z - mean) * (z - mean)), Guard.Tiny);
        var added = new Dictionary<int, (double Sum, int Pairs)>();
        for (int lag = 1; lag < leaves.Length / 2; lag += 1 + lag / 3)
        {
            for (int a = 0; a + lag < leaves.Length; a += 1 + leaves.Length / MostPairsPerLag)
            {
                double distance = places.Distance(leaves[a], leaves[a + lag]);
                if (distance is 0 or double.PositiveInfinity)
                    continue;
                int step = (int)Math.Ceiling(StepsPerDoubling * Math.Log2(distance));
                (double sum, int pairs) = added.GetValueOrDefault(step);
                added[step] = (sum + (scores[a] - mean) * (scores[a + lag] - mean) / variance, pairs + 1);
            }
        }
        return new(new(added));
    }

    /// <summary>
    /// The end of the run of distances beyond <paramref name="from"/> at which the correlation is clearly above
    /// <paramref name="least"/>, or <paramref name="from"/> if there is none.
    /// </summary>
    public double Extent(double from, double least)
    {
        // Fewer show no correlation that matters.
        const int LeastPairs = 200;
        double extent = from;
        foreach ((int step, (double sum, int pairs)) in products)
        {
            double distance = Math.Pow(2, (double)step / StepsPerDoubling);
            if (distance <= from || pairs < LeastPairs)
                continue;
            if (sum / pairs < Math.Max(least, 3 / Math.Sqrt(pairs)))
                break;
            extent = distance;
        }
        return extent;
    }
}
