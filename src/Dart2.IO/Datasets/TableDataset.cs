using System.Globalization;

namespace Dart2.IO;

/// <summary>The rows of a table.</summary>
internal sealed class TableDataset : Dataset
{
    private readonly Table table;
    private RowFilter? filter;
    private int? idColumn;
    private SideReader? side;
    private StatisticKind kind;

    private TableDataset(Table table, DatasetRequest request, Remarks remarks)
        : base(request, remarks) => this.table = table;

    public override string Name => table.File.Name;

    public static TableDataset Read(InputFile file, DatasetRequest request, Remarks remarks)
    {
        if (request.ImageStatistic is not null || request.Mask is not null || request.Volume is not null)
            throw file.Error(
                $"this is not a NIfTI image, so {Setting.Stat}, {Setting.Mask} and {Setting.Volume} do not apply. "
                    + "Name a column with "
                    + $"{Setting.P}, {Setting.Z} or {Setting.T}."
            );
        if (request.Underlay is not null)
            throw file.Error($"this is not a NIfTI image, so {Setting.Underlay} does not apply. Leave it out.");
        string?[] wanted =
        [
            request.Statistic?.Column,
            request.Id,
            request.By,
            .. request.By?.Split(',') ?? [],
            .. request.Covariates,
            string.Join(',', request.Covariates),
            request.Side?.Value,
            .. request.Side?.Columns ?? [],
            .. request.Where.Select(where => RowFilter.Split(where).Column),
        ];
        var data = new TableDataset(
            new Table(
                file,
                new TableOptions([.. wanted.OfType<string>().Where(name => name != "").Distinct()])
                {
                    Sheet = request.Sheet,
                    HasNoHeader = request.HasNoHeader,
                },
                remarks
            ),
            request,
            remarks
        );
        data.ReadColumns(request, remarks);
        return data;
    }

    private void ReadColumns(DatasetRequest request, Remarks remarks)
    {
        filter = request.Where.Count > 0 ? new RowFilter(table, request.Where) : null;
        (StatisticKind Kind, int Column)? statistic = ColumnChooser.Statistic(table, request);
        if (request is { Side: null, NeedsSide: true, TotalTests: null, Covariates.Count: 0 })
            throw ColumnChooser.NoSideInformation(table, statistic?.Column);
        idColumn = ColumnChooser.Id(table, request, statistic?.Column);
        NumberColumn? values = statistic is var (named, column)
            ? new NumberColumn(table, column, NumberKindOf(named))
            : null;
        side = request.Side is null ? null : new SideReader(table, request.Side, idColumn, statistic?.Column);
        LabelColumn[] by = [.. table.FindAll(request.By, Setting.By).Select(column => new LabelColumn(table, column))];

        // Contrasts can be stacked only if there is a column to name them.
        bool needsHashes =
            request.Side is { IsFile: false } or { Kind: SideKind.Graph }
            || request.Data is not null
            || request.Covariates.Count > 0
            || table.Names.Length > 2;
        HashColumn? hashes = idColumn is int id && needsHashes ? new HashColumn(table, id) : null;
        LabelColumn? tests =
            ColumnNames.Matches(table.Names, "TEST").ToArray() is [int test]
            && by.All(column => column.Column != test)
            && table.Names.Any(ColumnNames.IsChromosome)
                ? new LabelColumn(table, test)
                : null;
        table.Read(
            filter,
            [.. new ColumnReader?[] { values, hashes, tests }.OfType<ColumnReader>(), .. by, .. side?.Readers ?? []]
        );
        filter?.RequireAnyRow();

        Ties = new TieBreaker(hashes?.Hashes);
        Excluded = filter?.Excluded.AsSpan().Count(true) ?? 0;
        IdDescription = idColumn is int known ? table.Describe(known) : null;
        if (values is not null)
            ReadStatistics(statistic!.Value.Kind, values);
        Diagnostic? stacked = tests is null ? null : StackCheck.OfPlink(table, tests, IsNeeded);
        if (
            (
                stacked
                ?? (
                    hashes is null
                        ? null
                        : StackCheck.Review(table, hashes, IsNeeded, [.. by.Select(column => column.Column)])
                )
            ) is
            { } warning
        )
            remarks.Add(warning);
        MatchFiles(by);
        SideDescription = side?.Description;
        ChromosomeOf = side?.ChromosomeName;
    }

