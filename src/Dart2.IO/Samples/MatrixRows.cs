namespace Dart2.IO;

/// <summary>Where the matrix is all that was given, its own columns of ids and annotation are the input.</summary>
internal static class MatrixRows
{
    /// <summary>A row for each test, with all of the matrix's columns that are not samples.</summary>
    public static StoredTable Of(InputFile file, DatasetRequest request, SampleSheet? sheet, Remarks remarks)
    {
        Table matrix = Formats.OpenMatrix(file, remarks);
        string[] named =
        [
            .. new[] { request.Id, request.Folds }.OfType<string>(),
            .. request.By?.Split(',') ?? [],
            .. request.Covariates,
            .. request.Along,
            .. request.Side?.Columns ?? [],
            .. request.Where.Select(where => RowFilter.Split(where).Column),
        ];
        int[] known = [.. named.SelectMany(name => ColumnNames.Matches(matrix.Names, name))];
        string[] labels = sheet is null ? [] : [.. sheet.Names.SelectMany((_, column) => sheet.Column(column))];
        if (matrix is Container container)
            return container.Features;
        if (sheet is not null && SamplesAreRows(matrix, labels))
        {
            string[] features = MatrixLabels.InHeader(matrix.Names)[MatrixLabels.FirstInHeader(matrix.Names)..];
            return new(file, [StoredTexts.Of("id", features)], features.Length);
        }

        bool[] isAnnotation = Annotations.Of(matrix, known, _ => true);
        int[] columns = Indices.Where(isAnnotation.Length, column =>
            isAnnotation[column] && !labels.Contains(matrix.Names[column]) || known.Contains(column)
        );
        if (columns.Length == 0)
            throw file.Error($"no column names its rows. Add one, or name it with {Setting.Id}.");
        return new(file, [.. columns.Select(matrix.Stored)], matrix.Rows);
    }

    private static bool SamplesAreRows(Table matrix, string[] labels)
    {
        // A table with more rows than this has features in them.
        const int MostSamples = 100_000;
        if (matrix.Rows > MostSamples || matrix.Names.Intersect(labels).Count() > 1)
            return false;
        Dictionary<int, string[]> cells = matrix.CellsOf(Indices.UpTo(matrix.Rows), 2);
        return Enumerable
            .Range(0, Math.Min(2, matrix.Names.Length))
            .Any(column => 2 * cells.Values.Select(row => row[column]).Intersect(labels).Count() > matrix.Rows);
    }
}
