namespace Dart2.IO;

/// <summary>How the rows of a second table match the input's.</summary>
/// <param name="Columns">The second table's column of ids, or the several that name the cells of an array.</param>
/// <param name="Rows">Each of the input's rows in the second table, or -1.</param>
internal sealed record IdJoin(int[] Columns, int[] Rows)
{
    // Ids that have no well-known name stand near the front.
    private const int MostColumns = 40;

    public int Column => Columns[0];

    /// <summary>Joins annotations or related results.</summary>
    public static IdJoin OfLookUp(Table other, IdSource ids, Remarks remarks)
    {
        if (ids.Keys is { } keys)
            return new(keys.ColumnsIn(other), keys.RowsIn(other, ids.IsNeeded, mayLack: true));
        string[] sample = ids.Sample();
        int[] namesakes = ids.ColumnName == "" ? [] : [.. ColumnNames.Matches(other.Names, ids.ColumnName)];
        IdColumn Judged(int column)
        {
            string[] cells = other.Texts(column);
            int shared = IdMatcher.CountShared(sample, cells);
            return new(column, cells, shared, NumbersRows(other, column, cells, ids.Count))
            {
                IsByChance = IdRules.IsByChance(sample, cells, shared),
            };
        }

        IdColumn? namesake = namesakes.Select(Judged).FirstOrDefault();
        IdColumn best = IdRules.InLookUp(
            other,
            namesake,
            Likely(other).Select(Judged),
            sample.Length,
            ids.IsVouchedFor
        );
        int[] rows = IdMatcher.Match(ids, MatchKind.LookUp, best.Cells, other.File.Name, remarks);
        if (MatchCheck.Review(other, best, ids, rows, () => LabelsOf(other, ids.Count)) is { } doubt)
            remarks.Add(doubt);
        return new([best.Column], rows);
    }

    /// <summary>All that could be an id in annotations or related results.</summary>
    public static string[] LabelsOf(Table other, int inputRows)
    {
        var sample = new ColumnSample(other, Likely(other));
        int[] named = ColumnNames.IdColumns(other.Names);
        bool CouldBeIds(int column) =>
            named.Contains(column)
            || (!sample.IsMeasured(column) && IdRules.IsEnough(sample[column].Distinct().Count(), sample.Count));
        return
        [
            .. from column in Likely(other).Where(CouldBeIds)
            let cells = other.Texts(column)
            where !NumbersRows(other, column, cells, inputRows)
            from cell in cells
            select cell,
        ];
    }

    /// <summary>
    /// Joins a matrix. If its header holds the ids, the join has no columns, and its rows are the matrix's columns.
    /// </summary>
    public static IdJoin OfMatrix(Table matrix, IdSource ids, Remarks remarks)
    {
        if (ids.Keys is { } keys)
            return new(keys.ColumnsIn(matrix), keys.RowsIn(matrix, ids.IsNeeded, mayLack: false));
        string[] sample = ids.Sample();
        string[] header = matrix is Container ? [""] : MatrixLabels.InHeader(matrix.Names);
        int sharedByHeader = IdMatcher.CountShared(sample, header[1..]);
        if (
            IdRules.InMatrix(Read(matrix, MatrixLabels.Columns(matrix), sample), sharedByHeader, sample.Length) is
            { } best
        )
        {
            MatrixLabels.RefuseOtherForms(matrix, best, ids);
            return new([best.Column], IdMatcher.Match(ids, MatchKind.Matrix, best.Cells, matrix.File.Name, remarks));
        }

        int first = MatrixLabels.FirstInHeader(matrix.Names);
        string[] features = [.. header.Select((name, column) => column < first ? "" : name)];
        return new([], IdMatcher.Match(ids, MatchKind.Matrix, features, matrix.File.Name, remarks, first));
    }

    private static int[] Likely(Table other) =>
        [.. ColumnNames.IdColumns(other.Names).Union(Indices.UpTo(Math.Min(MostColumns, other.Names.Length)))];

    private static bool NumbersRows(Table other, int column, string[] cells, int inputRows) =>
        RowNumbers.Are(other.Names[column], cells, Math.Max(other.Rows, inputRows), () => cells);

    private static IEnumerable<IdColumn> Read(Table table, IEnumerable<int> columns, string[] sample) =>
        from column in columns
        let cells = table.Texts(column)
        select new IdColumn(column, cells, IdMatcher.CountShared(sample, cells), RowNumbers.AreInOrder(cells));
}
