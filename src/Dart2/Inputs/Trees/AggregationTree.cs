namespace Dart2;

/// <summary>
/// Nested groups of hypotheses. Layer 1 holds the single hypotheses, and each higher layer merges nodes of the one
/// below. Hypotheses with a missing statistic or missing side information are not in the tree.
/// </summary>
public sealed class AggregationTree
{
    // Leaves are kept in an order that makes every node a contiguous run, so a layer is just the offsets of its nodes'
    // children.
    private readonly int[][] childOffsets;

    // Null when the depth was chosen by the caller or given outright.
    private readonly int? branching;

    internal AggregationTree(int count, int[] leaves, int[][] childOffsets, int? branching)
    {
        Count = count;
        Leaves = leaves;
        this.childOffsets = childOffsets;
        this.branching = branching;
    }

    /// <summary>The number of hypotheses, including those that are not in the tree.</summary>
    public int Count { get; }

    /// <summary>The number of layers, counting the single hypotheses as layer 1.</summary>
    public int Layers => childOffsets.Length + 1;

    /// <summary>The number of hypotheses that are in the tree.</summary>
    public int LeafCount => Leaves.Length;

    /// <summary>The hypothesis at each leaf.</summary>
    internal int[] Leaves { get; }

    /// <summary>
    /// Builds the tree over the hypotheses that <paramref name="statistics"/> tests, or over all of them if it is null.
    /// </summary>
    /// <remarks>Only which statistics are missing is used. Their values never shape the tree.</remarks>
    /// <exception cref="ArgumentException">
    /// The lengths differ, or an option does not fit this side information.
    /// </exception>
    public static AggregationTree Build(
        SideInformation side,
        TestStatistics? statistics = null,
        TreeOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(side);
        options ??= new TreeOptions();
        options.Validate();
        Require.Whole(side.NeedsStrata);
        if (options.MaxDistances.Count > 0 && !side.Offers.HasFlag(Offers.Distances))
            throw new ArgumentException(
                "Distance limits need coordinates, a distance matrix or a phylogeny.",
                nameof(options)
            );
        return side.BuildTree(side.Members(statistics), options);
    }

    /// <summary>The number of nodes on a layer, from 1 to <see cref="Layers"/>.</summary>
    public int NodeCount(int layer) => Checked(layer) == 1 ? Leaves.Length : ChildOffsets(layer).Length - 1;

    /// <summary>
    /// Each hypothesis's node on a layer, numbered from 1. It is 0 for a hypothesis that is not in the tree.
    /// </summary>
    public int[] NodesOn(int layer)
    {
        int[] nodes = new int[Count];
        for (int node = 0, count = NodeCount(layer); node < count; node++)
        {
            foreach (int hypothesis in Leaves.AsSpan(LeafRange(layer, node)))
                nodes[hypothesis] = node + 1;
        }

        return nodes;
    }

    /// <summary>The lowest <paramref name="layers"/> layers of this tree. Every method uses all of them.</summary>
    public AggregationTree Truncate(int layers) => new(Count, Leaves, childOffsets[..(Checked(layers) - 1)], null);

    /// <summary>max(1, floor(log_M(m / c))) in integers, for about c nodes on top.</summary>
    internal static int DefaultDepth(int tested, int children, int topNodes)
    {
        int depth = 0;
        for (long needed = (long)topNodes * children; needed <= tested; needed *= children)
            depth++;
        return Math.Max(depth, 1);
    }

    /// <summary>This tree cut to the default depth, unless its depth is fixed.</summary>
    internal AggregationTree AtDefaultDepth(int tested, int topNodes) =>
        branching is int children ? Truncate(Math.Min(DefaultDepth(tested, children, topNodes), Layers)) : this;

    /// <summary>This tree with one more layer if it needs one to end in a single node.</summary>
    internal AggregationTree UnderOneRoot() =>
        Layers > 1 && NodeCount(Layers) == 1
            ? this
            : new(Count, Leaves, [.. childOffsets, [0, NodeCount(Layers)]], null);

    /// <summary>
    /// Node k of this layer has the nodes from offset k up to offset k + 1 of the layer below as children.
    /// </summary>
    internal int[] ChildOffsets(int layer) => childOffsets[layer - 2];

    /// <summary>The hypothesis at a leaf. The leaves are in an order that makes every node a run of them.</summary>
    public int HypothesisAt(int leaf) => Leaves[leaf];

    /// <summary>The leaves of a node, which is numbered from 0 on its layer.</summary>
    public Range LeafRange(int layer, int node)
    {
        int start = node;
        int end = node + 1;
        for (; layer > 1; layer--)
        {
            start = ChildOffsets(layer)[start];
            end = ChildOffsets(layer)[end];
        }
        return start..end;
    }

    internal void RequireFits(TestStatistics statistics)
    {
        ArgumentNullException.ThrowIfNull(statistics);
        Require.SameCount(statistics.Count, Count, nameof(statistics));
        if (statistics.Tested < Count && Leaves.Any(leaf => !statistics.IsTested(leaf)))
            throw new ArgumentException(
                "The tree holds hypotheses whose statistic is missing. Pass these statistics to AggregationTree.Build."
            );
    }

    private int Checked(int layer) =>
        layer >= 1 && layer <= Layers
            ? layer
            : throw new ArgumentOutOfRangeException(nameof(layer), layer, $"This tree has layers 1 to {Layers}.");
}
