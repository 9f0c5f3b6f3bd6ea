namespace Dart2.IO;

/// <summary>
/// Reads the side information of a table whose rows are the cells of an array, or the links of a connectome.
/// </summary>
internal sealed class ArrayReader
{
    // An array may have holes, but one that is nearly all holes has axes that are no grid.
    private const int MostCellsPerTest = 50;
    private const int FewCells = 1_000_000;

    private readonly Table table;
    private readonly DatasetRequest request;

    public ArrayReader(Table table, DatasetRequest request, int? idColumn)
    {
        (this.table, this.request) = (table, request);
        int[] labels =
            request.Side is { Kind: SideKind.Pairs } pairs ? table.FindAll(pairs.Value, Setting.Pairs)
            : idColumn is int id ? [id]
            : [];
        if (request.Along.Count == 0 && labels.Length != 2)
            throw new InputException(
                $"{Setting.Pairs} takes the two columns that name each link's nodes, as in "
                    + $"{Setting.Pairs.To("from,to")}."
            );
        int[] axes = request.Along.Count == 0 ? [] : table.FindAll(string.Join(',', request.Along), Setting.Along);
        Keys = new(table, labels, axes);
    }

    public CellKeys Keys { get; }

    public string Description =>
        Keys.Labels.Length == 2 ? $"the nodes that the links share, in {InputException.List(Keys.Names)}"
        : request.Side is null ? $"the places along {InputException.List(Keys.AxisNames)}"
        : $"the graph in {request.Side.Value}, along {InputException.List(Keys.AxisNames)}";

    public (SideInformation Side, ArrayLayout Layout) Finish(
        Func<int, bool> needed,
        int[]? strata,
        OtherFiles others,
        Remarks remarks
    )
    {
        int[] rows = Indices.Where(table.Rows, needed);
        RequireUnique(rows, strata);

        // Each name, as it first comes.
        Dictionary<ulong, int> stepOf = [];
        List<string> names = [];
        foreach (int end in Indices.UpTo(Keys.Labels.Length))
        {
            foreach (int row in rows)
            {
                if (Keys.Labels[end][row] is { } name && stepOf.TryAdd(Keys.LabelHashes[end][row], names.Count))
                    names.Add(name);
            }
        }

        int[] Steps(int end) =>
            Arrays.Of(table.Rows, row => needed(row) ? stepOf.GetValueOrDefault(Keys.LabelHashes[end][row], -1) : -1);
        ArrayAxis Named(int end) => new(Keys.Names[end], [.. names], Steps(end), null);
        ArrayAxis[] named = [.. Indices.UpTo(Keys.Labels.Length).Select(Named)];
        ArrayAxis[] ordered = [.. Keys.Axes.Select((values, axis) => Ordered(Keys.AxisNames[axis], values, rows))];
        var ties = TieBreaker.FromIds(names, names.Count);
        if (named is [var first, var second])
            return (Links(first, second, ties), new(named, IsOfLinks: true));

        ArrayAxis[] axes = [.. named, .. ordered];
        double cells = axes.Aggregate(1.0, (product, axis) => product * axis.Labels.Length);
        if (cells > Math.Min(Limits.Rows, FewCells + (double)MostCellsPerTest * rows.Length))
            throw table.File.Error(
                string.Join(
                    " by ",
                    axes.Select(axis => $"{axis.Labels.Length:N0} values of {InputException.Quote(axis.Name)}")
                )
                    + $" are far more cells than the {rows.Length:N0} tests, so {Setting.Along} does not name "
                    + $"the axes of an array. For scattered points, use {Setting.Coords}."
            );
        int[] siteOf = named is [var sites] ? sites.Steps : Arrays.Of(table.Rows, row => needed(row) ? 0 : -1);
        int[][] steps = [.. ordered.Select(axis => axis.Steps)];
        return (Adopt.Product(Sites(names, ties, others, remarks), siteOf, steps), new(axes, IsOfLinks: false));
    }

    private static SideInformation Links(ArrayAxis first, ArrayAxis second, TieBreaker ties)
    {
        int[] byHash = Indices.UpTo(first.Labels.Length);
        ties.Sort(byHash);
        int[] nodeOf = new int[byHash.Length];
        foreach ((int node, int step) in byHash.Index())
            nodeOf[step] = node;
        int[] Nodes(ArrayAxis end) => Array.ConvertAll(end.Steps, step => step < 0 ? step : nodeOf[step]);
        return Adopt.Links(Nodes(first), Nodes(second));
    }

    private static ArrayAxis Ordered(string name, double[] values, int[] rows)
    {
        IEnumerable<double> finite = rows.Select(row => values[row]).Where(double.IsFinite);
        double[] levels = [.. finite.DistinctBy(CellKeys.Rounded).Order()];
        var stepOf = Indices.UpTo(levels.Length).ToDictionary(step => CellKeys.Rounded(levels[step]));
        int[] steps = Arrays.Of(values.Length, row => stepOf.GetValueOrDefault(CellKeys.Rounded(values[row]), -1));
        return new(name, Array.ConvertAll(levels, level => $"{level:G6}"), steps, levels);
    }

    private SideInformation Sites(List<string> names, TieBreaker ties, OtherFiles others, Remarks remarks)
    {
        if (names.Count == 0)
            return SideInformation.FromGraph(1, [], [], [], TieBreaker.ByRow);
        if (request.Side is null)
            return SideInformation.FromGraph(names.Count, [], [], [], ties);
        using InputFile file = others.Open(request.Side.Value);
        var ids = new IdSource(names.Count, site => names[site], table.File.Name, site => names[site]);
        return GraphReader.Read(file, ids, ties, remarks).ToGraph(names.Count, ties);
    }

    private void RequireUnique(int[] rows, int[]? strata)
    {
        var seen = new HashSet<(ulong, int)>(rows.Length);
        string remedy =
            Keys.Labels.Length == 2
                ? "Keep one triangle of the matrix"
                : $"Name every axis in {Setting.Along}, and the sensors with {Setting.Id}";
        foreach (int row in rows.Where(row => !seen.Add((Keys.Hashes[row], strata?[row] ?? 0))))
            throw table.File.Error(
                $"{InputException.Quote(Keys[row])} comes again on {table.Place(row)}. {remedy}. For several "
                    + $"contrasts, use {Setting.By}."
            );
    }
}
