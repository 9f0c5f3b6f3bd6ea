namespace Dart2.IO;

/// <summary>The steps by which a table's columns, and the files that are joined to it, are read.</summary>
internal sealed partial class TableDataset
{
    private void Read()
    {
        (StatisticKind Kind, int Column)? statistic = ColumnChooser.Statistic(input, Request);
        ColumnChooser.RequireSide(input, Request, statistic?.Column);
        idColumn = IdChooser.Of(
            input,
            Request,
            statistic?.Column,
            others.Matched,
            () => others.Labels(input.Rows),
            Remarks
        );
        IdDescription = idColumn is int id ? input.Describe(id) : null;
        array = Request.IsArray ? new(input, Request, idColumn) : null;
        JoinAnnotations();
        filter = Request.Where.Count > 0 ? new RowFilter(table, Request.Where) : null;

        // The columns that are known by now are read in one pass.
        NumberColumn? values = statistic is var (kind, column) ? new(table, column, kind.AsNumbers()) : null;
        side = Request.Side is null || array is not null ? null : new(table, Request.Side, idColumn, statistic?.Column);
        var by = new StrataReader(table, Request.By);
        CompanionColumns? companions = values is null ? null : new(table, input.Names, Request.Effect, values.Column);
        HashColumn? hashes = IdHashes();
        LabelColumn? tests = StackCheck.PlinkTests(table, input.Names, by.Columns);
        ColumnReader?[] readers =
        [
            values,
            hashes,
            tests,
            .. by.Readers,
            .. companions?.Readers ?? [],
            .. side?.Readers ?? [],
        ];
        table.Read(filter, [.. readers.OfType<ColumnReader>()]);
        Ties = new TieBreaker(array?.Keys.Hashes ?? hashes?.Hashes);
        Excluded = filter?.Excluded.AsSpan().Count(true) ?? 0;

        if (values is not null)
            ReadStatistics(statistic!.Value.Kind, values, companions!);
        SampleMatrix? fitted = Request.Tested is null ? null : ReadSamples(by.Codes);
        if (fitted is not null)
            SetFitted(fitted);
        if (Statistics is not null)
            ReadCovariates(values?.Column);

        Diagnostic? stacked = tests is null ? null : StackCheck.OfPlink(table, tests, IsNeeded);
        stacked ??= hashes is null ? null : StackCheck.Review(table, hashes, IsNeeded, by.Columns);
        if (stacked is not null)
            Remarks.Add(stacked);

        Strata = by.Finish();
        StrataColumns = by.Named;
        ReadOtherFiles(fitted, Statistics?.Tested > 0 ? by.Codes : null);
    }

    private void JoinAnnotations()
    {
        if (Request.Annotations is { } path)
            table = (annotations = AnnotationJoin.Read(others.Open(path), input, () => Ids, Remarks)).Table;
        else if (array is null && others.Features() is { } features)
            table = AnnotationJoin.WithFeatures(input, features, Request, idColumn, () => Ids, Remarks);
    }

    /// <summary>They break ties and show stacked contrasts, which need a third column to name them.</summary>
    private HashColumn? IdHashes()
    {
        bool areNeeded =
            Request.Side is { Kind: not SideKind.Tree }
            || Request.Data is not null
            || Request.Covariates.Count > 0
            || Request.Borrows
            || table.Names.Length > 2;
        return idColumn is int id && areNeeded && array is null ? new HashColumn(table, id) : null;
    }

    /// <summary>Each file is read once. Its ids may come again in each stratum.</summary>
    private void ReadOtherFiles(SampleMatrix? fitted, int[]? strata)
    {
        ReadDraws(() => fitted ?? ReadSamples(strata));
        Side = side?.Finish(Ties, IsNeeded, strata, others, Remarks);
        if (array is not null)
            (Side, Layout) = array.Finish(IsNeeded, strata, others, Remarks);
        SideDescription = array?.Description ?? side?.Description;
        ChromosomeOf = side?.ChromosomeName;
        if (Request.Borrows && Statistics?.Tested > 0)
            ReadRelated(strata);
        annotations?.Review(Request, IsNeeded, Remarks);
    }

    private void ReadRelated(int[]? strata)
    {
        IdSource ids = Ids with { IsNeeded = IsNeeded };
        Alleles? alleles = Alleles.Read(input);
        StrataAlleles? aligned =
            Request.Borrow && alleles is not null && strata is not null ? new(alleles, ids, strata) : null;
        aligned?.Note(Name, Remarks);
        Ties = aligned?.Apart(Ties) ?? Ties;
        Borrowing = new RelatedTables(input, ids, alleles, Request, Remarks).Read(others.Open) with
        {
            IsReversed = aligned?.IsReversed,
        };
    }

    private SampleMatrix ReadSamples(int[]? strata)
    {
        SampleSheet? sheet = Sheet;
        using InputFile? file = Request.HasNoInput ? null : others.Open(Request.AllData[0]);
        IdSource ids = Ids with { IsNeeded = IsNeeded, Strata = strata };
        return SampleTable.Read(file ?? input.File, ids, sheet, Remarks, Request.HasNoInput ? input.Names : []);
    }

    private void ReadStatistics(StatisticKind kind, NumberColumn values, CompanionColumns companions)
    {
        SetStatistics(kind, values.Values, Request.Degrees, table.Describe(values.Column));
        if (values.Bounds > 0)
            Remarks.Warn(
                "bounded-p",
                $"{values.Bounds:N0} p-value(s) are given only as a bound, like <2e-16. The bound was used, which "
                    + "understates them."
            );
        new TableChecks(input, filter, Statistics!, Remarks).OfStatistic(values.Column, kind);
        Effect = companions.Effect(Remarks);
        Adjusted = companions.Adjusted(Statistics!);
    }

    private void ReadCovariates(int? statistic)
    {
        int[] covariates = CovariateReader.Find(table, Request.Covariates, statistic);
        Covariates = CovariateReader.Read(table, filter, covariates, Remarks);
        if (Request.Folds is not null)
            Folds = CovariateReader.Categories(table, filter, table.Find(Request.Folds, Setting.Folds));
        int[] sides = [.. side?.Columns ?? [], .. covariates];
        new TableChecks(table, filter, Statistics!, Remarks).OfSide(sides);
        new TableChecks(input, filter, Statistics!, Remarks).OfSisters([statistic ?? -1, .. sides]);
    }
}
