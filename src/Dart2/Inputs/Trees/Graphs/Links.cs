namespace Dart2;

/// <summary>
/// A connectome: each test is a link between two nodes, and links are neighbours if they share a node. Among n nodes
/// each has 2n such neighbours, so they are never listed.
/// </summary>
/// <param name="first">
/// Each hypothesis's one node, or -1. Nodes are numbered in an order that owes nothing to that of the rows.
/// </param>
/// <param name="second">Its other node.</param>
internal sealed class Links(int[] first, int[] second) : Network(first.Length)
{
    public override Offers Offers => Offers.Tree;

    internal override bool IsArray => true;

    public override IEnumerable<(int, int)> EdgesAmong(int[] hypotheses)
    {
        Dictionary<int, int> firstAt = [];
        return from link in hypotheses
            where Covers(link)
            from node in (int[])[first[link], second[link]]
            where !firstAt.TryAdd(node, link)
            select (firstAt[node], link);
    }

    internal override SideInformation Among(int[] rows) =>
        new Links(Indices.Gather(first, rows), Indices.Gather(second, rows));

    internal override bool Covers(int hypothesis) => first[hypothesis] >= 0 && second[hypothesis] >= 0;

    /// <summary>
    /// A link can be in one branch only, so each goes to one of its nodes, and every node gets half of its own.
    /// </summary>
    internal override AggregationTree BuildTree(int[] members, TreeOptions options) =>
        new Ordering(Arrays.Of(Count, i => (double)Guest(i)), Arrays.Of(Count, Host), TieBreaker.ByRow).BuildTree(
            members,
            options
        );

    /// <summary>The other links at each of a link's two nodes.</summary>
    internal override Ring[] OwnRings(AggregationTree tree)
    {
        int[] leaves = tree.Leaves;
        int[][] linksAt = new int[Math.Max(first.Max(), second.Max()) + 1][];
        var ends = leaves.SelectMany(link => (int[])[first[link], second[link]], (link, node) => (link, node));
        foreach (IGrouping<int, int> star in ends.GroupBy(end => end.node, end => end.link))
            linksAt[star.Key] = [.. star.Distinct()];
        int[] leafOf = PlacesOf(leaves, Count);
        int[][] leavesAt = Array.ConvertAll(linksAt, links => Indices.Gather(leafOf, links ?? []));
        Ring At(Func<int, int> nodeOf) =>
            (leaf, others) =>
            {
                int node = nodeOf(leaves[leaf]);
                int place = Array.BinarySearch(leavesAt[node], leaf);
                return Rings.Spread(linksAt[node], (place, 0, linksAt[node].Length), others);
            };
        return [At(Host), At(Guest)];
    }

    private int Host(int i) =>
        (first[i] + second[i]) % 2 == 0 ? Math.Min(first[i], second[i]) : Math.Max(first[i], second[i]);

    private int Guest(int i) => first[i] + second[i] - Host(i);
}
