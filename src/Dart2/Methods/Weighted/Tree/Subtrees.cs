using System.Runtime.InteropServices;

namespace Dart2;

/// <summary>
/// A tree's distinct subtrees, with their leaves' bins. Small ones repeat: sixteen leaves in pairs of pairs can show
/// only 26,796 patterns. So an upward pass over these does a sixteenth of the work of one over the nodes.
/// </summary>
internal sealed class Subtrees
{
    private const int LargestSharedClass = 4;
    private readonly List<Subtree> all = [];
    private readonly List<int> children = [];

    private Subtrees(CollapsedTree tree, byte[] bins)
    {
        Tree = tree;
        Bins = bins;
        OfNode = Arrays.Uninitialised<int>(tree.Nodes.Length);
    }

    public CollapsedTree Tree { get; }

    public byte[] Bins { get; }

    /// <summary>Each node's place in <see cref="All"/>.</summary>
    public int[] OfNode { get; }

    /// <summary>Each comes after its children, and the last is the whole tree.</summary>
    public ReadOnlySpan<Subtree> All => CollectionsMarshal.AsSpan(all);

    public static Subtrees Of(CollapsedTree tree, byte[] bins)
    {
        var subtrees = new Subtrees(tree, bins);
        var known = new Dictionary<long, int>();
        int[] waiting = new int[tree.MostWaiting];
        int top = 0;
        ReadOnlySpan<CollapsedTree.Node> nodes = tree.Nodes;
        for (int n = 0; n < nodes.Length; n++)
        {
            top -= nodes[n].InnerChildren;
            subtrees.OfNode[n] = subtrees.Find(n, waiting.AsSpan(top, nodes[n].InnerChildren), known);
            waiting[top++] = subtrees.OfNode[n];
        }

        return subtrees;
    }

    public ReadOnlySpan<int> ChildrenOf(in Subtree subtree) =>
        CollectionsMarshal.AsSpan(children).Slice(subtree.FirstChild, subtree.Node.InnerChildren);

    private int Find(int index, ReadOnlySpan<int> inner, Dictionary<long, int> known)
    {
        CollapsedTree.Node node = Tree.Nodes[index];
        if (node.SizeClass <= LargestSharedClass && node.InnerChildren + node.LeafCount == 2)
        {
            // The order of two children changes nothing. A leaf stands in as its bin, below zero.
            int first = inner.Length > 0 ? inner[0] : ~Bins[node.FirstLeaf + 1];
            int second = inner.Length > 1 ? inner[1] : ~Bins[node.FirstLeaf];
            long key = Math.Max(first, second) * 0x9E3779B1L * 2 + Math.Min(first, second);
            if (known.TryGetValue(key, out int place))
            {
                CollectionsMarshal.AsSpan(all)[place].Copies++;
                return place;
            }

            known[key] = all.Count;
        }

        all.Add(new Subtree(node, children.Count, 1));
        children.AddRange(inner);
        return all.Count - 1;
    }

    /// <summary>The first node with this pattern, where its children are listed, and how many nodes have it.</summary>
    internal record struct Subtree(CollapsedTree.Node Node, int FirstChild, int Copies);
}
