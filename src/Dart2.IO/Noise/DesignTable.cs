namespace Dart2.IO;

/// <summary>Turns a table of samples into the columns of a linear model.</summary>
internal static class DesignTable
{
    public static double[][] Read(string path, IReadOnlyList<string> terms, SampleMatrix matrix, Remarks remarks)
    {
        using InputFile file = InputFile.Open(path);
        var table = new Table(file, new TableOptions(terms), remarks);
        LabelColumn[] columns =
        [
            .. table.Names.Select((_, column) => new LabelColumn(table, column, missingIsBlank: column > 0)),
        ];
        table.Read(null, columns);
        int[] rows = RowsOfSamples(table, columns[0], matrix, remarks);

        // The volumes of an image have no names, so its design may begin with a term.
        bool startsWithTerm = matrix.Samples is null && !NamesSamples(columns[0], rows);
        int[] chosen =
            terms.Count > 0
                ? [.. terms.Select(term => table.Find(term, Setting.Terms))]
                : Indices.Where(columns.Length, column =>
                    (column > 0 || startsWithTerm) && table.Names[column].Length > 0
                );
        if (chosen.Length == 0)
            throw file.Error(
                "a design needs the sample in its first column, and a column for each term of the model, such as "
                    + "the group."
            );
        string Cell(int column, int row) =>
            columns[column][row]
            ?? throw table.Error(
                table.Row(row).Line,
                column,
                $"the value is missing. Fill it in, or leave the column out with {Setting.Terms}."
            );
        return [.. chosen.SelectMany(column => Code(table, column, Array.ConvertAll(rows, row => Cell(column, row))))];
    }

    private static bool NamesSamples(LabelColumn first, int[] rows) =>
        rows.DistinctBy(row => first[row]).Count() == rows.Length
        && rows.All(row => !NumberParser.IsNumber(first[row] ?? "") || first[row]!.All(char.IsAsciiDigit));

    private static int[] RowsOfSamples(Table table, LabelColumn names, SampleMatrix matrix, Remarks remarks)
    {
        if (matrix.Samples is not { } samples)
            return table.Rows == matrix.Width
                ? Indices.UpTo(table.Rows)
                : throw table.File.Error(
                    $"it has {table.Rows} samples, and {matrix.Name} has {matrix.Width} volumes. Give a row for "
                        + "each volume, in order."
                );
        var source = new IdSource(samples.Length, k => samples[k], matrix.Name, k => $"sample {k + 1}")
        {
            Noun = "sample",
            Remedy = "The design's first column must name every sample of the matrix, once.",
        };
        int[] rows = IdMatcher.Match(
            source,
            _ => true,
            [.. Enumerable.Range(0, table.Rows).Select(row => names[row] ?? "")],
            table.File.Name,
            new Remarks()
        );
        string[] extra = [.. Enumerable.Range(0, table.Rows).Except(rows).Select(row => names[row] ?? "")];
        if (extra.Length > 0)
            remarks.Warn(
                "unmatched-samples",
                $"{table.File.Name}: {extra.Length} sample(s) are not in {matrix.Name}, and were left out: "
                    + $"{InputException.List(extra, 5)}. Check that it is the matrix that was tested."
            );
        return rows;
    }

    /// <summary>Numbers are one column. Text is an indicator for each level but the first.</summary>
    private static IEnumerable<double[]> Code(Table table, int column, string[] cells)
    {
        if (!table.IsText(column) && cells.All(NumberParser.IsNumber))
            return
            [
                Array.ConvertAll(cells, cell =>
                    NumberParser.Parse(cell, out double value) == NumberForm.NotANumber ? double.NaN : value
                ),
            ];
        string[] levels = [.. cells.Distinct().Order(StringComparer.Ordinal)];
        if (levels.Length == cells.Length)
            throw table.File.Error(
                $"{table.Describe(column)} is text that differs for every sample, so it cannot be a term of the "
                    + $"model. Name the terms with {Setting.Terms}."
            );
        return levels.Skip(1).Select(level => Array.ConvertAll(cells, cell => cell == level ? 1.0 : 0));
    }
}
