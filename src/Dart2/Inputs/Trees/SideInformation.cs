namespace Dart2;

/// <summary>
/// What is known about which hypotheses are near each other. It must not depend on the null statistics.
/// </summary>
/// <remarks>
/// A hypothesis whose side information is missing is still tested, on layer 1 alone. Where a factory takes ids, ties
/// are broken by a hash of the id, so the order of the hypotheses changes no decision. Without ids they are broken by a
/// hash of the index.
/// </remarks>
public abstract class SideInformation
{
    private protected SideInformation(int count) => Count = count;

    /// <summary>The number of hypotheses.</summary>
    public int Count { get; }

    /// <summary>What it can give a procedure.</summary>
    public abstract Offers Offers { get; }

    /// <summary>Where the hypotheses lie, if they have places and not only distances or groups.</summary>
    public virtual Places? Places => null;

    /// <summary>The number of layers of a tree that is given outright.</summary>
    internal virtual int? GivenLayers => null;

    internal virtual Hierarchy? OwnHierarchy => null;

    /// <summary>Whether the tests are the cells of an array, whose noise is correlated as a brain map's is.</summary>
    internal virtual bool IsArray => false;

    /// <summary>The columns that it was made of, where those could have come from the statistics.</summary>
    internal virtual IEnumerable<Covariate> Columns =>
        Places is { Kind: not PlaceKind.Genome } places
            ? places.Axes.Select((axis, k) => new Covariate(AxisNames.ElementAtOrDefault(k) ?? "", axis, null, null))
            : [];

    /// <summary>The names of the columns that gave its places, where those are known.</summary>
    internal string[] AxisNames { get; init; } = [];

    /// <summary>Whether its ids repeat, so that it joins tests only within a stratum.</summary>
    internal virtual bool NeedsStrata => false;

    /// <summary>An ordering: hypotheses with close ranks are near. NaN is missing.</summary>
    public static SideInformation FromOrder(ReadOnlySpan<double> order, IReadOnlyList<string>? ids = null) =>
        new Ordering(order.ToArray(), null, TieBreaker.FromIds(ids, order.Length));

    /// <summary>
    /// Genome positions: an ordering within each chromosome. <c>chr1</c> and <c>1</c> are the same chromosome.
    /// </summary>
    public static SideInformation FromPositions(
        IReadOnlyList<string?> chromosomes,
        ReadOnlySpan<double> positions,
        IReadOnlyList<string>? ids = null
    )
    {
        ArgumentNullException.ThrowIfNull(chromosomes);
        Require.SameCount(chromosomes.Count, positions.Length, nameof(chromosomes));
        int[] codes = Labels.Codes([.. chromosomes.Select(Labels.Chromosome)]);
        return new Ordering(positions.ToArray(), codes, TieBreaker.FromIds(ids, positions.Length));
    }

    /// <summary>Points in Euclidean space: one array for each axis, such as <c>[x, y]</c>. NaN is missing.</summary>
    public static SideInformation FromCoordinates(IReadOnlyList<double[]> axes, IReadOnlyList<string>? ids = null)
    {
        int count = CommonLength(axes, axis => axis.Length, nameof(axes));
        if (axes.Any(axis => axis.Any(value => Math.Abs(value) > Require.LargestCoordinate)))
            throw new ArgumentException(
                $"A coordinate is infinite, or larger than {Require.LargestCoordinate}.",
                nameof(axes)
            );
        return new Coordinates([.. axes.Select(axis => axis.ToArray())], TieBreaker.FromIds(ids, count));
    }

    /// <summary>
    /// A square, symmetric matrix of distances, one row for each hypothesis. Ties go by a hash of the row number.
    /// </summary>
    public static SideInformation FromDistances(IReadOnlyList<double[]> rows) => FromDistances(rows, null);

    /// <summary>A matrix of distances whose ties go by a hash of the id.</summary>
    public static SideInformation FromDistances(IReadOnlyList<double[]> rows, IReadOnlyList<string>? ids)
    {
        Require.SameCount(CommonLength(rows, row => row.Length, nameof(rows)), rows.Count, nameof(rows));
        double[][] copy = [.. rows.Select(row => row.ToArray())];
        if (DistanceMatrix.Symmetrise(copy) is { } fault)
            throw new ArgumentException(
                $"The distance at row {fault.Row}, column {fault.Column} {fault.Cause}.",
                nameof(rows)
            );
        return new DistanceMatrix(copy, Indices.UpTo(rows.Count), TieBreaker.FromIds(ids, rows.Count));
    }

