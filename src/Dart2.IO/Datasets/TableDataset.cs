namespace Dart2.IO;

/// <summary>The rows of a table.</summary>
internal sealed class TableDataset : Dataset
{
    private readonly Table input;
    private ArrayReader? array;

    // The input, with the columns of any annotations after its own. Nothing is guessed from those.
    private Table table;
    private readonly OtherFiles others;
    private Table? annotations;
    private RowFilter? filter;
    private int? idColumn;
    private LabelColumn? ids;
    private SideReader? side;
    private StatisticKind kind;

    private TableDataset(Func<SampleSheet?, Table> open, DatasetRequest request, Remarks remarks)
        : base(request, remarks)
    {
        input = table = open(request.HasNoInput ? Sheet : null);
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
        if (request.Underlay is not null || request.Atlas.Count > 0)
            throw file.Error(
                $"this is not a NIfTI image, so {(request.Underlay is null ? Setting.Atlas : Setting.Underlay)} "
                    + "does not apply. Leave it out."
            );
        if (request.DataFiles.Count > 1)
            throw file.Error($"this is a table, so {Setting.Data} takes one matrix, with a column for each sample.");
        string?[] wanted =
        [
            request.Statistic?.Column,
            request.Id,
            request.Effect,
            request.By,
            .. request.By?.Split(',') ?? [],
            .. request.Along,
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
        if (request.HasNoInput)
            Container.TryOpen(file, request.Layer);
        if (request.HasNoInput && (request.Sheet is not null || request.HasNoHeader))
            throw new InputException(
                $"{Setting.Sheet} and {Setting.NoHeader} describe the input, and there is none. Leave them out."
            );
        return Read(
            sheet =>
                request.HasNoInput ? MatrixRows.Of(file, request, sheet, remarks) : Formats.OpenTable(file, options, remarks),
            request,
            remarks
        );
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
            _ => new StoredTable(file, columns, map.Places),
            request with
            {
                Statistic = (kind, "value"),
                Id = request.Id ?? "parcel",
            },
            remarks
        );
    }

    private static TableDataset Read(Func<SampleSheet?, Table> open, DatasetRequest request, Remarks remarks)
    {
        var data = new TableDataset(open, request, remarks);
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
        (StatisticKind Kind, int Column)? statistic = ColumnChooser.Statistic(
            input,
            request with
            {
                NeedsStatistic = request.NeedsStatistic && request.Tested is null,
            }
        );
        if (request.Tested is not null && statistic is var (_, own))
            throw input.File.Error(
                $"it has p-values in {input.Describe(own)}, and {Setting.Tested} would compute others. Leave out "
                    + "one or the other."
            );
        if (
            request is
            {
                Side: null,
                Along.Count: 0,
                NeedsSide: true,
                TotalTests: null,
                Covariates.Count: 0,
                Borrows: false,
                Annotations: null
            }
        )
            throw ColumnChooser.NoSideInformation(input, statistic?.Column);
        idColumn = request is { HasNoInput: true, Id: null, IsArray: false, Side: not { IsFile: true } }
            ? ColumnNames.IdColumns(input.Names).FirstOrDefault()
            : IdChooser.Of(input, request, statistic?.Column, others.Matched, others.Labels, remarks);
        array = request.IsArray ? new(input, request, idColumn) : null;
        IdJoin? join = request.Annotations is null ? null : JoinAnnotations(request.Annotations);
        if (join is null && array is null)
            JoinFeatures();
        filter = request.Where.Count > 0 ? new RowFilter(table, request.Where) : null;

        NumberColumn? values = statistic is var (named, column)
            ? new NumberColumn(table, column, named.AsNumbers())
            : null;
        side =
            request.Side is null || array is not null
                ? null
                : new SideReader(table, request.Side, idColumn, statistic?.Column);
        var by = new StrataReader(table, request.By);
        CompanionColumns? companions = values is null ? null : new(table, input.Names, request.Effect, values.Column);

        // Contrasts can be stacked only if there is a column to name them.
        bool needsHashes =
            request.Side is { Kind: not SideKind.Tree }
            || request.Data is not null
            || request.Covariates.Count > 0
            || request.Borrows
            || table.Names.Length > 2;
        HashColumn? hashes = idColumn is int id && needsHashes && array is null ? new HashColumn(table, id) : null;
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

        Ties = new TieBreaker(array?.Keys.Hashes ?? hashes?.Hashes);
        Excluded = filter?.Excluded.AsSpan().Count(true) ?? 0;
        IdDescription = idColumn is int known ? table.Describe(known) : null;
        if (values is not null)
        {
            ReadStatistics(statistic!.Value.Kind, values);
            Effect = companions!.Effect(remarks);
            Adjusted = companions.Adjusted(Statistics!);
        }

        SampleMatrix? fitted = request.Tested is null ? null : ReadSamples(by.Codes, Sheet);
        if (fitted is not null)
            SetFitted(fitted);
        if (Statistics is not null)
            ReadCovariates(values?.Column);

        Diagnostic? stacked = tests is null ? null : StackCheck.OfPlink(table, tests, IsNeeded);
        stacked ??= hashes is null ? null : StackCheck.Review(table, hashes, IsNeeded, by.Columns);
        if (stacked is not null)
            remarks.Add(stacked);

        // Each file is read once. Its ids may come again in each stratum.
        Strata = by.Finish();
        StrataColumns = by.Named;
        int[]? strata = Statistics?.Tested > 0 ? by.Codes : null;
        Draws = ReadDraws(sheet => fitted ?? ReadSamples(strata, sheet), remarks, kind, request.Degrees);
        Side = side?.Finish(Ties, IsNeeded, strata, others, remarks);
        if (array is not null)
            (Side, Layout) = array.Finish(IsNeeded, strata, others, remarks);
        SideDescription = array?.Description ?? side?.Description;
        ChromosomeOf = side?.ChromosomeName;
        if (request.Borrows && Statistics?.Tested > 0)
            Borrowing = new RelatedTables(input, Ids(), IdName, IsNeeded, request, remarks).Read();
        if (join is not null)
            ReviewAnnotations(join);
    }

