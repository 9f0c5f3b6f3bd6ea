namespace Dart2;

/// <summary>The screening stage of the paper's Algorithm 1, which DART and DART2 share.</summary>
internal sealed class Screening
{
    private readonly AggregationTree tree;
    private readonly ScreeningOptions options;

    public Screening(TestStatistics statistics, AggregationTree tree, ScreeningOptions options, LayerLevel layerLevel)
    {
        Require.Alpha(options.Alpha);
        Require.Defined(options.Floor);
        Require.Defined(layerLevel);
        (Statistics, this.tree, this.options) = (statistics, tree, options);
        NodeOfHypothesis = new int[statistics.Count];

        double[] leafScores = Indices.Gather(statistics.Z, tree.Leaves);
        double[]? shared = options.Correlated ? NeighbourCorrelation.SharedVariances(statistics, tree) : null;
        ScreenLeaves(leafScores);
        var sums = new NodeSums(leafScores, shared);
        for (int layer = 2; layer <= tree.Layers; layer++) ScreenLayer(layer, sums, layerLevel);
    }

    public TestStatistics Statistics { get; }

    public List<LayerSummary> Layers { get; } = [];

    public List<Node> Nodes { get; } = [];

    /// <summary>One more than the index in <see cref="Nodes"/> of the node that screened each hypothesis, or 0.</summary>
    public int[] NodeOfHypothesis { get; }

    /// <summary>The members of all screened nodes, node after node.</summary>
    public List<int> Members { get; } = [];

    /// <summary>Storey's estimate: twice the share of p-values above 1/2, at most 1.</summary>
    public double NullShare { get; private set; }

    /// <summary>Layer 1 is Benjamini-Hochberg. Those that pass are dropped from <paramref name="leafScores"/>.</summary>
    private void ScreenLeaves(double[] leafScores)
    {
        if (Statistics.Tested == 0)
        {
            Layers.Add(new LayerSummary { Layer = 1 });
            return;
        }

        StepUp.Cut cut = WithFloor(BenjaminiHochberg.Cut(Statistics, options.Alpha));
        (double[] p, double[] z, Sidedness sides) = (Statistics.P, Statistics.Z, Statistics.Sides);
        double critical = sides.Quantile(cut.Threshold);
        for (int leaf = 0; leaf < leafScores.Length; leaf++)
        {
            // Most scores are nowhere near, which spares a scattered look-up of the p-value.
            if (sides.Evidence(leafScores[leaf]) < critical - 1 && critical > 0) continue;
            if (p[tree.Leaves[leaf]] <= cut.LargestPassing) leafScores[leaf] = double.NaN;
        }

        NullShare = Math.Min(1, 2.0 * p.Count(value => value > 0.5) / Statistics.Tested);
        int[] passed = Indices.Where(p.Length, i => p[i] <= cut.LargestPassing);
        KeySort.SortBy(passed, i => KeySort.Key(-sides.Evidence(z[i])));
        for (int k = 0; k < passed.Length; k++)
        {
            int rank = k > 0 && sides.Evidence(z[passed[k]]) == sides.Evidence(z[passed[k - 1]]) ? Nodes[^1].Number : k + 1;
            Add(1, rank, passed.AsSpan(k, 1), Math.Min(critical, sides.Evidence(z[passed[k]])));
        }

        Layers.Add(Summary(1, Statistics.Tested, passed.Length, options.Alpha, cut));
    }

    private void ScreenLayer(int layer, NodeSums sums, LayerLevel layerLevel)
    {
        // Test each node that still has two or more non-empty children.
        bool[] testable = sums.Climb(layer, tree.ChildOffsets(layer));
        (int tested, int largest, long totalSize, double spread) = (0, 0, 0, 0);
        for (int node = 0; node < testable.Length; node++)
        {
            if (!testable[node]) continue;
            (tested, largest, totalSize) = (tested + 1, Math.Max(largest, sums.Sizes[node]), totalSize + sums.Sizes[node]);
            spread += sums.Spread(node);
        }

        if (tested == 0)
        {
            Layers.Add(new LayerSummary { Layer = layer });
            return;
        }

        // Step up with the sizes as weights. No threshold exceeds alpha, so weaker nodes need no tail probability.
        Sidedness sides = Statistics.Sides;
        double level = layerLevel == LayerLevel.Alpha ? options.Alpha : options.Alpha / largest;
        double weakest = sides.Quantile(options.Alpha) - 1e-6;
        int[] candidates = Indices.Where(testable.Length, node => testable[node] && sides.Evidence(sums.Score(node)) >= weakest);
        double[] tails = Array.ConvertAll(candidates, node => sides.Probability(sides.Evidence(sums.Score(node))));
        StepUp.Cut cut = WithFloor(StepUp.Solve(tails, Indices.Gather(sums.Sizes, candidates), totalSize, level));

        int before = Nodes.Count;
        double critical = sides.Quantile(cut.Threshold);
        foreach (int node in candidates.Where((_, k) => tails[k] <= cut.LargestPassing))
        {
            Add(layer, node + 1, tree.Leaves.AsSpan(tree.LeafRange(layer, node)), critical * sums.Spread(node));
            sums.Drop(node);
        }

        Layers.Add(Summary(layer, tested, Nodes.Count - before, level, cut) with { Spread = spread / tested });
    }

    private static LayerSummary Summary(int layer, int tested, int screened, double level, StepUp.Cut cut) =>
        new() { Layer = layer, NodesTested = tested, NodesScreened = screened, Level = level, Threshold = cut.Threshold };

    private StepUp.Cut WithFloor(StepUp.Cut cut)
    {
        // For a handful of hypotheses the paper's floor would lie above alpha.
        double floor = Math.Min(options.Alpha, 1 / (Statistics.Tested * Math.Log(Statistics.Tested)));
        if (options.Floor == FloorRule.Off || cut.Threshold >= floor) return cut;
        return options.Floor == FloorRule.Fallback ? cut with { Threshold = floor, LargestPassing = floor } : cut with { LargestPassing = -1 };
    }

    private void Add(int layer, int number, ReadOnlySpan<int> hypotheses, double critical)
    {
        int start = Members.Count;
        foreach (int hypothesis in hypotheses)
        {
            if (NodeOfHypothesis[hypothesis] != 0) continue;
            NodeOfHypothesis[hypothesis] = Nodes.Count + 1;
            Members.Add(hypothesis);
        }

        Nodes.Add(new Node(layer, number, start, Members.Count - start, critical));
    }

    /// <summary>A screened node, its stretch of <see cref="Members"/>, and the Stouffer score it had to reach.</summary>
    internal readonly record struct Node(int Layer, int Number, int Start, int Size, double Critical);
}
