namespace Dart2.IO;

/// <summary>
/// The columns that one kind of side information needs from a table, and what to make of them once they are read.
/// </summary>
internal sealed class SideReader
{
    private readonly Table table;
    private readonly SideRequest request;

    public SideReader(Table table, SideRequest request, int? idColumn, int? statisticColumn)
    {
        this.table = table;
        this.request = request;

        // A name may itself hold a comma.
        string[] names =
            !request.IsFile && table.Names.Contains(request.Value)
                ? [request.Value]
                : [.. ColumnNames.Rejoined(request.Columns, table.Names)];
        int[] columns = Array.ConvertAll(names, name => table.Find(name, request.Option));
        if (request.Kind == SideKind.Position && columns.Length > 2)
            throw new InputException(
                $"{Setting.Position} takes one column like chr2:900, or the chromosome and the position, as in "
                    + $"{Setting.Position.To("CHROM,POS")}."
            );
        if (request.Kind == SideKind.Groups && columns.Length >= TreeOptions.MostLayers)
            throw new InputException($"{Setting.Groups} takes at most {TreeOptions.MostLayers - 1} columns.");
        if (statisticColumn is int statistic && columns.Contains(statistic))
            throw new InputException(
                $"{request.Option} names the statistic's own {table.Describe(statistic)}. Side information "
                    + "must be independent of the null statistics, or the result means nothing. Name another "
                    + $"column, or use {Setting.Method.To("bh")}."
            );

        Readers = request.Kind switch
        {
            SideKind.Order => [new NumberColumn(table, columns[0], NumberKind.Any)],
            SideKind.Position when columns.Length == 1 => [new LocusColumn(table, columns[0])],
            SideKind.Position =>
            [
                new LabelColumn(table, columns[0]),
                new NumberColumn(table, columns[1], NumberKind.Coordinate),
            ],
            SideKind.Coords => [.. columns.Select(column => new NumberColumn(table, column, NumberKind.Coordinate))],
            SideKind.Groups => [.. columns.Select(column => new LabelColumn(table, column))],
            _ => idColumn is int id ? [new LabelColumn(table, id, missingIsBlank: false)] : [],
        };
        string named = InputException.List(columns.Select(column => table.Names[column]));
        Description = request.Kind switch
        {
            SideKind.Order => $"the ordering {named}",
            SideKind.Position => $"the genome positions {named}",
            SideKind.Coords => $"the coordinates {named}",
            SideKind.Groups => $"the groups {named}",
            SideKind.Distances => $"the distances in {request.Value}",
            SideKind.Newick => $"the phylogeny in {request.Value}",
            SideKind.Graph => $"the graph in {request.Value}",
            _ => $"the saved tree {request.Value}",
        };
    }

    public ColumnReader[] Readers { get; }

    public string Description { get; }

    /// <summary>The columns that are the side information. A file has none, as the ids only find its labels.</summary>
    public int[] Columns => request.IsFile ? [] : [.. Readers.Select(reader => reader.Column)];

    private ColumnReader[] Parts => Readers is [LocusColumn locus] ? [locus.Chromosomes, locus.Positions] : Readers;

    public Func<int, string>? ChromosomeName =>
        request.Kind == SideKind.Position ? row => Labels.Chromosome(((LabelColumn)Parts[0])[row]) ?? "" : null;

