namespace Dart2.Benchmarks;

/// <summary>A square image whose noise is smoothed, with a share of it smoothed three times as widely.</summary>
internal sealed record SmoothField(int Side, double Width, double WideShare, int Discs, double Radius)
{
    private const int Subjects = 30;

    /// <summary>The distance beyond which the correlation is under 0.005.</summary>
    public double TrueReach => WideShare > 0 ? 12.5 * Width : 5 * Width;

    public SideInformation Places =>
        SideInformation.FromCoordinates([
            Arrays.Of(Side * Side, i => (double)(i % Side)),
            Arrays.Of(Side * Side, i => (double)(i / Side)),
        ]);

    /// <summary>A map of one-sided z statistics, and fields of the same noise as the subjects' residuals.</summary>
    public Experiment Make(int repetition)
    {
        var random = new RandomStream(repetition, Discs, (long)(100 * (Width + WideShare)));
        double[] means = Signals.Discs(Side, Discs, Radius, random);
        TestStatistics statistics = TestStatistics.FromZ([.. Field(random).Select((noise, i) => noise + means[i])]);
        var draws = new Lazy<NullDraws>(() =>
        {
            double[][] fields = [.. Enumerable.Range(0, Subjects).Select(_ => Field(random))];
            double[] Residuals(int i) =>
                fields.Average(field => field[i]) is var mean ? [.. fields.Select(field => field[i] - mean)] : [];
            return NullDraws.FromData([.. Enumerable.Range(0, means.Length).Select(Residuals)]);
        });
        return new Experiment(statistics, Array.ConvertAll(means, mean => mean > 0), () => draws.Value);
    }

    private double[] Field(RandomStream random)
    {
        double[] narrow = Noise.Smoothed(Side, 2, Width, random);
        double[] wide = WideShare > 0 ? Noise.Smoothed(Side, 2, 3 * Width, random) : narrow;
        return [.. narrow.Select((value, i) => Math.Sqrt(1 - WideShare) * value + Math.Sqrt(WideShare) * wide[i])];
    }
}
