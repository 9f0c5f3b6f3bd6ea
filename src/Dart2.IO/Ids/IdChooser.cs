namespace Dart2.IO;

/// <summary>
/// Finds a table's ids when no option names them: by what matches the other file, and otherwise by name.
/// </summary>
internal sealed class IdChooser(Table table, int[] used)
{
    // Ids that have no well-known name stand near the front.
    private const int MostColumns = 60;

    // A column whose values each come more often than this holds categories, unless they are an array's sensors.
    private const int MostRepeats = 100;

    private readonly int[] sampled = Sampling.Evenly(table.Rows, IdRules.MostSampled);
    private readonly int[] unused =
    [
        .. Indices
            .UpTo(Math.Min(MostColumns, table.Names.Length))
            .Union(ColumnNames.IdColumns(table.Names))
            .Except(used),
    ];

    private Dictionary<int, string[]> Rows => field ??= table.CellsOf(sampled, unused.Max() + 1);

    public static int? Of(
        Table table,
        DatasetRequest request,
        int? statistic,
        string? matched,
        Func<string[]> labels,
        Remarks remarks
    )
    {
        // A matrix that is its own input has nothing to be matched to.
        if (request is { HasNoInput: true, Id: null, IsArray: false, Side: not { IsFile: true } })
            return ColumnNames.IdColumns(table.Names).FirstOrDefault();
        if (request.Side is { Kind: SideKind.Pairs } && request.Id is not null)
            throw new InputException(
                $"With {Setting.Pairs}, a link is named by its two nodes. Leave {Setting.Id} out."
            );
        if (request.Id is not null)
            return table.Find(request.Id, Setting.Id);
        if (request is { IsArray: true, Side: not { Kind: SideKind.Graph } })
            return null;
        int[] used =
        [
            .. (request.Side?.Columns ?? [])
                .Concat(request.Covariates)
                .Concat(request.Along)
                .Concat(ColumnNames.Rejoined(request.By?.Split(',') ?? [], table.Names))
                .SelectMany(name => ColumnNames.Matches(table.Names, name)),
            statistic ?? -1,
        ];
        var chooser = new IdChooser(table, used);
        int[] named = chooser.Named([.. ColumnNames.IdColumns(table.Names).Except(used)]);
        if (matched is not null && chooser.Matching(named, request.IsArray, matched, labels, remarks) is int matching)
            return matching;

        // Ids that only break ties can be any of them. Ids that must match a file cannot be left to a guess.
        if (request.MatchedById is null || named.Length == 1)
            return named.Length == 0 ? null : named[0];
        throw named.Length > 1
            ? chooser.Several(named)
            : table.File.Error(
                $"{request.MatchedById} is matched to the table by id, and no column matches it or has a "
                    + $"well-known name for ids. Give {Setting.Id} one of: {InputException.List(table.Names)}."
            );
    }

    private string[] Cells(int column) =>
        Array.ConvertAll(sampled, row => table is StoredTable ? table.Stored(column).Text(row) : Rows[row][column]);

    private bool IsRowNumbers(int column) => RowNumbers.AreByName(table.Names[column], Cells(column));

    /// <summary>Without copies, and without row numbers unless there is nothing else.</summary>
    private int[] Named(int[] known) =>
        known.Length < 2 ? known : [.. Distinct(known.Where(column => !IsRowNumbers(column)).DefaultIfEmpty(known[0]))];

    private IEnumerable<int> Distinct(IEnumerable<int> columns) =>
        columns.DistinctBy(column => string.Join('\t', Cells(column)));

    /// <summary>Null if there is no choice, or if nothing matches.</summary>
    private int? Matching(int[] named, bool areFew, string matched, Func<string[]> readLabels, Remarks remarks)
    {
        static bool IsMeasured(string cell) =>
            !NumberParser.IsWord(cell) && !double.IsInteger(NumberParser.ValueOf(cell));
        bool CouldBeIds(int column) =>
            2 * Cells(column).Count(IsMeasured) < sampled.Length
            && (areFew || MostRepeats * Cells(column).Distinct().Count() > sampled.Length);
        int[] candidates = [.. Distinct(named.Concat(unused.Where(CouldBeIds)))];
        if (candidates.SequenceEqual(named) && named.Length < 2)
            return null;

        string[] labels = readLabels();
        IdColumn Judged(int column)
        {
            string[] cells = Cells(column);
            bool areRowNames =
                table.Names[column] == "" && named.Contains(column) && !RowNumbers.AreWithin(cells, table.Rows);
            int shared = IdMatcher.CountShared([.. cells.Distinct()], labels);
            return new(column, cells, shared, IsRowNumbers(column) && !areRowNames);
        }

        int[] best = IdRules.InInput(Array.ConvertAll(candidates, Judged), named);
        if (best is [])
            return null;
        if (best is not [int only])
            throw Several(best);
        if (!named.SequenceEqual(best))
            remarks.Note(
                "ids",
                $"The ids were taken from {table.Describe(only)}, which matches {matched} best. "
                    + $"{Setting.Id} names another."
            );
        return only;
    }

    private InputException Several(int[] columns) =>
        table.File.Error(
            "several columns could be the ids: "
                + $"{InputException.List(columns.Select(column => table.Names[column]))}. Choose one with {Setting.Id}."
        );
}
