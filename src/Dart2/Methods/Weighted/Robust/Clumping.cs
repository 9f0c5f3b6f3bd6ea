namespace Dart2;

/// <summary>
/// A covariate may mark a block of correlated tests, whose noise then looks like a pattern. So its tests are worth one
/// over the design effect: how much more the noise varies along it than independent noise would. That counts only as
/// far as the noise could have made the pattern that is seen.
/// </summary>
internal sealed class Clumping(Assignment assignment, int[] members, NullDraws? source)
{
    private const int Bands = 8;

    // An excess within so many standard deviations of the noise's may be all noise.
    private const double Deviations = 2;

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
        int[][] inDraws = [.. smallInDraws.Value.Select(small => Counts(bands, k => small[members[k]]))];
        int[] real = Counts(bands, k => assignment.Statistics.P[members[k]] <= Tuning.Small);

        // All that the statistic has beyond its null mean is put down to one pattern.
        double clumped = inDraws.Average(small => ChiSquare(small, sizes)) - (sizes.Count(size => size > 0) - 1);
        return 1 + clumped * NoiseShare(real, inDraws, sizes);
    }

    /// <summary>How much of the real excess of small p-values the noise could make, in the bands where that lies.</summary>
    private static double NoiseShare(int[] real, int[][] inDraws, int[] sizes)
    {
        double[] pattern = [.. real.Zip(sizes, (small, size) => Math.Max(0, small / (size + 1e-9) - Tuning.Small))];
        double Square(int[] small) =>
            Math.Pow(pattern.Select((height, band) => height * (small[band] - Tuning.Small * sizes[band])).Sum(), 2);
        return Square(real) > 0 ? Math.Min(1, Deviations * Deviations * inDraws.Average(Square) / Square(real)) : 1;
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
