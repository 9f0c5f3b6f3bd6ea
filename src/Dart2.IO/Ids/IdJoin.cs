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
        int[] likely =
        [
            .. ColumnNames.IdColumns(other.Names).Union(Indices.UpTo(Math.Min(MostColumns, other.Names.Length))),
        ];
        IdColumn? namesake = Read(other, namesakes, sample).FirstOrDefault();
        IdColumn best = IdRules.InLookUp(other, namesake, Read(other, likely, sample), sample.Length);
        return new([best.Column], IdMatcher.Match(ids, MatchKind.LookUp, best.Cells, other.File.Name, remarks));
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

    private static IEnumerable<IdColumn> Read(Table table, IEnumerable<int> columns, string[] sample) =>
        from column in columns
        let cells = table.Texts(column)
        select new IdColumn(column, cells, IdMatcher.CountShared(sample, cells), RowNumbers.AreInOrder(cells));
}
