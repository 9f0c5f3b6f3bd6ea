namespace Dart2.Benchmarks;

/// <summary>Patterns of signal: the mean score of each place in an order.</summary>
internal static class Signals
{
    public static (string Name, Func<AggregationTree, RandomStream, double[]> Means)[] All { get; } =
    [
        ("all null", (tree, _) => new double[tree.LeafCount]),
        ("5 scattered", (tree, random) => Scattered(tree.LeafCount, 5, 4, random)),
        ("10% scattered", (tree, random) => Scattered(tree.LeafCount, tree.LeafCount / 10, 3, random)),
        ("clusters", Clusters),
        ("gradient", (tree, random) => Gradient(tree.LeafCount, random)),
    ];

    /// <summary>8% of the places, in whole nodes of about 16.</summary>
    public static double[] Clusters(AggregationTree tree, RandomStream random)
    {
        Range[] nodes =
        [
            .. from layer in Enumerable.Range(1, tree.Layers)
            from node in Enumerable.Range(0, tree.NodeCount(layer))
            let leaves = tree.LeafRange(layer, node)
            where leaves.End.Value - leaves.Start.Value is >= 12 and <= 24
            select leaves,
        ];
        random.Shuffle<Range>(nodes);
        double[] means = new double[tree.LeafCount];
        foreach (Range node in nodes.TakeWhile(_ => means.AsSpan().Count(2.5) + 8 < 0.08 * means.Length))
            means.AsSpan(node).Fill(2.5);
        return means;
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