    /// <summary>Path lengths in a phylogeny.</summary>
    /// <param name="parents">Each node's parent, which must come before it. Node 0 is the root, with parent -1.</param>
    /// <param name="branchLengths">The length of the branch above each node.</param>
    /// <param name="tips">
    /// Each hypothesis's node, which must have no children, or -1 if it is not in the phylogeny.
    /// </param>
    public static SideInformation FromPhylogeny(
        ReadOnlySpan<int> parents,
        ReadOnlySpan<double> branchLengths,
        ReadOnlySpan<int> tips
    ) => FromPhylogeny(parents, branchLengths, tips, null);

    /// <summary>A phylogeny whose ties go by a hash of the id.</summary>
    public static SideInformation FromPhylogeny(
        ReadOnlySpan<int> parents,
        ReadOnlySpan<double> branchLengths,
        ReadOnlySpan<int> tips,
        IReadOnlyList<string>? ids
    ) => new Phylogeny(parents.ToArray(), branchLengths, tips.ToArray(), TieBreaker.FromIds(ids, tips.Length));

    /// <summary>
    /// A tree given outright, as columns of group names with the coarsest first (phylum, class, genus). A node is its
    /// whole path. A null or empty name moves up alone.
    /// </summary>
    public static SideInformation FromGroups(IReadOnlyList<string?[]> columns, IReadOnlyList<string>? ids = null)
    {
        int count = CommonLength(columns, column => column.Length, nameof(columns));
        if (columns.Count >= TreeOptions.MostLayers)
            throw new ArgumentException(
                $"There may be at most {TreeOptions.MostLayers - 1} columns of groups.",
                nameof(columns)
            );
        return new Groups(count, [.. columns.Select(Labels.Codes)], TieBreaker.FromIds(ids, count));
    }

    /// <summary>A graph. Repeated edges count once, at their least length, and loops not at all.</summary>
    /// <param name="count">The number of hypotheses.</param>
    /// <param name="from">Each edge's one end, counting from 0.</param>
    /// <param name="to">Its other end.</param>
    /// <param name="lengths">Its length, or empty if all are alike.</param>
    /// <param name="ties">Keeps the result free of the order of the hypotheses.</param>
    public static SideInformation FromGraph(
        int count,
        ReadOnlySpan<int> from,
        ReadOnlySpan<int> to,
        ReadOnlySpan<double> lengths,
        TieBreaker ties
    )
    {
        Require.SameCount(to.Length, from.Length, nameof(to));
        Require.SameCount(lengths.IsEmpty ? from.Length : lengths.Length, from.Length, nameof(lengths));
        if (from.ContainsAnyExceptInRange(0, count - 1) || to.ContainsAnyExceptInRange(0, count - 1))
            throw new ArgumentException("An edge has an end that is no hypothesis.", nameof(from));
        if (lengths.ToArray().Any(length => !(length is >= 0 and <= Require.LargestCoordinate)))
            throw new ArgumentException("A length is negative, or not finite.", nameof(lengths));
        return new Graph(count, from, to, lengths, ties);
    }

    /// <summary>The hypotheses that have both a statistic and side information, ascending.</summary>
    internal int[] Members(TestStatistics? statistics)
    {
        if (statistics is null)
            return Indices.Where(Count, Covers);
        Require.SameCount(statistics.Count, Count, nameof(statistics));
        return Indices.Where(Count, i => statistics.IsTested(i) && Covers(i));
    }

    internal abstract bool Covers(int hypothesis);

    /// <summary>Its own rings of neighbours, if distances and the tree would not give the right ones.</summary>
    internal virtual Ring[]? OwnRings(AggregationTree tree) => null;

    /// <summary>That of these rows alone.</summary>
    internal abstract SideInformation Among(int[] rows);

    /// <summary>
    /// Sorts <paramref name="members"/> into an order that owes nothing to the rows', and returns their features in
    /// that order.
    /// </summary>
    internal virtual double[][] Features(int[] members) => [];

    /// <summary>
    /// Sorts <paramref name="members"/> into their listed order, and returns <paramref name="count"/> entries for each:
    /// the places of its nearest others in that order, or -1 where there are too few.
    /// </summary>
    internal virtual int[] NearestOthers(int[] members, int count) => Arrays.Filled(members.Length * count, -1);

    /// <summary>Builds the tree, and may reorder or keep <paramref name="members"/>.</summary>
    internal abstract AggregationTree BuildTree(int[] members, TreeOptions options);

    private static int CommonLength<T>(IReadOnlyList<T> arrays, Func<T, int> length, string name)
    {
        ArgumentNullException.ThrowIfNull(arrays, name);
        if (arrays.Count == 0 || arrays.Any(array => array is null))
            throw new ArgumentException("It is empty, or holds a null array.", name);
        if (arrays.Any(array => length(array) != length(arrays[0])))
            throw new ArgumentException("Its arrays differ in length.", name);
        return length(arrays[0]);
    }
}
