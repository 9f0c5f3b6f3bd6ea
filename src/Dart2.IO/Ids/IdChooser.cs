namespace Dart2.IO;

/// <summary>
/// Finds a table's ids when no option names them: by what matches the other file, and otherwise by name.
/// </summary>
internal sealed class IdChooser(Table table, int[] used, int? statistic)
{
    // Ids that have no well-known name stand near the front.
    private const int MostColumns = 60;

    // A column whose values each come more often than this holds categories, unless they are an array's sensors.
    private const int MostRepeats = 100;

    private readonly int[] unused =
    [
        .. Indices
            .UpTo(Math.Min(MostColumns, table.Names.Length))
            .Union(ColumnNames.IdColumns(table.Names))
            .Except(used),
    ];

    private ColumnSample Sample => field ??= new(table, [.. unused, statistic ?? 0]);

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
        if (
            request is
            {
                HasNoInput: true,
                Id: null,
                IsArray: false,
                Annotations: null,
                Related.Count: 0,
                Side: not { IsFile: true }
            }
        )
            return ColumnNames.IdColumns(table.Names).FirstOrDefault();
        if (request.Side is { Kind: SideKind.Pairs } && request.Id is not null)
            throw new InputException(
                $"With {Setting.Pairs}, a link is named by its two nodes. Leave {Setting.Id} out."
            );
        if (request.Id is not null)
        {
            int given = table.Find(request.Id, Setting.Id);
            if (request.Borrows && statistic is int own && MatchCheck.OfRanks(table, given, own) is { } ranks)
                remarks.Add(ranks);
            return given;
        }

