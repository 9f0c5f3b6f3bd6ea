using System.Globalization;

namespace Dart2.IO;

/// <summary>The rows of a table.</summary>
internal sealed class TableDataset : Dataset
{
    private readonly Table table;
    private RowFilter? filter;
    private int? idColumn;
    private TieBreaker ties = TieBreaker.ByRow;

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
        string?[] wanted =
        [
            request.Statistic?.Column,
            request.Id,
            .. request.Side?.Columns ?? [],
            .. request.Where.Select(where => RowFilter.Split(where).Column),
        ];
        var data = new TableDataset(new Table(file, [.. wanted.OfType<string>()], remarks), request, remarks);
        data.ReadColumns(request, remarks);
        return data;
    }

    private void ReadColumns(DatasetRequest request, Remarks remarks)
    {
        filter = request.Where.Count > 0 ? new RowFilter(table, request.Where) : null;
        (StatisticKind Kind, int Column)? statistic = ColumnChooser.Statistic(table, request, remarks);
        if (request.Side is null && request.NeedsSide)
            throw ColumnChooser.NoSideInformation(table, statistic?.Column);
        idColumn = ColumnChooser.Id(table, request, statistic?.Column);

        NumberColumn? values = statistic is var (kind, column)
            ? new NumberColumn(
                table,
                column,
                kind switch
                {
                    StatisticKind.P => NumberKind.PValue,
                    StatisticKind.NegLog10P => NumberKind.NegLog10PValue,
                    _ => NumberKind.Any,
                }
            )
            : null;
        SideReader? side = request.Side is null
            ? null
            : new SideReader(table, request.Side, idColumn, statistic?.Column);
        HashColumn? hashes =
            idColumn is int id && (request.Side is { IsFile: false } || request.Data is not null)
                ? new HashColumn(table, id)
                : null;
        LabelColumn? tests =
            ColumnNames.Matches(table.Names, "TEST").ToArray() is [int test]
            && table.Names.Any(ColumnNames.IsChromosome)
                ? new LabelColumn(table, test)
                : null;
        table.Read(
            filter,
            [.. new ColumnReader?[] { values, hashes, tests }.OfType<ColumnReader>(), .. side?.Readers ?? []]
        );
        filter?.RequireAnyRow();

        ties = new TieBreaker(hashes?.Hashes);
        Excluded = filter?.Excluded.AsSpan().Count(true) ?? 0;
        IdDescription = idColumn is int known ? table.Describe(known) : null;
        if (values is not null)
            SetStatistics(request, statistic!.Value.Kind, values, remarks);
        if (tests is not null)
            WarnOfMixedTests(tests, remarks);
        if (statistic is not null)
            ReadDraws(ReadSamples, ties, statistic.Value.Kind, request.DegreesOfFreedom);
        if (side is null)
            return;
        Side = side.Finish(ties, IsNeeded, remarks);
        SideDescription = side.Description;
        ChromosomeOf = side.ChromosomeName;
    }

    public override string Label(int hypothesis) =>
        idColumn is int column && table.Row(hypothesis).Cells[column] is { Length: > 0 } id
            ? id
            : $"row {hypothesis + 1}";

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
        return Adopt.Order(order.Values, ties);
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
        TableWriter.Append(stream, OutputFiles.SeparatorOf(path), table, [.. columns.Select(CellColumn.Of)], Remarks);

    public override void Dispose()
    {
        table.Dispose();
        base.Dispose();
    }

    private SampleMatrix ReadSamples(InputFile file)
    {
        var ids = new LabelColumn(table, idColumn!.Value, missingIsBlank: false);
        table.Read(filter, ids);
        var source = new IdSource(
            table.Rows,
            row => ids[row],
            $"{Name}, {table.Describe(ids.Column)}",
            row => $"line {table.Row(row).Line}"
        );
        return SampleTable.Read(file, source, IsNeeded, Remarks);
    }

    private bool IsNeeded(int row) => Statistics?.IsTested(row) ?? filter?.Excluded[row] != true;

    private void SetStatistics(DatasetRequest request, StatisticKind kind, NumberColumn values, Remarks remarks)
    {
        Statistics = request.ToStatistics(kind, values.Values, request.DegreesOfFreedom);
        StatisticDescription = $"{request.DescribeStatistic(kind)} in {table.Describe(values.Column)}";
        if (Statistics.Tested == 0)
            remarks.Warn(
                "all-missing",
                $"Every value in {table.Describe(values.Column)} is missing, so nothing was tested."
            );
        if (values.Bounds > 0)
            remarks.Warn(
                "bounded-p",
                $"{values.Bounds:N0} p-value(s) are given only as a bound, like <2e-16. The bound was used, "
                    + "which understates them."
            );
    }

    /// <summary>PLINK writes a row for each covariate as well as for the variant.</summary>
    private void WarnOfMixedTests(LabelColumn tests, Remarks remarks)
    {
        int[] codes = tests.Codes();
        string[] kinds =
        [
            .. Enumerable
                .Range(0, codes.Length)
                .Where(row => codes[row] != Labels.Blank && IsNeeded(row))
                .DistinctBy(row => codes[row])
                .Take(6)
                .Select(row => tests[row]!),
        ];
        if (kinds.Length > 1)
            remarks.Warn(
                "stacked",
                $"The {table.Describe(tests.Column)} is mixed ({InputException.List(kinds, 5)}), and all its "
                    + $"rows were tested together. To keep one kind, add {Setting.Where} "
                    + $"{table.Names[tests.Column]}=ADD or "
                    + "the like."
            );
    }
}
