namespace Dart2.Benchmarks;

/// <summary>A pattern of signal: the mean score of each leaf, in the tree's order.</summary>
internal sealed record Signal(string Name, Func<AggregationTree, RandomStream, double[]> Means)
{
    public int Repetitions => this == Signals.AllNull ? 400 : 100;
}

internal static class Signals
{
    private const double ShareInPatches = 0.08;

    public static Signal AllNull { get; } = new("all null", (tree, _) => new double[tree.LeafCount]);

    public static Signal Causal { get; } =
        new("4 causal variants", (tree, random) => Scattered(tree.LeafCount, 4, 6, random));

    public static Signal[] All { get; } =
    [
        AllNull,
        new("5 scattered", (tree, random) => Scattered(tree.LeafCount, 5, 4, random)),
        new("10% scattered", (tree, random) => Scattered(tree.LeafCount, tree.LeafCount / 10, 3, random)),
        new("clusters", Clusters),
        new("gradient", (tree, random) => Gradient(tree.LeafCount, random)),
    ];

    /// <summary>Runs at mean 3 that start anywhere, whatever the tree's nodes.</summary>
    public static Signal Runs(int length) => new($"runs of {length}", (tree, random) =>
        {
            double[] means = new double[tree.LeafCount];
            for (int run = 0; run < ShareInPatches * means.Length / length; run++)
                means.AsSpan(random.Below(means.Length - length), length).Fill(3);
            return means;
        });

    /// <summary>The tests nearest to some random centres, at mean 3.</summary>
    public static Signal Blobs(double[][] axes, int size) => Patches($"blobs of {size:N0}", axes, size, _ => 3);

    /// <summary>
    /// The nodes of a graph that are fewest hops from some random ones, at mean 3 or falling from 4 to 0.
    /// </summary>
    public static Signal Hops(SideInformation graph, int size, bool isSmooth = false)
    {
        int[] members = graph.Members(null);
        int[] nearest = graph.NearestOthers(members, size);
        return new($"{(isSmooth ? "bumps" : "patches")} of {size:N0}", (tree, random) =>
        {
            double[] means = new double[tree.Count];
            for (int patch = 0; patch < ShareInPatches * members.Length / size; patch++)
            {
                foreach (
                    (int rank, int place) in nearest
                        .Skip(size * random.Below(members.Length))
                        .Take(size)
                        .Where(place => place >= 0)
                        .Index()
                )
                    means[members[place]] = Math.Max(
                        means[members[place]],
                        isSmooth ? 4 * Math.Cos(Math.PI / 2 * Math.Sqrt((double)rank / size)) : 3
                    );
            }

            return Indices.Gather(means, tree.Leaves);
        });
    }

    /// <summary>As <see cref="Blobs"/>, but the mean falls as a cosine from 4 at the centre to 0 at the edge.</summary>
    public static Signal Bumps(double[][] axes, int size) =>
        Patches($"bumps of {size:N0}", axes, size, share => 4 * Math.Cos(Math.PI / 2 * share));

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
        foreach (Range node in nodes.TakeWhile(_ => means.AsSpan().Count(2.5) + 8 < ShareInPatches * means.Length))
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

    private static Signal Patches(string name, double[][] axes, int size, Func<double, double> meanAtShareOfRadius) =>
        new(name, (tree, random) =>
        {
            double[] means = new double[tree.LeafCount];
            for (int patch = 0; patch < ShareInPatches * means.Length / size; patch++)
            {
                int centre = random.Below(means.Length);
                double[] distances = Array.ConvertAll(tree.Leaves, i =>
                    Math.Sqrt(axes.Sum(axis => Math.Pow(axis[i] - axis[centre], 2)))
                );
                double radius = distances.Order().ElementAt(size);
                foreach (int leaf in Indices.Where(means.Length, leaf => distances[leaf] < radius))
                    means[leaf] = Math.Max(means[leaf], meanAtShareOfRadius(distances[leaf] / radius));
            }
            return means;
        });

    private static double[] Scattered(int count, int signals, double mean, RandomStream random)
    {
        double[] means = new double[count];
        means.AsSpan(0, signals).Fill(mean);
        random.Shuffle<double>(means);
        return means;
    }
}
