namespace Dart2.Benchmarks;

/// <summary>Patterns of signal: the mean score of each place in an order.</summary>
internal static class Signals
{
    public static (string Name, Func<int, RandomStream, double[]> Means)[] All { get; } =
    [
        ("all null", (count, _) => new double[count]),
        ("5 scattered", (count, random) => Scattered(count, 5, 4, random)),
        ("10% scattered", (count, random) => Scattered(count, count / 10, 3, random)),
        ("clusters", Clusters),
        ("gradient", Gradient),
    ];

    /// <summary>8% of the places, in runs of 16.</summary>
    public static double[] Clusters(int count, RandomStream random)
    {
        double[] runs = Scattered(count / 16, (int)Math.Round(0.08 * count / 16), 2.5, random);
        return [.. Enumerable.Range(0, count).Select(i => i / 16 < runs.Length ? runs[i / 16] : 0)];
    }

    public static double[] Gradient(int count, RandomStream random) =>
        [.. Enumerable.Range(0, count).Select(i => random.Uniform() < 0.4 * Math.Pow((i + 1.0) / count, 3) ? 3.0 : 0)];

    /// <summary>Discs at mean 2.5 on a periodic square.</summary>
    public static double[] Discs(int side, int discs, double radius, RandomStream random)
    {
        (int X, int Y)[] centres =
        [
            .. Enumerable.Range(0, discs).Select(_ => (random.Below(side), random.Below(side))),
        ];
        int Gap(int a, int b) => Math.Min(Math.Abs(a - b), side - Math.Abs(a - b));
        bool IsInside(int i) =>
            centres.Any(centre => double.Hypot(Gap(i % side, centre.X), Gap(i / side, centre.Y)) <= radius);
        return [.. Enumerable.Range(0, side * side).Select(i => IsInside(i) ? 2.5 : 0)];
    }

    private static double[] Scattered(int count, int signals, double mean, RandomStream random)
    {
        double[] means = new double[count];
        means.AsSpan(0, signals).Fill(mean);
        random.Shuffle<double>(means);
        return means;
    }
}