    private static NumberKind NumberKindOf(StatisticKind kind) =>
        kind switch
        {
            StatisticKind.P or StatisticKind.OneMinusP => NumberKind.PValue,
            StatisticKind.NegLog10P => NumberKind.NegLog10PValue,
            StatisticKind.LnP or StatisticKind.Log10P => NumberKind.LogPValue,
            StatisticKind.Z or StatisticKind.T or StatisticKind.F => NumberKind.Any,
        };

    /// <summary>Ids repeat from one stratum to the next, so each is matched to the files on its own.</summary>
    private void MatchFiles(LabelColumn[] by)
    {
        NullDraws? DrawsOf(Func<int, bool> needed, Remarks remarks) =>
            ReadDraws((path, sheet) => ReadSamples(path, needed, sheet, remarks), remarks, kind, Request.Degrees);
        Problem Complete(Problem part)
        {
            Func<int, bool> needed = part.Statistics.IsTested;
            return part with
            {
                Side = Request.Side is { IsFile: true } ? side!.Finish(Ties, needed, new Remarks()) : part.Side,
                Dependence = part.Dependence.Draws is null
                    ? part.Dependence
                    : Dependence.FromDraws(DrawsOf(needed, new Remarks())!, part.Dependence.Reach),
            };
        }

        string? Category(int row) =>
            by.Length == 1 ? by[0][row] : string.Join(", ", by.Select(column => column[row] ?? "NA"));
        int[]? codes = by.Length == 0 ? null : by.Select(column => column.Codes()).Aggregate(Crossed);
        int first = codes is null ? 0 : Indices.Where(table.Rows, IsNeeded).FirstOrDefault();
        Func<int, bool> inFirst = codes is null ? IsNeeded : row => codes[row] == codes[first] && IsNeeded(row);
        Draws = DrawsOf(inFirst, Remarks);
        Side = side?.Finish(Ties, inFirst, Remarks);
        if (codes is not null)
            Strata = new Strata(
                Adopt.Categories(string.Join(',', by.Select(column => table.Names[column.Column])), codes, Category)
            )
            {
                Complete = Complete,
            };
    }

    /// <summary>A code for each pair of codes, in their order.</summary>
    private static int[] Crossed(int[] first, int[] second)
    {
        Dictionary<(int, int), int> codes = first
            .Zip(second)
            .Distinct()
            .Order()
            .Index()
            .ToDictionary(pair => pair.Item, pair => pair.Index);
        return Arrays.Of(first.Length, row => codes[(first[row], second[row])]);
    }

    public override string Label(int hypothesis) => LabelsOf([hypothesis]).Single();

    public override (IReadOnlyList<string> Names, string[][] Rows) CellsOf(int[] hypotheses)
    {
        Dictionary<int, string[]> cells = table.CellsOf([.. hypotheses.Order()], table.Names.Length);
        return (table.Names, Array.ConvertAll(hypotheses, row => cells[row]));
    }

    internal override IEnumerable<string> LabelsOf(int[] hypotheses) =>
        CellsOf(hypotheses)
            .Rows.Select(
                (cells, k) =>
                    idColumn is int column && cells[column] is { Length: > 0 } id ? id : $"row {hypotheses[k] + 1}"
            );

    internal override IEnumerable<string?> CommonTaxa(IReadOnlyList<int>[] sets)
    {
        int[] columns = Request.Side is { Kind: SideKind.Groups }
            ? [.. side!.Readers.Select(reader => reader.Column)]
            : Taxa.ColumnsIn(table.Names);
        if (columns.Length == 0)
            return base.CommonTaxa(sets);
        Dictionary<int, string[]> cells = table.CellsOf([.. sets.SelectMany(set => set).Order()], table.Names.Length);
        return sets.Select(set => Taxa.Common(set.Select(row => cells[row]), columns));
    }

