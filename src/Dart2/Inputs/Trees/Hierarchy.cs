namespace Dart2;

/// <summary>A rooted tree as it would be drawn. The arrays are shared, and must not be changed.</summary>
/// <param name="Parents">Each node's parent, which comes before it. Node 0 is the root.</param>
/// <param name="Depths">Each node's distance from the root.</param>
/// <param name="Tips">Each hypothesis's node, or -1.</param>
public sealed record Hierarchy(int[] Parents, double[] Depths, int[] Tips)
{
    /// <summary>A phylogeny as it was given, and anything else as the tree that is built from it.</summary>
    public static Hierarchy Of(SideInformation side, TestStatistics statistics, AggregationTree? built = null) =>
        side.OwnHierarchy ?? Of((built ?? AggregationTree.Build(side, statistics)).UnderOneRoot());

    /// <summary>For each node, how many of the hypotheses below it pass.</summary>
    public int[] Count(Func<int, bool> passes)
    {
        int[] counts = new int[Parents.Length];
        foreach (int i in Indices.Where(Tips.Length, i => Tips[i] >= 0 && passes(i)))
            counts[Tips[i]] = 1;
        for (int node = Parents.Length - 1; node > 0; node--)
            counts[Parents[node]] += counts[node];
        return counts;
    }

    private static Hierarchy Of(AggregationTree tree)
    {
        List<int> parents = [-1];
        List<double> depths = [0];
        int first = 0;
        for (int layer = tree.Layers; layer > 1; layer--)
        {
            int[] offsets = tree.ChildOffsets(layer);
            int next = parents.Count;
            for (int node = 0; node < offsets.Length - 1; node++)
                parents.AddRange(Enumerable.Repeat(first + node, offsets[node + 1] - offsets[node]));
            depths.AddRange(Enumerable.Repeat(tree.Layers - layer + 1.0, offsets[^1]));
            first = next;
        }

        int[] tips = Arrays.Filled(tree.Count, -1);
        foreach ((int leaf, int hypothesis) in tree.Leaves.Index())
            tips[hypothesis] = first + leaf;
        return new Hierarchy([.. parents], [.. depths], tips);
    }
}
