namespace Dart2;

/// <summary>
/// The greedy rule of Li, Sung and Xie (2023). On each layer, merge the closest two groups again and again, skipping a
/// merge with too many children, until the closest distance exceeds the layer's limit. Ties go to the pair that comes
/// first in the list.
/// </summary>
/// <remarks>
/// A merge never brings a group closer to anything, nor earlier in the list. So two groups that are each other's best
/// partner will be merged whatever happens elsewhere, and following chains of best partners finds the same merges with
/// no global queue.
/// </remarks>
internal static class GreedyTreeBuilder
{
    private const int SearchesPerTask = 256;

    public static AggregationTree Build(int count, int[] leaves, NodeSpace space, TreeOptions options)
    {
        var parentsByLayer = new List<int[]>();
        int[] slots = Indices.UpTo(leaves.Length);
        double[] diameters = new double[leaves.Length];
        int depth = options.FixedDepth ?? TreeOptions.MostLayers;
        for (int layer = 2; layer <= depth && (slots.Length > 1 || options.FixedDepth is not null); layer++)
        {
            LayerGroups groups = space.BeginLayer(slots, diameters, options.Children);
            double? given = layer - 2 < options.MaxDistances.Count ? options.MaxDistances[layer - 2] : null;
            var partners = new Neighbour[groups.Nodes];
            void Search(int start, int end)
            {
                for (int slot = start; slot < end; slot++)
                    partners[slot] = space.Nearest(slot, given ?? double.PositiveInfinity);
            }
            Parallelism.ForRanges(partners.Length, Search, SearchesPerTask);

            double limit = given ?? partners.Select(partner => partner.Distance).DefaultIfEmpty().Max();
            MergeLayer(space, groups, partners, limit);
            slots = groups.Survivors();
            diameters = Indices.Gather(groups.Diameter, slots);
            parentsByLayer.Add(groups.Parents(slots));
            double done = 1 - Math.Sqrt((slots.Length - 1.0) / Math.Max(leaves.Length, 1));
            options.Progress?.Report(done >= 0 ? done : 1);
        }

        return Assemble(count, leaves, parentsByLayer, slots.Length, options);
    }

    private static void MergeLayer(NodeSpace space, LayerGroups groups, Neighbour[] partners, double limit)
    {
        var chain = new Stack<int>();
        for (int start = 0; start < groups.Nodes; start++)
        {
            while (chain.Count > 0 || groups.Open[start])
            {
                int slot = chain.Count > 0 ? chain.Pop() : start;
                Neighbour partner = partners[slot];
                bool stale = partner.Exists && groups.Place[partner.Slot] != partner.Place;
                if (stale)
                    partner = partners[slot] = space.Nearest(slot, limit);

                if (!partner.Exists)
                {
                    groups.Open[slot] = false;
                    space.Refresh(slot);
                }
                else if (chain.TryPeek(out int previous) && previous == partner.Slot)
                {
                    chain.Pop();
                    int kept = space.Join(slot, previous);
                    groups.Merge(kept, kept == slot ? previous : slot, partner.Distance);
                    space.Refresh(slot);
                    space.Refresh(previous);
                }
                else
                {
                    chain.Push(slot);
                    chain.Push(partner.Slot);
                }
            }
        }
    }

    /// <summary>Lays the nodes out from the top down, so that each one's children are contiguous.</summary>
    public static AggregationTree Assemble(
        int count,
        int[] leaves,
        List<int[]> parentsByLayer,
        int topNodes,
        TreeOptions options
    )
    {
        int[][] layers = new int[parentsByLayer.Count][];
        int[] position = Indices.UpTo(topNodes);
        for (int layer = layers.Length - 1; layer >= 0; layer--)
        {
            int[] parents = Indices.Gather(position, parentsByLayer[layer]);
            int[] offsets = layers[layer] = new int[position.Length + 1];
            foreach (int parent in parents)
                offsets[parent + 1]++;
            for (int node = 1; node < offsets.Length; node++)
                offsets[node] += offsets[node - 1];
            int[] next = [.. offsets];
            position = Array.ConvertAll(parents, parent => next[parent]++);
        }

        int[] ordered = new int[leaves.Length];
        for (int leaf = 0; leaf < leaves.Length; leaf++)
            ordered[position[leaf]] = leaves[leaf];
        return new AggregationTree(count, ordered, layers, options.FixedDepth is null ? options.Children : null);
    }
}
