namespace Dart2;

/// <summary>
/// A network or a mesh. Its nodes are the hypotheses in the order of their ids' hashes, so that nothing depends on the
/// order of the rows or of the edges.
/// </summary>
internal sealed class Graph : Network
{
    private readonly int[] hypothesisAt;
    private readonly int[] nodeOf;
    private readonly Edge[] edges;

    // Node k's neighbours are those from offset k up to offset k + 1.
    private readonly int[] offsets;
    private readonly int[] neighbours;

    public Graph(int count, ReadOnlySpan<int> from, ReadOnlySpan<int> to, ReadOnlySpan<double> lengths, TieBreaker ties)
        : base(count)
    {
        hypothesisAt = Indices.UpTo(count);
        ties.Sort(hypothesisAt);
        nodeOf = PlacesOf(hypothesisAt);
        var given = new Edge[from.Length];
        for (int k = 0; k < given.Length; k++)
        {
            float strength = lengths.IsEmpty ? 1 : (float)Math.Clamp(1 / Math.Abs(lengths[k]), 1e-20, 1e20);
            given[k] = Edge.Between(nodeOf[from[k]], nodeOf[to[k]], strength);
        }
        edges = Edge.Combined(given, Math.Max);

        offsets = new int[count + 1];
        foreach (Edge edge in edges)
        {
            offsets[edge.Low + 1]++;
            offsets[edge.High + 1]++;
        }
        for (int node = 0; node < count; node++)
            offsets[node + 1] += offsets[node];
        neighbours = new int[2 * edges.Length];
        int[] next = [.. offsets];
        foreach (Edge edge in edges)
        {
            neighbours[next[edge.Low]++] = edge.High;
            neighbours[next[edge.High]++] = edge.Low;
        }
    }

    /// <summary>The other hypotheses' nodes stay, as those of untested ones do.</summary>
    private Graph(Graph whole, int[] rows)
        : base(rows.Length)
    {
        (edges, offsets, neighbours) = (whole.edges, whole.offsets, whole.neighbours);
        nodeOf = Indices.Gather(whole.nodeOf, rows);
        hypothesisAt = whole.PlacesOf(nodeOf);
    }

    public override Offers Offers => Offers.Tree | Offers.Neighbours;

    public override IEnumerable<(int, int)> EdgesAmong(int[] hypotheses)
    {
        int[] placeOf = PlacesOf(Indices.Gather(nodeOf, hypotheses));
        return edges
            .Where(edge => placeOf[edge.Low] >= 0 && placeOf[edge.High] >= 0)
            .Select(edge => (hypothesisAt[edge.Low], hypothesisAt[edge.High]));
    }

    internal override SideInformation Among(int[] rows) => new Graph(this, rows);

    internal override bool Covers(int hypothesis) => !NeighboursOf(nodeOf[hypothesis]).IsEmpty;

    internal override AggregationTree BuildTree(int[] members, TreeOptions options)
    {
        int[] placeOf = Listed(members);
        Edge[] among = Arrays.Of(edges.Length, k =>
            Edge.Between(placeOf[edges[k].Low], placeOf[edges[k].High], edges[k].Strength)
        );
        return GraphTreeBuilder.Build(Count, members, Array.FindAll(among, edge => edge.Low >= 0), options);
    }

    internal override int[] NearestOthers(int[] members, int count)
    {
        int[] placeOf = Listed(members);
        return Search(Indices.Gather(nodeOf, members), placeOf, count, (node, _) => NeighboursOf(node), 0);
    }

    public int NodeOf(int hypothesis) => nodeOf[hypothesis];

    public ReadOnlySpan<int> NeighboursOf(int node) => neighbours.AsSpan(offsets[node]..offsets[node + 1]);

    /// <summary>Sorts the members by node, and returns each node's place among them.</summary>
    private int[] Listed(int[] members)
    {
        KeySort.SortBy(members, i => (ulong)nodeOf[i]);
        return PlacesOf(Indices.Gather(nodeOf, members));
    }

    private int[] PlacesOf(int[] items) => PlacesOf(items, hypothesisAt.Length);
}
