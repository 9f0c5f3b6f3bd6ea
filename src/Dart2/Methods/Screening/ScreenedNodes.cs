namespace Dart2;

/// <summary>The nodes that passed screening, in the order in which they did, with their members.</summary>
internal sealed class ScreenedNodes(TestStatistics statistics, AggregationTree tree)
{
    private readonly List<Node> nodes = [];
    private readonly bool[] leafTaken = new bool[tree.Leaves.Length];
    private readonly int[] members = Arrays.Uninitialised<int>(statistics.Tested);
    private int memberCount;

    public int Count => nodes.Count;

    /// <summary>The members of all the nodes, node after node.</summary>
    public ReadOnlyMemory<int> Members => members.AsMemory(0, memberCount);

    public Node this[int index] => nodes[index];

    /// <summary>
    /// Adds a hypothesis that passed on layer 1. If it is in the tree, its leaf must be marked as well.
    /// </summary>
    public void AddSingle(int rank, int hypothesis, double critical)
    {
        nodes.Add(new Node(1, rank, memberCount, 1, critical));
        members[memberCount++] = hypothesis;
    }

    public void MarkLeaf(int leaf) => leafTaken[leaf] = true;

    /// <summary>Adds a node of the tree, with the members that no lower layer has taken.</summary>
    public void Add(int layer, int node, double critical)
    {
        Range leaves = tree.LeafRange(layer, node);
        Span<bool> taken = leafTaken.AsSpan(leaves);
        ReadOnlySpan<int> hypotheses = tree.Leaves.AsSpan(leaves);
        int start = memberCount;
        for (int k = 0; k < taken.Length; k++)
        {
            if (!taken[k])
                members[memberCount++] = hypotheses[k];
        }

        taken.Fill(true);
        nodes.Add(new Node(layer, node + 1, start, memberCount - start, critical));
    }

    /// <summary>For each hypothesis, one more than the index of its node, or 0 if it was not screened.</summary>
    public int[] ByHypothesis()
    {
        int[] nodeOf = Arrays.Filled(statistics.Count, 0);
        Parallelism.ForRanges(
            nodes.Count,
            (start, end) =>
            {
                for (int k = start; k < end; k++)
                {
                    foreach (int member in members.AsSpan(nodes[k].Members))
                        nodeOf[member] = k + 1;
                }
            },
            1024
        );
        return nodeOf;
    }

    /// <summary>A screened node, its stretch of the members, and the Stouffer score it had to reach.</summary>
    internal readonly record struct Node(int Layer, int Number, int Start, int Size, double Critical)
    {
        public Range Members => Start..(Start + Size);
    }
}
