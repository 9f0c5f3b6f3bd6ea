using System.Numerics;
using System.Runtime.InteropServices;

namespace Dart2;

/// <summary>The inner nodes of a tree under one root, with single-child chains collapsed, in post-order.</summary>
internal sealed class CollapsedTree
{
    private readonly AggregationTree tree;
    private readonly Node[] nodes;
    private readonly Stack<int> waitingLeaves = new();
    private int nodeCount;
    private int placed;
    private int waitingNodes;

    private CollapsedTree(AggregationTree tree)
    {
        this.tree = tree;
        Leaves = Arrays.Uninitialised<int>(tree.Leaves.Length);
        nodes = Arrays.Uninitialised<Node>(tree.Leaves.Length);
    }

    public ReadOnlySpan<Node> Nodes => nodes.AsSpan(0, nodeCount);

    /// <summary>The hypotheses, in the order of the nodes that they hang from.</summary>
    public int[] Leaves { get; }

    /// <summary>The height of the stack that a pass over the nodes needs.</summary>
    public int MostWaiting { get; private set; }

    public static CollapsedTree Of(AggregationTree source)
    {
        var collapsed = new CollapsedTree(source.UnderOneRoot());
        if (source.Leaves.Length > 0 && collapsed.Visit(collapsed.tree.Layers, 0) == 1)
            collapsed.Close(0, 1, 1);
        return collapsed;
    }

    /// <summary>Returns the number of leaves below. The recursion is no deeper than the number of layers.</summary>
    private int Visit(int layer, int node)
    {
        if (layer == 1)
        {
            waitingLeaves.Push(tree.Leaves[node]);
            return 1;
        }

        int[] offsets = tree.ChildOffsets(layer);
        int inner = 0;
        int leaves = 0;
        int size = 0;
        for (int child = offsets[node]; child < offsets[node + 1]; child++)
        {
            int below = Visit(layer - 1, child);
            size += below;
            if (below == 1)
                leaves++;
            else
                inner++;
        }

        if (inner + leaves > 1)
            Close(inner, leaves, size);
        return size;
    }

    private void Close(int inner, int leaves, int size)
    {
        nodes[nodeCount++] = new Node(inner, placed, leaves, (byte)BitOperations.Log2((uint)(size + size / 2)));
        waitingNodes += 1 - inner;
        MostWaiting = Math.Max(MostWaiting, waitingNodes);
        for (int k = 0; k < leaves; k++)
            Leaves[placed++] = waitingLeaves.Pop();
    }

    /// <summary>
    /// A node: how many of the nodes before it are its children, its own leaves, and log2 of its size, rounded.
    /// </summary>
    [StructLayout(LayoutKind.Sequential, Pack = 1)]
    internal readonly record struct Node(int InnerChildren, int FirstLeaf, int LeafCount, byte SizeClass);
}