    private IdJoin JoinAnnotations(string path)
    {
        InputFile file = others.Open(path);
        try
        {
            annotations = Formats.OpenTable(file, new TableOptions([]), Remarks);
        }
        catch
        {
            file.Dispose();
            throw;
        }

        IdJoin join = IdJoin.Of(annotations, Ids(), IdName, _ => true, Remarks);
        table = new JoinedTable(input, annotations, join);
        return join;
    }

    /// <summary>The matrix's own annotation serves for the columns that the input lacks, and to name clades.</summary>
    private void JoinFeatures()
    {
        if (others.Features() is not { } features)
            return;
        int[] taxonomy =
            Request.Side is { IsFile: true } && Taxa.ColumnsIn(input.Names).All(column => column == idColumn)
                ? Taxa.ColumnsIn(features.Names)
                : [];
        int[] columns =
        [
            .. Request
                .Covariates.Concat(Request.Side?.Columns ?? [])
                .Where(name => !ColumnNames.Matches(input.Names, name).Any())
                .SelectMany(name => ColumnNames.Matches(features.Names, name))
                .Union(taxonomy)
                .Except([0]),
        ];
        if (columns.Length == 0)
            return;
        var own = new StoredTable(features.File, [.. columns.Prepend(0).Select(features.Stored)], features.Rows);
        table = new JoinedTable(input, own, IdJoin.Of(own, Ids(), IdName, _ => true, Remarks));
        Remarks.Note(
            "annotations",
            $"{InputException.List(columns.Select(column => features.Names[column]))} came from {features.File.Name}."
        );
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

    private string IdName => idColumn is int column ? input.Names[column] : "";

    private IdSource Ids()
    {
        if (array is not null)
            return new(input.Rows, row => array.Keys[row], Name, input.Place) { Keys = array.Keys };
        if (ids is null)
            input.Read(null, ids = new LabelColumn(input, idColumn!.Value, missingIsBlank: false));
        return new(input.Rows, row => ids[row], $"{Name}, {input.Describe(ids.Column)}", input.Place);
    }

    public override string Label(int hypothesis) => LabelsOf([hypothesis]).Single();

    public override (IReadOnlyList<string> Names, string[][] Rows) CellsOf(int[] hypotheses)
    {
        Dictionary<int, string[]> cells = table.CellsOf([.. hypotheses.Order()], table.Names.Length);
        return (
            [.. table.Names, .. FittedColumns.Select(column => column.Name)],
            Array.ConvertAll(hypotheses, row =>
                (string[])[.. cells[row], .. FittedColumns.Select(column => $"{column.ValueAt(row):G4}")]
            )
        );
    }

    internal override IEnumerable<string> LabelsOf(int[] hypotheses) =>
        array is not null
            ? hypotheses.Select(row => array.Keys[row])
            : CellsOf(hypotheses)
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
        if (array is not null)
            throw new InputException(
                $"The tree of an array is built at once, and cannot be saved. Give {Setting.Along} or "
                    + $"{Setting.Pairs} to the test itself."
            );
        if (idColumn is not int column)
            return row => IsNeeded(row) ? RowNumbers.Of(row) : null;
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
        TableWriter.Append(stream, FileNames.SeparatorOf(path), input, [.. FittedColumns, .. columns], Remarks);

    public override void Dispose()
    {
        input.Dispose();
        others.Dispose();
        annotations?.Dispose();
        base.Dispose();
    }

    private SampleMatrix ReadSamples(int[]? strata, SampleSheet? sheet)
    {
        using InputFile? file = Request.HasNoInput ? null : others.Open(Request.AllData[0]);
        return SampleTable.Read(
            file ?? input.File,
            Ids() with
            {
                Strata = strata,
            },
            IsNeeded,
            sheet,
            Remarks,
            Request.HasNoInput ? input.Names : []
        );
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
        new TableChecks(input, filter, Statistics!, Remarks).OfStatistic(values.Column, kind);
    }

    private void ReadCovariates(int? statistic)
    {
        int[] covariates =
        [
            .. ColumnNames
                .Rejoined(Request.Covariates, table.Names)
                .Select(name => table.Find(name, Setting.Covariates))
                .Distinct(),
        ];
        if (statistic is int own && covariates.Contains(own))
            throw new InputException(
                $"{Setting.Covariates} names the statistic's own {table.Describe(own)}. Covariates must "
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
            .. Request.Side is { IsFile: false } && side is not null
                ? side.Readers.Select(reader => reader.Column)
                : [],
            .. covariates,
        ];
        new TableChecks(table, filter, Statistics!, Remarks).OfSide(sides);
        new TableChecks(input, filter, Statistics!, Remarks).OfSisters([statistic ?? -1, .. sides]);
    }
}
