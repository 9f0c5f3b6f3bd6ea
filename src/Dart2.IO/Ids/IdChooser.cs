namespace Dart2.IO;

/// <summary>
/// Finds a table's ids when no option names them: by what matches the other file, and otherwise by name.
/// </summary>
internal sealed class IdChooser
{
    private const int MostSampled = 2000;
    private const int MostColumns = 60;

    // A column that matches this share as many labels as the best one could as well be the ids.
    private const double Tie = 0.95;

    private readonly Table table;
    private readonly int[] sampled;
    private readonly int[] unused;

    private IdChooser(Table table, int[] used)
    {
        this.table = table;
        int stride = 1 + table.Rows / MostSampled;
        sampled = [.. Enumerable.Range(0, (table.Rows - 1) / stride + 1).Select(k => k * stride)];
        unused =
        [
            .. Indices
                .UpTo(Math.Min(MostColumns, table.Names.Length))
                .Union(ColumnNames.IdColumns(table.Names))
                .Except(used),
        ];
    }

    private Dictionary<int, string[]> Rows => field ??= table.CellsOf(sampled, unused.Max() + 1);

    public static int? Of(Table table, DatasetRequest request, int? statistic, string? matched, Func<string[]> labels, Remarks remarks)
    {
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

    /// <summary>
    /// R and pandas write the rows' numbers in a first column with no name, and keep them when rows are sorted.
    /// </summary>
    private bool IsRowNumbers(int column) =>
        ColumnNames.Bare(table.Names[column]) is "" or "unnamed0" or "x" or "index" or "rank"
        && Cells(column).All(cell => int.TryParse(cell, out _));

    /// <summary>Without copies, and without row numbers unless there is nothing else.</summary>
    private int[] Named(int[] known) =>
        known.Length < 2 ? known : [.. Distinct(known.Where(column => !IsRowNumbers(column)).DefaultIfEmpty(known[0]))];

    private IEnumerable<int> Distinct(IEnumerable<int> columns) =>
        columns.DistinctBy(column => string.Join('\t', Cells(column)));

    /// <summary>Null if there is no choice, or if nothing matches.</summary>
    private int? Matching(int[] named, bool areFew, string matched, Func<string[]> readLabels, Remarks remarks)
    {
        static bool IsMeasured(string cell) =>
            NumberParser.Parse(cell, out double value) != NumberForm.NotANumber && !double.IsInteger(value);
        bool CouldBeIds(int column) =>
            2 * Cells(column).Count(IsMeasured) < sampled.Length
            && (areFew || 100 * Cells(column).Distinct().Count() > sampled.Length);
        int[] candidates = [.. Distinct(named.Concat(unused.Where(CouldBeIds)))];
        if (candidates.SequenceEqual(named) && named.Length < 2)
            return null;

        string[] labels = readLabels();
        Dictionary<int, int> shared = candidates.ToDictionary(
            column => column,
            column => IdMatcher.CountShared([.. Cells(column).Distinct()], labels)
        );
        int most = shared.Values.Max();
        if (most == 0)
            return null;

        // A count or a rank can match numbered labels by chance. So a well-known name needs only half as many, and row
        // numbers come last.
        int[] good = Array.FindAll(candidates, column => 2 * shared[column] >= most);
        good = Array.FindAll(good, column =>
            !IsRowNumbers(column) || table.Names[column] == "" && named.Contains(column) && !CountsUp(column)
        )
            is [_, ..] real
            ? real
            : good;
        good = good.Intersect(named).ToArray() is [_, ..] known ? known : good;
        int[] best = Array.FindAll(good, column => shared[column] >= Tie * good.Max(other => shared[other]));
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

    private bool CountsUp(int column) =>
        Cells(column).All(cell => int.TryParse(cell, out int number) && number <= table.Rows);

    private InputException Several(int[] columns) =>
        table.File.Error(
            "several columns could be the ids: "
                + $"{InputException.List(columns.Select(column => table.Names[column]))}. Choose one with {Setting.Id}."
        );
}