    /// <summary>With <paramref name="strata"/>, an id may come once in each.</summary>
    public SideInformation Finish(
        TieBreaker ties,
        Func<int, bool> needed,
        int[]? strata,
        OtherFiles others,
        Remarks remarks
    )
    {
        double[][] numbers = [.. Parts.OfType<NumberColumn>().Select(column => column.Values)];
        LabelColumn[] labels = [.. Parts.OfType<LabelColumn>()];
        IdSource ids = IdSource.Of(table, labels.FirstOrDefault());
        foreach (NumberColumn column in Parts.OfType<NumberColumn>())
            ThousandsCheck.Review($"{table.File.Name}, {table.Describe(column.Column)}", column.Values, remarks);
        if (request.Kind == SideKind.Coords)
            WarnOfDegrees(numbers, remarks);
        Covariate Named(int axis) => Adopt.Numbers(table.Names[Readers[axis].Column], numbers[axis]);
        var ranks = labels.SelectMany(column => Lineages.Ranks(column, table.Names[column.Column]));
        return request.Kind switch
        {
            SideKind.Order => Adopt.Order(Named(0), ties),
            SideKind.Position => Adopt.Positions(labels[0].Codes(Labels.Chromosome), numbers[0], ties),
            SideKind.Coords => Adopt.Coordinates([.. Indices.UpTo(numbers.Length).Select(Named)], ties),
            SideKind.Groups => Adopt.Groups(table.Rows, [.. ranks.Take(TreeOptions.MostLayers - 1)], ties),
            _ => FromFile(ids with { IsNeeded = needed, Strata = strata }, ties, others, remarks),
        };
    }

    /// <summary>Degrees are far from flat near the poles, and wrap round at 180.</summary>
    private void WarnOfDegrees(double[][] axes, Remarks remarks)
    {
        // Beyond this latitude, a degree of longitude is less than half as long as one of latitude.
        const int Polar = 60;
        double[] Named(params string[] names) =>
            [
                .. axes.Where((_, k) => names.Contains(ColumnNames.Bare(table.Names[Readers[k].Column])))
                    .SelectMany(axis => axis)
                    .Where(double.IsFinite),
            ];
        double[] latitudes = Named("lat", "latitude", "decimallatitude");
        double[] longitudes = Named("lon", "long", "lng", "longitude", "decimallongitude");
        if (latitudes.Length == 0 || longitudes.Length == 0)
            return;
        if (longitudes.Max() - longitudes.Min() > 180 || latitudes.Any(latitude => Math.Abs(latitude) > Polar))
            remarks.Warn(
                "degrees",
                "Latitude and longitude were taken as flat coordinates, which parts neighbours at longitude 180 "
                    + $"and near the poles. Give {Setting.Coords} as cos(lat) cos(lon), cos(lat) sin(lon) and sin(lat)."
            );
    }

    /// <summary>A table with no ids is matched to a saved tree by row number, as 'dart2 tree' writes it.</summary>
    private SideInformation FromFile(IdSource ids, TieBreaker ties, OtherFiles others, Remarks remarks)
    {
        using InputFile file = others.Open(request.Value);
        int[] Match(string[] labels) => IdMatcher.Match(ids, MatchKind.Side, labels, file.Name, remarks);
        switch (request.Kind)
        {
            case SideKind.Distances:
                LabelledMatrix matrix = MatrixReader.Read(file, remarks);
                return Adopt.Distances(matrix.Rows, Match(matrix.Labels), ties);
            case SideKind.Graph:
                EdgeList edges = GraphReader.Read(file, ids, ties, remarks);
                return ids.Strata is null
                    ? edges.ToGraph(table.Rows, ties)
                    : Adopt.SideByStratum(table.Rows, edges.Among, ties);
            case SideKind.Newick:
                NewickTree phylogeny = NewickReader.Read(file, remarks);
                int[] tips = Array.ConvertAll(Match(phylogeny.TipLabels), tip => tip < 0 ? tip : phylogeny.Tips[tip]);
                SideInformation Among(int[] rows, TieBreaker theirTies) =>
                    Adopt.Phylogeny(phylogeny.Parents, phylogeny.Lengths, Indices.Gather(tips, rows), theirTies);
                return ids.Strata is null
                    ? Among(Indices.UpTo(table.Rows), ties)
                    : Adopt.SideByStratum(table.Rows, Among, ties);
            default:
                if (Readers is [])
                    remarks.Warn(
                        "matched-by-row",
                        "The table has no id column, so its rows were matched to the saved tree by number. "
                            + $"If they have been sorted since, the result is wrong: name the ids with {Setting.Id}."
                    );
                SavedTree tree = SavedTree.Read(file, remarks);
                return tree.ToGroups(Match(tree.Ids));
        }
    }
}