    private protected override Func<int, string?> TreeIds()
    {
        if (idColumn is not int column)
            return row => IsNeeded(row) ? RowNumber(row) : null;
        var ids = new LabelColumn(table, column, missingIsBlank: false);
        table.Read(filter, ids);
        var seen = new HashSet<string>();
        foreach (int row in Indices.Where(table.Rows, IsNeeded).Where(row => ids[row] is not { } id || !seen.Add(id)))
            throw table.Error(
                table.Row(row).Line,
                column,
                $"the id {InputException.Quote(ids[row] ?? "")} is blank or repeated, so a saved tree could "
                    + $"not be matched to the table. Name a unique column with {Setting.Id}, or use {Setting.Where}."
            );

        // An untested row is listed too, with no nodes, unless its id would be a second one.
        string?[] listed =
        [
            .. Enumerable
                .Range(0, table.Rows)
                .Select(row => ids[row] is { } id && (IsNeeded(row) || seen.Add(id)) ? id : null),
        ];
        return row => listed[row];
    }

    public static string RowNumber(int row) => (row + 1).ToString(CultureInfo.InvariantCulture);

    public override SideInformation ReadOrder(string column, Setting setting)
    {
        var order = new NumberColumn(table, table.Find(column, setting), NumberKind.Any);
        table.Read(filter, order);
        return Adopt.Order(order.Values, Ties);
    }

    public override bool[] ReadTruth(string column)
    {
        var truth = new TruthColumn(table, table.Find(column, Setting.Truth));
        table.Read(filter, truth);
        return
        [
            .. truth.Values.Select(
                (value, row) =>
                    IsNeeded(row)
                    && (
                        value
                        ?? throw table.Error(
                            table.Row(row).Line,
                            truth.Column,
                            "the truth is missing for a tested row. Fill it in, or leave the row out."
                        )
                    )
            ),
        ];
    }

    public override void WriteTable(Stream stream, string? path, IReadOnlyList<ResultColumn> columns) =>
        TableWriter.Append(stream, OutputFiles.SeparatorOf(path), table, [.. columns], Remarks);

    public override void Dispose()
    {
        table.Dispose();
        base.Dispose();
    }

    private SampleMatrix ReadSamples(string path, Func<int, bool> needed, SampleSheet? sheet, Remarks remarks)
    {
        var ids = new LabelColumn(table, idColumn!.Value, missingIsBlank: false);
        table.Read(filter, ids);
        var source = new IdSource(
            table.Rows,
            row => ids[row],
            $"{Name}, {table.Describe(ids.Column)}",
            row => table.Place(table.Row(row).Line)
        );
        using InputFile file = InputFile.Open(path);
        return SampleTable.Read(file, source, needed, sheet, remarks);
    }

    private bool IsNeeded(int row) => Statistics?.IsTested(row) ?? filter?.Excluded[row] != true;

    private void ReadStatistics(StatisticKind named, NumberColumn values)
    {
        kind = named;
        SetStatistics(kind, values.Values, Request.Degrees, table.Describe(values.Column));
        if (values.Bounds > 0)
            Remarks.Warn(
                "bounded-p",
                $"{values.Bounds:N0} p-value(s) are given only as a bound, like <2e-16. The bound was used, which "
                    + "understates them."
            );
        var checks = new TableChecks(table, filter, Statistics!, Remarks);
        checks.OfStatistic(values.Column, kind);
        int[] covariates =
        [
            .. ColumnNames
                .Rejoined(Request.Covariates, table.Names)
                .Select(name => table.Find(name, Setting.Covariates))
                .Distinct(),
        ];
        if (covariates.Contains(values.Column))
            throw new InputException(
                $"{Setting.Covariates} names the statistic's own {table.Describe(values.Column)}. Covariates must "
                    + "be independent of the null statistics. Leave it out."
            );
        Covariates = CovariateReader.Read(table, filter, covariates);
        Folds = Request.Folds is null
            ? null
            : CovariateReader.Categories(table, filter, table.Find(Request.Folds, Setting.Folds));
        int[] sides =
        [
            .. Request.Side is { IsFile: false } ? side!.Readers.Select(reader => reader.Column) : [],
            .. covariates,
        ];
        checks.OfSide(sides);
        checks.OfSisters([values.Column, .. sides]);
    }
}
