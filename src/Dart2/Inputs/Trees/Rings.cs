namespace Dart2;

/// <summary>Writes the hypotheses that stand for one ring around a leaf, and returns how many there are.</summary>
internal delegate int Ring(int leaf, Span<int> others);

/// <summary>Each test's rings of neighbours. They follow from the side information and the ids alone.</summary>
internal static class Rings
{
    /// <summary>A category has one ring only, so it gets more members.</summary>
    public const int MostInLevel = 128;

    // The sizes were tuned, and the lemma holds for any others. So many members stand for a node of the tree.
    private const int MostInNode = 32;

    // The least numbers of leaves in the nodes that are rings.
    private static readonly int[] NodeSizes = [12, 192, 768];

    // These stand in for the nearest tests where the side information has no distances.
    private static readonly int[] SmallNodeSizes = [3, 48];

    public static Ring[] Of(SideInformation side, AggregationTree tree)
    {
        if (side.OwnRings(tree) is { } own)
            return own;
        Ring[] inNodes = [.. NodeSizes.Select(size => InNode(tree, size))];
        return side.Offers.HasFlag(Offers.Neighbours)
            ? [.. NearRings(side.Places is { Axes.Length: > 1 }).Select(ring => Nearest(side, tree, ring)), .. inNodes]
            : [.. SmallNodeSizes.Select(size => InNode(tree, size)), .. inNodes];
    }

    /// <summary>
    /// The others of a test's level, as the next ones in a fixed order. Leaves are places in the members.
    /// </summary>
    public static Ring InLevel(int[] codes, int[] members, TieBreaker ties)
    {
        int[] sorted = [.. members];
        ties.Sort(sorted, i => (uint)codes[i]);
        var runs = new (int Place, int Start, int End)[codes.Length];
        for (int start = 0, end = 0; start < sorted.Length; start = end)
        {
            while (end < sorted.Length && codes[sorted[end]] == codes[sorted[start]])
                end++;
            for (int place = start; place < end; place++)
                runs[sorted[place]] = (place, start, end);
        }
        return (leaf, others) => Spread(sorted, runs[members[leaf]], others);
    }

    /// <summary>Each takes one leaf in every stride, and of those the nearest from one rank to another.</summary>
    private static (int Stride, int Inner, int Outer)[] NearRings(bool inSpace) =>
        [(4, inSpace ? 6 : 4, 24), (16, 6, 30), (1, 0, 8)];

    /// <summary>
    /// One leaf stands for each run of a stride's length, and the run shares its ring among such leaves.
    /// </summary>
    private static Ring Nearest(SideInformation side, AggregationTree tree, (int Stride, int Inner, int Outer) ring)
    {
        int[] standing = [.. tree.Leaves.Chunk(ring.Stride).Select(run => run[run.Length / 2])];
        int[] listed = [.. standing];
        int[] nearest = side.NearestOthers(listed, ring.Outer);
        int[] placeOf = new int[tree.Count];
        foreach ((int place, int hypothesis) in listed.Index())
            placeOf[hypothesis] = place;
        return (leaf, others) =>
        {
            int first = placeOf[standing[leaf / ring.Stride]] * ring.Outer;
            int count = 0;
            foreach (int place in nearest.AsSpan(first + ring.Inner, ring.Outer - ring.Inner))
            {
                if (place >= 0)
                    others[count++] = listed[place];
            }
            return count;
        };
    }

    /// <summary>The others in the lowest node that has at least <paramref name="size"/> leaves.</summary>
    private static Ring InNode(AggregationTree tree, int size)
    {
        var nodes = Arrays.Filled(tree.LeafCount, (Start: 0, End: tree.LeafCount));
        for (int layer = tree.Layers; layer > 1; layer--)
        {
            for (int node = 0; node < tree.NodeCount(layer); node++)
            {
                Range leaves = tree.LeafRange(layer, node);
                if (leaves.End.Value - leaves.Start.Value >= size)
                    nodes.AsSpan(leaves).Fill((leaves.Start.Value, leaves.End.Value));
            }
        }
        return (leaf, others) => Spread(tree.Leaves, (leaf, nodes[leaf].Start, nodes[leaf].End), others[..MostInNode]);
    }

    /// <summary>As many of a run's other members as there is room for, evenly spread over it.</summary>
    public static int Spread(int[] order, (int Place, int Start, int End) run, Span<int> others)
    {
        int length = run.End - run.Start;
        int count = Math.Min(length - 1, others.Length);
        for (int k = 0; k < count; k++)
        {
            int place = run.Place + (int)((k + 1L) * length / (count + 1));
            others[k] = order[place < run.End ? place : place - length];
        }
        return count;
    }
}
