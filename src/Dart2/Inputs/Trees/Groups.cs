namespace Dart2;

/// <summary>A tree given outright, as columns of <see cref="Labels"/> codes with the coarsest first.</summary>
internal sealed class Groups(int count, int[][] columns, TieBreaker ties) : SideInformation(count)
{
    public override Offers Offers => Offers.Tree;

    internal override int? GivenLayers => Layers;

    /// <summary>The columns with their names, where those are known.</summary>
    public Covariate[]? Named { get; init; }

    internal override IEnumerable<Covariate> Columns =>
        Named ?? columns.Select(codes => new Covariate("", null, codes, null));

    private int Layers => columns.Length + 1;

    internal override bool Covers(int hypothesis)
    {
        foreach (int[] column in columns)
        {
            if (column[hypothesis] != Labels.Blank)
                return true;
        }

        return columns.Length == 0;
    }

    internal override SideInformation Among(int[] rows) =>
        new Groups(rows.Length, Array.ConvertAll(columns, column => Indices.Gather(column, rows)), ties.Among(rows))
        {
            Named = Named?.Select(column => column.Among(rows)).ToArray(),
        };

    internal override AggregationTree BuildTree(int[] members, TreeOptions options)
    {
        if (options.Layers > Layers)
            throw new ArgumentException(
                $"The groups give {Layers} layers, fewer than the {options.Layers} asked for.",
                nameof(options)
            );
        ties.Sort(members, columns.Select<int[], Func<int, ulong>>(column => i => (uint)column[i]));
        int[] joins = Arrays.Of(members.Length, i => i == 0 ? int.MaxValue : JoiningLayer(members[i - 1], members[i]));

        int[][] layers = new int[(options.Layers ?? Layers) - 1][];
        for (int layer = 2; layer - 2 < layers.Length; layer++)
        {
            int[] firstChildren = Indices.Where(joins.Length, node => joins[node] > layer);
            layers[layer - 2] = [.. firstChildren, joins.Length];
            joins = Indices.Gather(joins, firstChildren);
        }

        return new AggregationTree(Count, members, layers, null);
    }

    /// <summary>
    /// The lowest layer on which two hypotheses share a node: the last named group of their common path.
    /// </summary>
    private int JoiningLayer(int a, int b)
    {
        int layer = int.MaxValue;
        for (int c = 0; c < columns.Length && columns[c][a] == columns[c][b]; c++)
        {
            if (columns[c][a] != Labels.Blank)
                layer = Layers - c;
        }

        return layer;
    }
}
