namespace Dart2;

/// <summary>
/// A graph that comes again at each point of some ordered axes, as sensors do at each time. Two tests are neighbours if
/// they are one step apart on one axis, or in the graph. The edges of the product are never listed.
/// </summary>
internal sealed class ProductGraph : Network
{
    private readonly Graph sites;

    // The number of steps on each ordered axis, and last the number of sites. The first runs fastest among the cells.
    private readonly int[] sizes;
    private readonly int[] cellOf;

    /// <param name="sites">The graph.</param>
    /// <param name="siteOf">Each hypothesis's place in it.</param>
    /// <param name="steps">
    /// For each axis, each hypothesis's step along it, from 0. One that has -1 anywhere has no place.
    /// </param>
    public ProductGraph(Graph sites, int[] siteOf, int[][] steps)
        : base(siteOf.Length)
    {
        this.sites = sites;
        sizes = [.. steps.Select(axis => Math.Max(0, axis.Max()) + 1), Math.Max(1, sites.Count)];
        int CellOf(int i)
        {
            int cell = siteOf[i] < 0 ? -1 : sites.NodeOf(siteOf[i]);
            for (int axis = steps.Length - 1; axis >= 0 && cell >= 0; axis--)
                cell = steps[axis][i] < 0 ? -1 : cell * sizes[axis] + steps[axis][i];
            return cell;
        }

        cellOf = Arrays.Of(Count, CellOf);
    }

    private ProductGraph(ProductGraph whole, int[] rows)
        : base(rows.Length) => (sites, sizes, cellOf) = (whole.sites, whole.sizes, Indices.Gather(whole.cellOf, rows));

    public override Offers Offers => Offers.Tree | Offers.Neighbours;

    internal override bool IsArray => true;

    private int Cells => sizes.Aggregate((product, size) => product * size);

    private int MostNeighbours => 2 * sizes.Length + sites.Count;

    public override IEnumerable<(int, int)> EdgesAmong(int[] hypotheses)
    {
        int[] placed = Array.FindAll(hypotheses, Covers);
        int[] placeOf = PlacesOf(Indices.Gather(cellOf, placed), Cells);
        int[] room = new int[MostNeighbours];
        foreach (int i in placed)
        {
            for (int k = NeighboursOf(cellOf[i], room).Length - 1; k >= 0; k--)
            {
                if (room[k] > cellOf[i] && placeOf[room[k]] >= 0)
                    yield return (i, placed[placeOf[room[k]]]);
            }
        }
    }

    internal override SideInformation Among(int[] rows) => new ProductGraph(this, rows);

    internal override bool Covers(int hypothesis) => cellOf[hypothesis] >= 0;

    internal override int[] NearestOthers(int[] members, int count)
    {
        KeySort.SortBy(members, i => (ulong)cellOf[i]);
        int[] cells = Indices.Gather(cellOf, members);
        return Search(cells, PlacesOf(cells, Cells), count, NeighboursOf, MostNeighbours);
    }

    /// <summary>
    /// The sites merge first, and then the axes take turns. Sites share much of their noise at any one point, so this
    /// keeps them in one fold, and the folds owe nothing to their names.
    /// </summary>
    internal override AggregationTree BuildTree(int[] members, TreeOptions options)
    {
        KeySort.SortBy(members, i => (ulong)cellOf[i]);
        var alongAxes = sizes.SkipLast(1).Select(size => Halvings(size, options.Children));
        Queue<int[]>[] merges = [.. alongAxes, SiteMerges(options.Children)];
        int[] counts = [.. sizes];
        int[] nodes = Indices.Gather(cellOf, members);
        List<int[]> parentsByLayer = [];

        while (parentsByLayer.Count + 1 < (options.FixedDepth ?? TreeOptions.MostLayers))
        {
            bool isDone = merges.All(left => left.Count == 0);
            if (isDone && options.FixedDepth is null)
                break;
            int axis = Enumerable
                .Range(0, sizes.Length)
                .MinBy(one =>
                    merges[one].Count == 0 ? double.MaxValue
                    : one == sizes.Length - 1 ? 0
                    : (double)sizes[one] / counts[one]
                );
            int[] merged = isDone ? nodes : Merged(nodes, counts, axis, merges[axis].Dequeue());
            bool[] isUsed = new bool[counts.Aggregate((product, size) => product * size)];
            foreach (int node in merged)
                isUsed[node] = true;
            nodes = Indices.Where(isUsed.Length, node => isUsed[node]);
            parentsByLayer.Add(Indices.Gather(PlacesOf(nodes, isUsed.Length), merged));
        }

        return GreedyTreeBuilder.Assemble(Count, members, parentsByLayer, nodes.Length, options);
    }

    /// <summary>The cells of a grid that is coarser on one axis. Updates the number of groups on that axis.</summary>
    private static int[] Merged(int[] cells, int[] counts, int axis, int[] parentOf)
    {
        int stride = counts.Take(axis).Aggregate(1, (product, size) => product * size);
        (int before, int after) = (counts[axis], counts[axis] = parentOf.Max() + 1);
        return Arrays.Of(cells.Length, k =>
            cells[k] % stride + stride * (parentOf[cells[k] / stride % before] + after * (cells[k] / stride / before))
        );
    }

    /// <summary>For each merge along an ordered axis, the parent of each group.</summary>
    private static Queue<int[]> Halvings(int size, int children)
    {
        var merges = new Queue<int[]>();
        for (; size > 1; size = (size - 1) / children + 1)
            merges.Enqueue(Arrays.Of(size, step => step / children));
        return merges;
    }

    /// <summary>The same for the sites, from the graph's own tree.</summary>
    private Queue<int[]> SiteMerges(int children)
    {
        AggregationTree tree = sites.BuildTree(Indices.UpTo(sites.Count), new TreeOptions { Children = children });
        var merges = new Queue<int[]>();
        int[] groups = Arrays.Of(sites.Count, sites.NodeOf);
        for (int layer = 2; layer <= tree.Layers; layer++)
        {
            int[] above = Array.ConvertAll(tree.NodesOn(layer), node => node - 1);
            int[] parentOf = new int[tree.NodeCount(layer - 1)];
            for (int site = 0; site < sites.Count; site++)
                parentOf[groups[site]] = above[site];
            merges.Enqueue(parentOf);
            groups = above;
        }

        return merges;
    }

    private ReadOnlySpan<int> NeighboursOf(int cell, Span<int> room)
    {
        (int count, int stride, int rest) = (0, 1, cell);
        for (int axis = 0; axis < sizes.Length - 1; stride *= sizes[axis++])
        {
            (rest, int step) = Math.DivRem(rest, sizes[axis]);
            if (step > 0)
                room[count++] = cell - stride;
            if (step < sizes[axis] - 1)
                room[count++] = cell + stride;
        }

        foreach (int other in sites.NeighboursOf(rest))
            room[count++] = cell + (other - rest) * stride;
        return room[..count];
    }
}
