namespace Dart2.IO;

/// <summary>A labelled square table in which any entry but 0 marks an edge, or edges as two long rows.</summary>
internal static class AdjacencyReader
{
    // A narrower table is a list of edges, perhaps with lengths.
    private const int LeastSide = 4;

    /// <summary>Null if the table has another shape.</summary>
    public static ListedEdges? TryRead(Table table, NodeIndex nodes)
    {
        int width = table.Names.Length;
        if (width < LeastSide || (table.Rows != 2 && Math.Abs(width - table.Rows) > 1))
            return null;
        int Find(string cell) => nodes.Find(System.Text.Encoding.UTF8.GetBytes(cell));
        if (table.Rows == 2)
        {
            int[][] ends = [.. Enumerable.Range(0, 2).Select(row => Array.ConvertAll(table.Row(row), Find))];
            return table.HasNoHeader && ends.All(row => 2 * row.Count(end => end >= 0) > width)
                ? new(ends[0], ends[1], "has the ends of its edges in two rows")
                : null;
        }

        // Labels that are ids make the first line look like an edge, so it may have come as a row.
        int firstRow = table.HasNoHeader ? 1 : 0;
        string[] header = table.HasNoHeader ? table.Row(0) : table.Names;
        int side = table.Rows - firstRow;
        string[] first = table.Texts(0);
        string[] labels = width == side ? header : first[firstRow..];
        bool isSquare = width - side is 0 or 1 && !table.Row(table.Rows - 1).Skip(1).Any(NumberParser.IsWord);
        if (!isSquare || !labels.Any(nodes.Has) || labels.Distinct().Count() < side)
            return width == table.Rows && table.HasNoHeader && table.Row(0).All(NumberParser.IsNumber)
                ? throw table.File.Error(
                    "this looks like an adjacency matrix without labels. Put the ids in its first row, or list "
                        + "two ids on each line."
                )
                : null;

        int[] rows = Array.ConvertAll(labels, Find);
        int[] columns = Array.ConvertAll(header[(width - side)..], Find);

        // R respells the names of columns, and leaves those of rows.
        columns =
            columns.Count(column => column >= 0) < rows.Count(row => row >= 0)
            && IdMatcher.CountShared(labels, header) == side
            && labels.Zip(header[(width - side)..]).All(pair => IdMatcher.CountShared([pair.First], [pair.Second]) == 1)
                ? rows
                : columns;
        List<int>[] targets = [.. labels.Select(_ => new List<int>())];
        table.ReadMatrix(
            [.. Enumerable.Range(width - side, side)],
            row => row >= firstRow,
            (row, k, value) =>
            {
                if (value is not (0 or double.NaN))
                    targets[row - firstRow].Add(columns[k]);
            }
        );
        return new(
            [.. targets.SelectMany((some, row) => some.Select(_ => rows[row]))],
            [.. targets.SelectMany(some => some)],
            "was read as an adjacency matrix, in which any entry but 0 is an edge"
        );
    }
}
