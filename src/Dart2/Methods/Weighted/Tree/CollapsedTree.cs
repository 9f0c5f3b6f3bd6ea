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
        collapsed.Visit(collapsed.tree.Layers, 0);
        if (source.LeafCount == 1)
            collapsed.Close(1);
        return collapsed;
    }

    /// <summary>Leaves the node waiting. The recursion is no deeper than the number of layers.</summary>
    private void Visit(int layer, int node)
    {
        int[] offsets = tree.ChildOffsets(layer);
        int first = offsets[node];
        int end = offsets[node + 1];
        if (layer == 2 && end - first == 2)
        {
            // Half of a binary tree's nodes are pairs of leaves, which need not wait.
            byte second = Place(first + 1);
            AddNode([Place(first), second]);
            return;
        }

        for (int child = first; child < end; child++)
        {
            if (layer > 2)
                Visit(layer - 1, child);
            else
                Wait(~child);
        }

        if (end - first > 1)
            Close(end - first);
    }

    /// <summary>Makes a node of the last to wait.</summary>
    private void Close(int count)
    {
        waitingCount -= count;
        Span<int> children = waiting.AsSpan(waitingCount, count);
        for (int k = count - 1; k >= 0; k--)
        {
            if (children[k] < 0)
                children[k] = Place(~children[k]);
        }
        AddNode(children);
    }

    /// <summary>Puts a leaf of the tree next among <see cref="Leaves"/>, and returns its bin.</summary>
    private byte Place(int leaf)
    {
        Leaves[placed] = tree.Leaves[leaf];
        return Bins[placed++] = binsInTree[leaf];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddNode(ReadOnlySpan<int> children) => Wait(nodes[nodeCount++] = Subtrees.Find(children));

    private void Wait(int entry)
    {
        if (waitingCount == waiting.Length)
            Array.Resize(ref waiting, 2 * waitingCount);
        waiting[waitingCount++] = entry;
    }
}
