namespace Dart2;

/// <summary>
/// A covariate may mark a block of correlated tests, whose noise then looks like a pattern. So the learner counts each
/// test as 1 / D of an independent one, with the design effect D = 1 + (mean chi-square on null draws - its degrees of
/// freedom) * (the share of the real pattern that noise could make). See docs/dependence.md.
/// </summary>
internal sealed class DesignEffect(TestStatistics statistics, int[] members, NoiseModel? noise)
{
    // A covariate is cut into so many, about as many as its stiff curve can follow.
    private const int Bands = 8;

    // They are the same in every run, whatever its seed and its own number of draws.
    private const int Draws = 64;
    private const int Seed = 1;

    // With no matrix to show how the noise follows a covariate, the effective number of tests is capped at this.
    private const double TestsWithoutMatrix = 240;

    // An excess within so many standard deviations of the noise's may be all noise.
    private const double Deviations = 2;

    private bool[][] SmallInDraws =>
        field ??= [
            .. noise!.Under(
                Arrays.Filled(statistics.Count, Bin.Significant),
                Math.Min(Draws, noise.Available ?? Draws),
                Seed
            ),
        ];

    /// <param name="feature">A covariate.</param>
    /// <param name="least">The information fraction that a known reach assures.</param>
    public Feature Discounted(Feature feature, double least)
    {
        double fraction = noise is null ? TestsWithoutMatrix / members.Length : 1 / Math.Max(1, Estimate(feature));
        return feature with { IsStiff = true, InformationFraction = Math.Clamp(fraction, least, 1) };
    }

    private double Estimate(Feature feature)
    {
        int[] bands = feature.Places is { } places
            ? Array.ConvertAll(feature.Codes, code => code < places.Length ? (int)(Bands * places[code]) : Bands)
            : feature.Codes;
        int[] sizes = Counts(bands, _ => true);
        int[][] inDraws = [.. SmallInDraws.Select(small => Counts(bands, k => small[members[k]]))];
        int[] real = Counts(bands, k => statistics.P[members[k]] <= Bin.Significant);

        // All that the statistic has beyond its null mean is put down to one pattern.
        double excess = inDraws.Average(small => ChiSquare(small, sizes)) - (sizes.Count(size => size > 0) - 1);
        return 1 + excess * NoiseShare(real, inDraws, sizes);
    }

    /// <summary>
    /// How much of the real excess of small p-values the noise could make, in the bands where that lies.
    /// </summary>
    private double NoiseShare(int[] real, int[][] inDraws, int[] sizes)
    {
        double nullRate = NullShare.AreConservative(statistics.P, members) ? 0 : Bin.Significant;
        double[] pattern = [.. real.Zip(sizes, (small, size) => Math.Max(0, small / (size + Guard.Tiny) - nullRate))];
        double Square(int[] small, double rate) =>
            Math.Pow(pattern.Select((height, band) => height * (small[band] - rate * sizes[band])).Sum(), 2);

        // The draws are of a test with uniform p-values. The noise of a conservative one is less, as its small ones are
        // fewer.
        double scale = nullRate > 0 ? 1 : Math.Min(1, real.Sum() / (Bin.Significant * sizes.Sum()));
        double ofNoise = scale * scale * inDraws.Average(small => Square(small, Bin.Significant));
        return Square(real, nullRate) > 0 ? Math.Min(1, Deviations * Deviations * ofNoise / Square(real, nullRate)) : 1;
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
            / (Bin.Significant * (1 - Bin.Significant));
    }
}
