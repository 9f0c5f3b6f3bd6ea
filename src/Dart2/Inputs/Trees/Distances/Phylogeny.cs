namespace Dart2;

/// <summary>Path lengths between the tips of a phylogeny. Tips are listed by hash.</summary>
/// <remarks>
/// Branch lengths are held as whole multiples of a power of ten, to about 14 digits of the tree's height. Sums are then
/// exact, so paths that tie on paper tie here.
/// </remarks>
internal sealed class Phylogeny : DistanceInformation
{
    private readonly int[] parents;
    private readonly int[] tips;
    private readonly double[] depths;
    private readonly double unitsPerLength;
    private readonly TieBreaker ties;

    public Phylogeny(int[] parents, ReadOnlySpan<double> branchLengths, int[] tips, TieBreaker ties)
        : base(tips.Length)
    {
        Validate(parents, branchLengths, tips);
        this.parents = parents;
        this.tips = tips;
        this.ties = ties;
        depths = new double[parents.Length];
        for (int node = 1; node < parents.Length; node++)
            depths[node] = depths[parents[node]] + branchLengths[node];
        double height = depths.Max();
        if (height > Require.LargestCoordinate)
            throw new ArgumentException("The branch lengths are too large.", nameof(branchLengths));
        unitsPerLength = height > 0 ? Math.Pow(10, Math.Min(300, Math.Floor(Math.Log10(5e14 / height)))) : 1;
        for (int node = 1; node < parents.Length; node++)
            depths[node] = depths[parents[node]] + Math.Round(branchLengths[node] * unitsPerLength);
    }

    private Phylogeny(Phylogeny whole, int[] rows)
        : base(rows.Length)
    {
        (parents, depths, unitsPerLength) = (whole.parents, whole.depths, whole.unitsPerLength);
        tips = Indices.Gather(whole.tips, rows);
        ties = whole.ties.Among(rows);
    }

    internal override Hierarchy OwnHierarchy =>
        new(parents, Array.ConvertAll(depths, depth => depth / unitsPerLength), tips);

    internal override bool Covers(int hypothesis) => tips[hypothesis] >= 0;

    internal override SideInformation Among(int[] rows) => new Phylogeny(this, rows);

    protected override NodeSpace ListLeaves(int[] members)
    {
        ties.Sort(members);
        int[] below = new int[parents.Length];
        int[] next = new int[parents.Length];
        foreach (int member in members)
            below[tips[member]] = 1;
        for (int node = parents.Length - 1; node > 0; node--)
            below[parents[node]] += below[node];

        // Lay the tips out left to right. Where a later child begins, its first tip and the one before meet at the
        // parent. Sibling tips go in their listed order, or every search among tied ones would have to look far.
        int[] nodes = Indices.Gather(tips, members);
        bool[] isListed = new bool[parents.Length];
        foreach (int node in nodes)
            isListed[node] = true;
        double[] forkDepths = new double[members.Length];
        int[] first = new int[parents.Length];
        int[] unlisted = Indices.Where(parents.Length, node => !isListed[node]);
        foreach (int node in unlisted.Concat(nodes).Where(node => node > 0))
        {
            int parent = parents[node];
            first[node] = next[node] = next[parent];
            if (below[node] > 0 && first[node] > first[parent])
                forkDepths[first[node]] = depths[parent];
            next[parent] += below[node];
        }

        int[] positions = Indices.Gather(first, nodes);
        return new PhylogenySpace(positions, Indices.Gather(depths, nodes), forkDepths, unitsPerLength);
    }

    private static void Validate(int[] parents, ReadOnlySpan<double> branchLengths, int[] tips)
    {
        if (parents is not [-1, ..])
            throw new ArgumentException("Node 0 must be the root, with parent -1.", nameof(parents));
        if (branchLengths.Length != parents.Length)
            throw new ArgumentException("There must be one length for each node.", nameof(branchLengths));
        bool[] taken = new bool[parents.Length];
        for (int node = 1; node < parents.Length; node++)
        {
            if (parents[node] < 0 || parents[node] >= node)
                throw new ArgumentException($"The parent of node {node} does not come before it.", nameof(parents));
            if (!(branchLengths[node] >= 0))
                throw new ArgumentException($"The branch above node {node} is negative or NaN.", nameof(branchLengths));
            taken[parents[node]] = true;
        }

        foreach (int tip in tips.Where(tip => tip != -1))
        {
            if (tip < 0 || tip >= parents.Length || taken[tip])
                throw new ArgumentException($"Node {tip} is not a tip, or is given to two hypotheses.", nameof(tips));
            taken[tip] = true;
        }
    }
}
