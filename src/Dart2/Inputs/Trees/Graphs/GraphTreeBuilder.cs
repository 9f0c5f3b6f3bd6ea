namespace Dart2;

/// <summary>
/// On each layer, merges the groups that are joined most strongly for their sizes (docs/trees.md). Groups that no path
/// joins are never merged.
/// </summary>
internal static class GraphTreeBuilder
{
    public static AggregationTree Build(int count, int[] leaves, Edge[] edges, TreeOptions options)
    {
        List<int[]> parentsByLayer = [];
        int[] sizes = Arrays.Filled(leaves.Length, 1);
        int depth = options.FixedDepth ?? TreeOptions.MostLayers;
        for (int layer = 2; layer <= depth && (edges.Length > 0 || options.FixedDepth is not null); layer++)
        {
            int[] parents = Merge(edges, sizes, options.Children);
            parentsByLayer.Add(parents);
            int[] merged = new int[parents.Length == 0 ? 0 : parents.Max() + 1];
            for (int node = 0; node < parents.Length; node++)
                merged[parents[node]] += sizes[node];
            sizes = merged;

            foreach (ref Edge edge in edges.AsSpan())
                edge = Edge.Between(parents[edge.Low], parents[edge.High], edge.Strength);
            edges = Edge.Combined(edges, (a, b) => a + b);
            options.Progress?.Report(1 - Math.Sqrt(sizes.Length / (leaves.Length + 1.0)));
        }
        return GreedyTreeBuilder.Assemble(count, leaves, parentsByLayer, sizes.Length, options);
    }

    /// <summary>Each group's parent, numbered from 0.</summary>
    private static int[] Merge(Edge[] edges, int[] sizes, int mostChildren)
    {
        int[] leaders = Indices.UpTo(sizes.Length);
        int[] children = Arrays.Filled(sizes.Length, 1);
        int LeaderOf(int group)
        {
            while (leaders[group] != group)
                group = leaders[group] = leaders[leaders[group]];
            return group;
        }
        bool TryJoin(int first, int second)
        {
            (int a, int b) = (LeaderOf(first), LeaderOf(second));
            if (a == b || children[a] + children[b] > mostChildren)
                return false;
            leaders[Math.Max(a, b)] = Math.Min(a, b);
            children[Math.Min(a, b)] = children[a] + children[b];
            return true;
        }

        // The bits of a positive number rise with it.
        int[] strongestFirst = Indices.UpTo(edges.Length);
        KeySort.SortBy(strongestFirst, k =>
            ~BitConverter.SingleToUInt32Bits(edges[k].Strength / sizes[edges[k].Low] / sizes[edges[k].High])
        );
        int[] closest = Arrays.Filled(sizes.Length, -1);
        foreach (int k in strongestFirst)
        {
            (int low, int high, _) = edges[k];
            TryJoin(low, high);
            closest[low] = closest[low] < 0 ? high : closest[low];
            closest[high] = closest[high] < 0 ? low : closest[high];
        }

        // A hub takes one partner a layer, so those that are left around it pair with each other.
        int[] waitingAt = Arrays.Filled(sizes.Length, -1);
        for (int group = 0; group < sizes.Length; group++)
        {
            int hub = closest[group];
            bool isLeftOver = hub >= 0 && children[LeaderOf(group)] == 1;
            if (isLeftOver && !(waitingAt[hub] >= 0 && TryJoin(waitingAt[hub], group)))
                waitingAt[hub] = group;
        }

        int[] parents = new int[sizes.Length];
        for (int group = 0, next = 0; group < parents.Length; group++)
            parents[group] = LeaderOf(group) == group ? next++ : parents[LeaderOf(group)];
        return parents;
    }
}
