using System.Runtime.CompilerServices;

namespace Dart2;

/// <summary>A tree under one root, with single-child chains collapsed, and with the bins of its leaves.</summary>
internal sealed class CollapsedTree
{
    private readonly AggregationTree tree;
    private readonly byte[] binsInTree;
    private readonly int[] nodes;

    // What has no parent yet: a node as its subtree, and a leaf as the complement of its place in the tree.
    private int[] waiting = new int[64];
    private int waitingCount;
    private int nodeCount;
    private int placed;

    private CollapsedTree(AggregationTree tree, byte[] bins)
    {
        this.tree = tree;
        binsInTree = Indices.Gather(bins, tree.Leaves);
        Leaves = Arrays.Uninitialised<int>(tree.LeafCount);
        Bins = Arrays.Uninitialised<byte>(tree.LeafCount);
        nodes = Arrays.Uninitialised<int>(tree.LeafCount);
        Subtrees = new Subtrees(tree.LeafCount);
    }

    /// <summary>The inner nodes in post-order, each as its place in <see cref="Subtrees"/>.</summary>
    public ReadOnlySpan<int> Nodes => nodes.AsSpan(0, nodeCount);

    public Subtrees Subtrees { get; }

    /// <summary>The hypotheses, in the order of the nodes that they hang from.</summary>
    public int[] Leaves { get; }

    /// <summary>The bin of each of <see cref="Leaves"/>.</summary>
    public byte[] Bins { get; }

    /// <summary>Takes a tree with at least one leaf, and each hypothesis's p-value.</summary>
    public static CollapsedTree Of(AggregationTree source, double[] p)
    {
        var collapsed = new CollapsedTree(source.UnderOneRoot(), Arrays.Of(p.Length, i => Bin.Of(p[i])));
        int root = collapsed.Visit(collapsed.tree.Layers, 0);
        if (source.LeafCount == 1)
            collapsed.AddNode([collapsed.Placed(root)]);
        return collapsed;
    }

    /// <summary>Returns the node as it would wait. The recursion is no deeper than the number of layers.</summary>
    private int Visit(int layer, int node)
    {
        int[] offsets = tree.ChildOffsets(layer);
        int first = offsets[node];
        int count = offsets[node + 1] - first;
        if (count == 1)
            return Child(layer, first);
        if (count == 2)
        {
            // Most nodes are pairs, which need not wait.
            int left = Child(layer, first);
            int right = Placed(Child(layer, first + 1));
            return AddNode([Placed(left), right]);
        }

        for (int child = first; child < first + count; child++)
            Wait(Child(layer, child));
        waitingCount -= count;
        Span<int> children = waiting.AsSpan(waitingCount, count);
        for (int k = count - 1; k >= 0; k--)
            children[k] = Placed(children[k]);
        return AddNode(children);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Child(int layer, int child) => layer > 2 ? Visit(layer - 1, child) : ~child;

    /// <summary>A child's subtree. A leaf's is its bin, and it is put next among <see cref="Leaves"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Placed(int child)
    {
        if (child >= 0)
            return child;
        Leaves[placed] = tree.Leaves[~child];
        return Bins[placed++] = binsInTree[~child];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int AddNode(ReadOnlySpan<int> children) => nodes[nodeCount++] = Subtrees.Find(children);

    private void Wait(int entry)
    {
        if (waitingCount == waiting.Length)
            Array.Resize(ref waiting, 2 * waitingCount);
        waiting[waitingCount++] = entry;
    }
}
