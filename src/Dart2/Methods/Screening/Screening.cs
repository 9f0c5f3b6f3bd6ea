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
        Statistics = statistics;
        this.tree = tree;
        this.options = options;
        Nodes = new ScreenedNodes(statistics, tree);

        double[] leafScores = Indices.Gather(statistics.Z, tree.Leaves);
        double[]? shared = options.Correlated ? NeighbourCorrelation.SharedVariances(statistics, tree) : null;
        bool[] large = Arrays.Of(statistics.Count, i => statistics.P[i] > 0.5);
        NullShare = Math.Min(1, 2.0 * large.AsSpan().Count(true) / statistics.Tested);
        ScreenLeaves(leafScores);
        var sums = new NodeSums(leafScores, shared);
        for (int layer = 2; layer <= tree.Layers; layer++)
            ScreenLayer(layer, sums, layerLevel);
        MemberScores = Indices.Gather(statistics.Z, Nodes.Members);
        MemberIsLarge = Indices.Gather(large, Nodes.Members);
    }

    public TestStatistics Statistics { get; }

    public List<LayerSummary> Layers { get; } = [];

    public ScreenedNodes Nodes { get; }

    /// <summary>The scores of the screened nodes' members, side by side so that refining reads them in order.</summary>
    public double[] MemberScores { get; }

    /// <summary>Whether each member's p-value exceeds 1/2.</summary>
    public bool[] MemberIsLarge { get; }

    /// <summary>Storey's estimate: twice the share of p-values above 1/2, at most 1.</summary>
    public double NullShare { get; }

    /// <summary>
    /// Layer 1 is Benjamini-Hochberg. Those that pass are dropped from <paramref name="leafScores"/>.
    /// </summary>
    private void ScreenLeaves(double[] leafScores)
    {
        if (Statistics.Tested == 0)
        {
            Layers.Add(new LayerSummary { Layer = 1 });
            return;
        }

        StepUp.Cut cut = WithFloor(BenjaminiHochberg.Cut(Statistics, options.Alpha));
        double[] p = Statistics.P;
        double[] z = Statistics.Z;
        Sidedness sides = Statistics.Sides;
        double critical = sides.Quantile(cut.Threshold);

        // Most scores are nowhere near, which spares a scattered look-up of the p-value.
        double near = critical > 0 ? critical - 1 : double.NegativeInfinity;
        bool Passes(int leaf) => sides.Evidence(leafScores[leaf]) >= near && p[tree.Leaves[leaf]] <= cut.LargestPassing;
        foreach (int leaf in Indices.Where(leafScores.Length, Passes))
        {
            leafScores[leaf] = double.NaN;
            Nodes.MarkLeaf(leaf);
        }

        int[] passed = Indices.Where(p.Length, i => p[i] <= cut.LargestPassing);
        KeySort.SortBy(passed, i => KeySort.Key(-sides.Evidence(z[i])));
        double[] evidence = Array.ConvertAll(Indices.Gather(z, passed), sides.Evidence);
        for (int k = 0, rank = 1; k < passed.Length; k++)
        {
            if (k > 0 && evidence[k] != evidence[k - 1])
                rank = k + 1;
            Nodes.AddSingle(rank, passed[k], Math.Min(critical, evidence[k]));
        }

        Layers.Add(Summary(1, Statistics.Tested, passed.Length, options.Alpha, cut));
    }

    private void ScreenLayer(int layer, NodeSums sums, LayerLevel layerLevel)
    {
        // Test each node that still has two or more non-empty children.
        bool[] testable = sums.Climb(layer, tree.ChildOffsets(layer));
        int tested = 0;
        int largest = 0;
        long totalSize = 0;
        double spread = 0;
        for (int node = 0; node < testable.Length; node++)
        {
            if (!testable[node])
                continue;
            tested += 1;
            largest = Math.Max(largest, sums.Sizes[node]);
            totalSize += sums.Sizes[node];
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
        int[] candidates = Indices.Where(testable.Length, node =>
            testable[node] && sides.Evidence(sums.Score(node)) >= weakest
        );
        double[] tails = Array.ConvertAll(candidates, node => sides.Probability(sides.Evidence(sums.Score(node))));
        StepUp.Cut cut = WithFloor(StepUp.Solve(tails, Indices.Gather(sums.Sizes, candidates), totalSize, level));

        int before = Nodes.Count;
        double critical = sides.Quantile(cut.Threshold);
        foreach (int node in candidates.Where((_, k) => tails[k] <= cut.LargestPassing))
        {
            Nodes.Add(layer, node, critical * sums.Spread(node));
            sums.Drop(node);
        }

        Layers.Add(Summary(layer, tested, Nodes.Count - before, level, cut) with { Spread = spread / tested });
    }

    private static LayerSummary Summary(int layer, int tested, int screened, double level, StepUp.Cut cut) =>
        new()
        {
            Layer = layer,
            NodesTested = tested,
            NodesScreened = screened,
            Level = level,
            Threshold = cut.Threshold,
        };

    private StepUp.Cut WithFloor(StepUp.Cut cut)
    {
        // For a handful of hypotheses the paper's floor would lie above alpha.
        double floor = Math.Min(options.Alpha, 1 / (Statistics.Tested * Math.Log(Statistics.Tested)));
        if (options.Floor == FloorRule.Off || cut.Threshold >= floor)
            return cut;
        return options.Floor == FloorRule.Fallback
            ? cut with
            {
                Threshold = floor,
                LargestPassing = floor,
            }
            : cut with
            {
                LargestPassing = -1,
            };
    }
}
