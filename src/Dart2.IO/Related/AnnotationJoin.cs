namespace Dart2.IO;

/// <summary>A second table whose columns can be named like the input's own.</summary>
internal sealed class AnnotationJoin(Table input, Table other, IdJoin join) : IDisposable
{
    /// <summary>The input, with the second table's columns after its own.</summary>
    public JoinedTable Table { get; } = new(input, other, join);

    /// <summary>Takes over the file.</summary>
    public static AnnotationJoin Read(InputFile file, Table input, Func<IdSource> ids, Remarks remarks) =>
        file.ClosedOnError(() =>
        {
            Table other = Formats.OpenTable(file, new TableOptions([]), remarks);
            return new AnnotationJoin(input, other, IdJoin.OfLookUp(other, ids(), remarks));
        });

    /// <summary>The matrix's own annotation serves for the columns that the input lacks, and to name clades.</summary>
    public static Table WithFeatures(
        Table input,
        StoredTable features,
        DatasetRequest request,
        int? idColumn,
        Func<IdSource> ids,
        Remarks remarks
    )
    {
        bool needsTaxa =
            request.Side is { IsFile: true } && Taxa.ColumnsIn(input.Names).All(column => column == idColumn);
        int[] columns =
        [
            .. request
                .Covariates.Concat(request.Side?.Columns ?? [])
                .Where(name => !ColumnNames.Matches(input.Names, name).Any())
                .SelectMany(name => ColumnNames.Matches(features.Names, name))
                .Union(needsTaxa ? Taxa.ColumnsIn(features.Names) : [])
                .Except([0]),
        ];
        if (columns.Length == 0)
            return input;
        var own = new StoredTable(features.File, [.. columns.Prepend(0).Select(features.Stored)], features.Rows);

        // These are the matrix's own ids, and the matrix is checked against the tests.
        var joined = new JoinedTable(input, own, IdJoin.OfLookUp(own, ids() with { IsVouchedFor = true }, remarks));
        remarks.Note(
            "annotations",
            $"{InputException.List(columns.Select(column => features.Names[column]))} came from {features.File.Name}."
        );
        return joined;
    }

    /// <summary>Once every column is read: refuses annotations that went unused, and says how many matched.</summary>
    public void Review(DatasetRequest request, Func<int, bool> isTested, Remarks remarks)
    {
        bool namesClades = request.Side is { IsFile: true } && Taxa.ColumnsIn(other.Names).Length > 0;
        if (!Table.WasUsed && !namesClades)
            throw other.File.Error(
                $"no option names any of its columns. Give {Setting.Covariates}, {Setting.Groups}, "
                    + $"{Setting.Order} or {Setting.Position} some of: "
                    + $"{InputException.List(Table.Names.Skip(input.Names.Length))}."
            );
        int tests = Indices.Count(input.Rows, isTested);
        int matched = Indices.Count(input.Rows, row => isTested(row) && join.Rows[row] >= 0);
        remarks.Note(
            "annotations",
            $"{other.File.Name} matched {matched:N0} of the {tests:N0} tests, by its {other.Describe(join.Column)}."
                + (matched < tests ? " Its columns are missing for the rest." : "")
        );
    }

    public void Dispose() => other.Dispose();
}