        if (request is { IsArray: true, Side: not { Kind: SideKind.Graph } })
            return null;
        int[] by = Columns(table, ColumnNames.Rejoined(request.By?.Split(',') ?? [], table.Names));
        int[] others = Columns(table, [.. request.Side?.Columns ?? [], .. request.Covariates, .. request.Along]);
        var chooser = new IdChooser(table, [.. others, .. by, statistic ?? -1], statistic);
        return chooser.Choose(request, by, matched, labels, remarks);
    }

    /// <summary>The name of a column that matches clearly more of the labels than so many, and not by chance.</summary>
    public static string? BetterThan(Table table, int idColumn, string[] labels, int shared)
    {
        var chooser = new IdChooser(table, [idColumn], statistic: null);
        IdColumn? best = chooser
            .Candidates([], areFew: false)
            .Select(column => chooser.Judged(column, labels))
            .Where(one => one is { IsRowNumbers: false, IsByChance: false })
            .MaxBy(one => one.Shared);
        return best is null || IdRules.IsEnough(shared, best.Shared) ? null : table.Names[best.Column];
    }

    private static int[] Columns(Table table, IEnumerable<string> names) =>
        [.. names.SelectMany(name => ColumnNames.Matches(table.Names, name))];

    private int? Choose(DatasetRequest request, int[] by, string? matched, Func<string[]> labels, Remarks remarks)
    {
        // A matrix is checked against the tests, and a tree may have numbered tips. Nothing checks these joins.
        bool isUnchecked = request.Borrows || request.Annotations is not null;
        bool MayJoin(int column) => !isUnchecked || !IsRowNumbers(column);
        int[] named = Named([.. ColumnNames.IdColumns(table.Names).Except(used).Where(MayJoin)]);
        bool IsPlain() => named is [int only] && table.Names[only] != "" && Sample.HasWords(only);
        bool isRelated = request.Related.Count > 0 && matched == request.Related[0];

        // A large related table is not read twice for want of a doubt.
        if (matched is not null && !(isRelated && IsPlain()))
        {
            int[] candidates = [.. Candidates(named, request.IsArray).Where(MayJoin)];
            int[] best = Matching(candidates, named, isUnchecked, labels);
            if (best.Length > 1 && !(isRelated && best.All(Sample.HasWords)))
                throw Several(best);
            if (best is [int first, ..])
                return Noted(first, named, $"matches {matched} best", remarks);
        }

        if (matched is null && by.Length > 0 && !IsPlain() && (request.Borrow || named.Length < 2))
        {
            int[] candidates = [.. Candidates(named, areFew: false).Where(column => !IsRowNumbers(column))];
            if (StrataIds.Among(table, candidates, by, named, CountsUp) is int repeated)
                return Noted(repeated, named, $"comes once for each value of {Setting.By}", remarks);
        }

        // Ids that only break ties can be any of them. Ids that must match a file cannot be left to a guess.
        if (request.MatchedById is null || named.Length == 1)
            return named.Length == 0 ? null : named[0];
        if (named.Length > 1)
            throw Several(named);
        string numbers = unused.Where(column => !MayJoin(column)).ToArray() is [int numbered, ..]
            ? $" The {table.Describe(numbered)} seems to number the rows, which would pair unrelated tests."
            : "";
        throw table.File.Error(
            $"{request.MatchedById} is matched to the table by id, and no column matches it or has a well-known "
                + $"name for ids.{numbers} Give {Setting.Id} one of: {InputException.List(table.Names)}."
        );
    }

    private bool IsRowNumbers(int column) =>
        RowNumbers.Are(table.Names[column], Sample[column], table.Rows, () => table.Texts(column))
        || (statistic is int own && RowNumbers.AreRanks(Sample[column], Sample[own]));

    private bool CountsUp(int column) =>
        RowNumbers.AreWithin(Sample[column], table.Rows) && RowNumbers.CountUp(table.Texts(column));

    /// <summary>Without copies, and without row numbers unless there is nothing else.</summary>
    private int[] Named(int[] known)
    {
        bool IsNamed(int column) => !RowNumbers.AreByName(table.Names[column], Sample[column]);
        return known.Length < 2 ? known : [.. Distinct(known.Where(IsNamed).DefaultIfEmpty(known[0]))];
    }

    private IEnumerable<int> Distinct(IEnumerable<int> columns) =>
        columns.DistinctBy(column => string.Join('\t', Sample[column]));

    private IEnumerable<int> Candidates(int[] named, bool areFew)
    {
        bool CouldBeIds(int column) =>
            !Sample.IsMeasured(column) && (areFew || MostRepeats * Sample[column].Distinct().Count() > Sample.Count);
        return Distinct(named.Concat(unused.Where(CouldBeIds)));
    }

    private IdColumn Judged(int column, string[] labels)
    {
        string[] cells = [.. Sample[column].Distinct()];
        int shared = IdMatcher.CountShared(cells, labels);
        return new(column, cells, shared, IsRowNumbers(column))
        {
            IsByChance = IdRules.IsByChance(cells, labels, shared),
        };
    }

    /// <summary>The columns that match about equally well, the best first. None if there is no choice.</summary>
    private int[] Matching(int[] candidates, int[] named, bool isUnchecked, Func<string[]> readLabels)
    {
        if (candidates.SequenceEqual(named) && named.Length < 2)
            return [];
        string[] labels = readLabels();
        IdColumn[] columns =
        [
            .. from column in candidates
            let one = Judged(column, labels)
            orderby one.Shared descending
            select one with
            {
                IsByChance = isUnchecked && one.IsByChance,
            },
        ];
        return IdRules.InInput(columns, named);
    }

    private int Noted(int column, int[] named, string reason, Remarks remarks)
    {
        if (!named.SequenceEqual([column]))
            remarks.Note(
                "ids",
                $"The ids were taken from {table.Describe(column)}, which {reason}. {Setting.Id} names another."
            );
        return column;
    }

    private InputException Several(int[] columns) =>
        table.File.Error(
            "several columns could be the ids: "
                + $"{InputException.List(columns.Select(column => table.Names[column]))}. Choose one with {Setting.Id}."
        );
}
