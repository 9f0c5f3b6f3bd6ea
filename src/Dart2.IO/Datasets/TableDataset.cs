namespace Dart2.IO;

/// <summary>The rows of a table.</summary>
internal sealed partial class TableDataset : Dataset
{
    private readonly Table input;
    private readonly OtherFiles others;

    // The input, with the columns of any annotations after its own. Nothing is guessed from those.
    private Table table;
    private ArrayReader? array;
    private AnnotationJoin? annotations;
    private RowFilter? filter;
    private int? idColumn;
    private SideReader? side;

    public TableDataset(Func<SampleSheet?, Table> open, DatasetRequest request, Remarks remarks)
        : base(request, remarks)
    {
        input = table = open(request.HasNoInput ? Sheet : null);
        using (others = new(request, remarks))
        {
            try
            {
                Read();
            }
            catch
            {
                annotations?.Dispose();
                throw;
            }
        }
    }

    public override string Name => input.File.Name;

    /// <summary>The column is read only if some file is matched to it.</summary>
    private IdSource Ids =>
        field ??= array is null
            ? IdSource.Of(input, input.Ids(idColumn!.Value)) with
            {
                IsVouchedFor = Request.Id is not null,
                BetterColumn = (labels, shared) => IdChooser.BetterThan(input, idColumn.Value, labels, shared),
            }
            : new(input.Rows, row => array.Keys[row], Name, input.Place) { Keys = array.Keys };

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
        int[] columns = Request.Side is { Kind: SideKind.Groups } ? side!.Columns : Taxa.ColumnsIn(table.Names);
        if (columns.Length == 0)
            return base.CommonTaxa(sets);
        Dictionary<int, string[]> cells = table.CellsOf([.. sets.SelectMany(set => set).Order()], table.Names.Length);
        return sets.Select(set => Taxa.Common(set.Select(row => cells[row]), columns));
    }

    private protected override Func<int, string?> TreeIds()
    {
        Request.RequireSavableTree();
        if (idColumn is not int column)
            return row => IsNeeded(row) ? RowNumbers.Of(row) : null;
        return SavedTree.IdsOf(table, table.Ids(column, filter), IsNeeded);
    }

    public override SideInformation ReadOrder(string column, Setting setting) =>
        Adopt.Order(
            table.Read(filter, new NumberColumn(table, table.Find(column, setting), NumberKind.Any)).Values,
            Ties
        );

    public override bool[] ReadTruth(string column)
    {
        TruthColumn truth = table.Read(filter, new TruthColumn(table, table.Find(column, Setting.Truth)));
        if (Indices.Where(table.Rows, row => IsNeeded(row) && truth.Values[row] is null) is [int lacking, ..])
            throw table.Error(
                lacking,
                truth.Column,
                "the truth is missing for a tested row. Fill it in, or leave the row out."
            );
        return Arrays.Of(table.Rows, row => IsNeeded(row) && truth.Values[row] == true);
    }

    public override void WriteTable(Stream stream, string? path, IReadOnlyList<ResultColumn> columns) =>
        TableWriter.Append(stream, FileNames.SeparatorOf(path), input, [.. FittedColumns, .. columns], Remarks);

    public void RequireFitsInText() => TableWriter.RequireFitsInText(input);

    public override void Dispose()
    {
        input.Dispose();
        annotations?.Dispose();
        base.Dispose();
    }

    private bool IsNeeded(int row) => Statistics?.IsTested(row) ?? filter?.Excluded[row] != true;
}
