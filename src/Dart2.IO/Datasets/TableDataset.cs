using System.Globalization;

namespace Dart2.IO;

/// <summary>The rows of a table.</summary>
internal sealed class TableDataset : Dataset
{
    private readonly Table input;

    // The input, with the columns of any annotations after its own. Nothing is guessed from those.
    private Table table;
    private readonly OtherFiles others;
    private Table? annotations;
    private RowFilter? filter;
    private int? idColumn;
    private LabelColumn? ids;
    private SideReader? side;
    private StatisticKind kind;

    private TableDataset(Table table, DatasetRequest request, Remarks remarks)
        : base(request, remarks)
    {
        input = this.table = table;
        others = new(request, remarks);
    }

    public override string Name => table.File.Name;

    public static TableDataset Read(InputFile file, DatasetRequest request, Remarks remarks)
    {
        if (
            request.ImageStatistic is not null
            || request.Mask is not null
            || request.Volume is not null
            || request.MapName is not null
        )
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
            request.Effect,
            request.By,
            .. request.By?.Split(',') ?? [],
            .. request.Covariates,
            string.Join(',', request.Covariates),
            request.Side?.Value,
            .. request.Side?.Columns ?? [],
            .. request.Where.Select(where => RowFilter.Split(where).Column),
        ];
        var options = new TableOptions([.. wanted.OfType<string>().Where(name => name != "").Distinct()])
        {
            Sheet = request.Sheet,
            HasNoHeader = request.HasNoHeader,
        };
        return Read(Table.Open(file, options, remarks), request, remarks);
    }

    /// <summary>A CIFTI map of parcels is a table of their names and values.</summary>
    public static TableDataset OfParcels(InputFile file, DatasetRequest request, Remarks remarks)
    {
        if (
            request.Statistic is not null
            || (request.Mask ?? request.Underlay ?? request.Sheet) is not null
            || request.HasNoHeader
        )
            throw file.Error(
                $"this is a map of parcels. Say what it holds with {Setting.Stat}, and leave out the options for "
                    + "volumes and for a table's layout."
            );
        SurfaceFile map = Cifti.Read(file, NiftiHeader.TryRead(file.Bytes)!, SurfaceFile.Whole(file));
        (int chosen, StatisticKind kind, _) = MapChoice.Of(map, request, remarks);
        StoredColumn[] columns =
        [
            StoredTexts.Of("parcel", map.Parcels!),
            new StoredNumbers("value", Arrays.Of(map.Places, place => map.At(chosen, place))),
        ];
        return Read(
            new StoredTable(file, columns, map.Places),
            request with
            {
                Statistic = (kind, "value"),
                Id = request.Id ?? "parcel",
            },
            remarks
        );
    }

    private static TableDataset Read(Table table, DatasetRequest request, Remarks remarks)
    {
        var data = new TableDataset(table, request, remarks);
        try
        {
            data.ReadColumns(request, remarks);
        }
        catch
        {
            data.annotations?.Dispose();
            throw;
        }
        finally
        {
            data.others.Dispose();
        }
        return data;
    }

    private void ReadColumns(DatasetRequest request, Remarks remarks)
    {
        (StatisticKind Kind, int Column)? statistic = ColumnChooser.Statistic(input, request);
        if (
            request is
            { Side: null, NeedsSide: true, TotalTests: null, Covariates.Count: 0, Borrows: false, Annotations: null }
        )
            throw ColumnChooser.NoSideInformation(input, statistic?.Column);
        idColumn = IdChooser.Of(input, request, statistic?.Column, others, remarks);
        IdJoin? join = request.Annotations is null ? null : JoinAnnotations(request.Annotations);
        filter = request.Where.Count > 0 ? new RowFilter(table, request.Where) : null;

        NumberColumn? values = statistic is var (named, column)
            ? new NumberColumn(table, column, named.AsNumbers())
            : null;
        side = request.Side is null ? null : new SideReader(table, request.Side, idColumn, statistic?.Column);
        var by = new StrataReader(table, request.By);
        CompanionColumns? companions = values is null ? null : new(table, input.Names, request.Effect, values.Column);

        // Contrasts can be stacked only if there is a column to name them.
        bool needsHashes =
            request.Side is { Kind: not SideKind.Tree }
            || request.Data is not null
            || request.Covariates.Count > 0
            || request.Borrows
            || table.Names.Length > 2;
        HashColumn? hashes = idColumn is int id && needsHashes ? new HashColumn(table, id) : null;
        LabelColumn? tests =
            ColumnNames.Matches(input.Names, "TEST").ToArray() is [int test]
            && !by.Columns.Contains(test)
            && table.Names.Any(ColumnNames.IsChromosome)
                ? new LabelColumn(table, test)
                : null;
        table.Read(
            filter,
            [
                .. new ColumnReader?[] { values, hashes, tests }.OfType<ColumnReader>(),
                .. by.Readers,
                .. companions?.Readers ?? [],
                .. side?.Readers ?? [],
            ]
        );

        Ties = new TieBreaker(hashes?.Hashes);
        Excluded = filter?.Excluded.AsSpan().Count(true) ?? 0;
        IdDescription = idColumn is int known ? table.Describe(known) : null;
        if (values is not null)
        {
            ReadStatistics(statistic!.Value.Kind, values);
            Effect = companions!.Effect(remarks);
            Adjusted = companions.Adjusted(Statistics!);
        }

        Diagnostic? stacked = tests is null ? null : StackCheck.OfPlink(table, tests, IsNeeded);
        stacked ??= hashes is null ? null : StackCheck.Review(table, hashes, IsNeeded, by.Columns);
        if (stacked is not null)
            remarks.Add(stacked);

        // Each file is read once. Its ids may come again in each stratum.
        Strata = by.Finish();
        StrataColumns = by.Named;
        int[]? strata = Statistics?.Tested > 0 ? by.Codes : null;
        Draws = ReadDraws((path, sheet) => ReadSamples(path, strata, sheet), remarks, kind, request.Degrees);
        Side = side?.Finish(Ties, IsNeeded, strata, others, remarks);
        SideDescription = side?.Description;
        ChromosomeOf = side?.ChromosomeName;
        if (request.Borrows && Statistics?.Tested > 0)
            Borrowing = new RelatedTables(
                input,
                Ids(),
                input.Names[idColumn!.Value],
                IsNeeded,
                request,
                remarks
            ).Read();
        if (join is not null)
            ReviewAnnotations(join);
    }

    private IdJoin JoinAnnotations(string path)
    {
        InputFile file = others.Open(path);
        try
        {
            annotations = Table.Open(file, new TableOptions([]), Remarks);
        }
        catch
        {
            file.Dispose();
            throw;
        }

        IdJoin join = IdJoin.Of(annotations, Ids(), input.Names[idColumn!.Value], _ => true, Remarks);
        table = new JoinedTable(input, annotations, join);
        return join;
    }

    private void ReviewAnnotations(IdJoin join)
    {
        Table other = annotations!;
        bool namesClades = Request.Side is { IsFile: true } && Taxa.ColumnsIn(other.Names).Length > 0;
        if (table is JoinedTable { WasUsed: false } && !namesClades)
            throw other.File.Error(
                $"no option names any of its columns. Give {Setting.Covariates}, {Setting.Groups}, "
                    + $"{Setting.Order} or {Setting.Position} some of: "
                    + $"{InputException.List(table.Names.Skip(input.Names.Length))}."
            );
        int tests = Indices.Count(input.Rows, IsNeeded);
        int matched = Indices.Count(input.Rows, row => IsNeeded(row) && join.Rows[row] >= 0);
        Remarks.Note(
            "annotations",
            $"{other.File.Name} matched {matched:N0} of the {tests:N0} tests, by its {other.Describe(join.Column)}."
                + (matched < tests ? " Its columns are missing for the rest." : "")
        );
    }

    private IdSource Ids()
    {
        if (ids is null)
            input.Read(null, ids = new LabelColumn(input, idColumn!.Value, missingIsBlank: false));
        return new(input.Rows, row => ids[row], $"{Name}, {input.Describe(ids.Column)}", input.Place);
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
                row,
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
                            row,
                            truth.Column,
                            "the truth is missing for a tested row. Fill it in, or leave the row out."
                        )
                    )
            ),
        ];
    }

    public override void WriteTable(Stream stream, string? path, IReadOnlyList<ResultColumn> columns) =>
        TableWriter.Append(stream, OutputFiles.SeparatorOf(path), input, [.. columns], Remarks);

    public override void Dispose()
    {
        input.Dispose();
        others.Dispose();
        annotations?.Dispose();
        base.Dispose();
    }

    private SampleMatrix ReadSamples(string path, int[]? strata, SampleSheet? sheet)
    {
        using InputFile file = others.Open(path);
        return SampleTable.Read(file, Ids() with { Strata = strata }, IsNeeded, sheet, Remarks);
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
        var checks = new TableChecks(input, filter, Statistics!, Remarks);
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
        foreach (Covariate covariate in Covariates)
            ThousandsCheck.Review(
                $"{Name}, column {InputException.Quote(covariate.Name)}",
                covariate.Values ?? [],
                Remarks
            );
        Folds = Request.Folds is null
            ? null
            : CovariateReader.Categories(table, filter, table.Find(Request.Folds, Setting.Folds));
        int[] sides =
        [
            .. Request.Side is { IsFile: false } ? side!.Readers.Select(reader => reader.Column) : [],
            .. covariates,
        ];
        new TableChecks(table, filter, Statistics!, Remarks).OfSide(sides);
        checks.OfSisters([values.Column, .. sides]);
    }
}
