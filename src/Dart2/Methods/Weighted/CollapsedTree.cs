using System.Numerics;

namespace Dart2;

/// <summary>The inner nodes of a tree under one root, with single-child chains collapsed, in post-order.</summary>
internal sealed class CollapsedTree
{
    private readonly AggregationTree tree;
    private readonly List<Node> nodes;
    private readonly Stack<int> waitingLeaves = new();
    private int placed;

    public CollapsedTree(AggregationTree source)
    {
        tree = source.UnderOneRoot();
        (Leaves, nodes) = (Arrays.Uninitialised<int>(tree.Leaves.Length), new List<Node>(tree.Leaves.Length));
        if (Leaves.Length > 0 && Visit(tree.Layers, 0) == 1)
            Close(0, 1, 1);
        Nodes = [.. nodes];
        int depth = 0;
        foreach (Node node in Nodes)
            MostWaiting = Math.Max(MostWaiting, depth += 1 - node.InnerChildren);
    }

    public Node[] Nodes { get; }

    /// <summary>The hypotheses, in the order of the nodes that they hang from.</summary>
    public int[] Leaves { get; }

    /// <summary>The height of the stack that a pass over the nodes needs.</summary>
    public int MostWaiting { get; }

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
            (inner, leaves, size) = below == 1 ? (inner, leaves + 1, size + 1) : (inner + 1, leaves, size + below);
        }

        if (inner + leaves > 1)
            Close(inner, leaves, size);
        return size;
    }

    private void Close(int inner, int leaves, int size)
    {
        nodes.Add(new Node(inner, placed, leaves, BitOperations.Log2((uint)(size + size / 2))));
        for (int k = 0; k < leaves; k++)
            Leaves[placed++] = waitingLeaves.Pop();
    }

    /// <summary>
    /// A node: how many of the nodes before it are its children, its own leaves, and log2 of its size, rounded.
    /// </summary>
    internal readonly record struct Node(int InnerChildren, int FirstLeaf, int LeafCount, int SizeClass);
}
