namespace Dart2;

/// <summary>
/// A covariate may mark a block of correlated tests, whose noise then looks like a pattern. So its tests are worth one
/// over the design effect: how much more the noise varies along it than independent noise would.
/// </summary>
internal sealed class Clumping(Assignment assignment, int[] members, NullDraws? source)
{
    private const int Bands = 8;

    private readonly Lazy<bool[][]> smallInDraws = new(() =>
        [
            .. source!.Under(
                Arrays.Filled(assignment.Statistics.Count, Tuning.Small),
                assignment.Statistics,
                new AnalysisOptions { Draws = Math.Min(Tuning.DrawsForClumping, source.Available ?? int.MaxValue) }
            ),
        ]
    );

    /// <param name="feature">A covariate.</param>
    /// <param name="least">What a test is known to be worth, as it is where correlation ends at a reach.</param>
    public Feature Discounted(Feature feature, double least)
    {
        double worth = source is null
            ? Tuning.TestsWithoutMatrix / members.Length
            : 1 / Math.Max(1, DesignEffect(feature));
        return feature with { IsStiff = true, Worth = Math.Clamp(worth, least, 1) };
    }

    private double DesignEffect(Feature feature)
    {
        int[] bands = feature.Places is { } places
            ? Array.ConvertAll(feature.Codes, code => code < places.Length ? (int)(Bands * places[code]) : Bands)
            : feature.Codes;
        int[] sizes = Counts(bands, _ => true);
        double chiSquare = smallInDraws.Value.Average(small => ChiSquare(Counts(bands, k => small[members[k]]), sizes));

        // All that the statistic has beyond its null mean is put down to one pattern.
        return 1 + chiSquare - (sizes.Count(size => size > 0) - 1);
    }

    private static int[] Counts(int[] bands, Func<int, bool> isCounted)
    {
        int[] counts = new int[bands.Max() + 1];
        for (int k = 0; k < bands.Length; k++)
            counts[bands[k]] += isCounted(k) ? 1 : 0;
        return counts;
    }

    private static double ChiSquare(int[] small, int[] sizes)
    {
        double share = (double)small.Sum() / sizes.Sum();
        return small.Zip(sizes, (count, size) => size == 0 ? 0 : Math.Pow(count - share * size, 2) / size).Sum()
            / (Tuning.Small * (1 - Tuning.Small));
    }
}
