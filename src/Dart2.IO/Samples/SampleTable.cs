namespace Dart2.IO;

/// <summary>Reads a table of features by samples, or its transpose, straight into the hypotheses' rows.</summary>
internal static class SampleTable
{
    // The samples' names are among the first columns, as mothur's Group and PLINK's IID are, or in the last.
    private const int NameColumnsToTry = 8;

    public static SampleMatrix Read(
        InputFile file,
        IdSource ids,
        SampleSheet? sheet,
        Remarks remarks,
        string[] notSamples
    )
    {
        Table table = Formats.OpenMatrix(file, remarks);
        IdJoin join = IdJoin.OfMatrix(table, ids, remarks);
        return join.Columns is []
            ? ByColumns(table, join.Rows, sheet, remarks)
            : ByRows(table, join, sheet, remarks, notSamples);
    }

    private static SampleMatrix ByRows(
        Table table,
        IdJoin join,
        SampleSheet? sheet,
        Remarks remarks,
        string[] notSamples
    )
    {
        bool[] isWanted = new bool[table.Rows];
        foreach (int row in join.Rows.Where(row => row >= 0))
            isWanted[row] = true;
        int[] known =
        [
            .. join.Columns.Union(
                Indices.Where(table.Names.Length, column => notSamples.Contains(table.Names[column]))
            ),
        ];
        bool[] isAnnotation = Annotations.Of(table, known, row => isWanted[row]);
        string[] names = [.. table.Names.Select((name, column) => known.Contains(column) ? "" : name)];
        SampleMatch? match = sheet is null
            ? null
            : SampleMatch.ByName(sheet, table.File.Name, [names], column => !isAnnotation[column], remarks);
        int[] columns = match?.Samples ?? Indices.Where(names.Length, column => !isAnnotation[column]);

        string[] passedOver =
        [
            .. Indices
                .Where(names.Length, column => isAnnotation[column] && names[column] != "")
                .Except(columns)
                .Select(column => names[column]),
        ];
        if (passedOver.Length > 0 && table is not Container)
            remarks.Note(
                "not-samples",
                $"{table.File.Name}: the columns {InputException.List(passedOver, 8)} are not samples, and were "
                    + "passed over."
            );
        Pseudobulk? sums = Pseudobulk.Of(table, columns, isWanted, match, remarks);
        int width = sums?.Match.Samples.Length ?? columns.Length;
        if ((double)width * isWanted.Count(true) * sizeof(float) > Limits.HeldBytes / 3)
            throw table.File.Error(
                $"{isWanted.Count(true):N0} rows of {width:N0} samples need more than "
                    + $"{Limits.HeldBytes / 3 >> 20:N0} MiB, the limit on this machine. {Pseudobulk.Advice}"
            );
        float[]?[] rows = Array.ConvertAll(isWanted, wanted => wanted ? new float[width] : null);
        int[] placeOf = sums?.GroupOf ?? Indices.UpTo(width);
        table.ReadMatrix(columns, row => isWanted[row], (row, k, value) => rows[row]![placeOf[k]] += (float)value);
        match = sums?.Match ?? match;
        return new SampleMatrix(
            table.File.Name,
            Array.ConvertAll(join.Rows, row => row < 0 ? null : rows[row]),
            IsImage: false,
            match
        );
    }

    private static SampleMatrix ByColumns(Table table, int[] columnOf, SampleSheet? sheet, Remarks remarks)
    {
        string[][] namings =
        [
            .. Enumerable
                .Range(0, Math.Min(NameColumnsToTry, table.Names.Length))
                .Append(table.Names.Length - 1)
                .Except(columnOf)
                .Select(table.Texts),
        ];
        if (MatrixLabels.IsMothur(table.Names) && namings[0].Distinct().Count() > 1)
            throw table.File.Error(
                $"it holds each sample under several labels ({InputException.List(namings[0].Distinct(), 3)}). "
                    + "Keep the one that was tested."
            );
        SampleMatch? match = sheet is null
            ? null
            : SampleMatch.ByName(sheet, table.File.Name, namings, _ => true, remarks);

        int[] placeOf = Arrays.Filled(table.Rows, -1);
        int[] samples = match?.Samples ?? Indices.UpTo(table.Rows);
        foreach ((int place, int row) in samples.Index())
            placeOf[row] = place;
        int[] columns = [.. columnOf.Where(column => column >= 0).Distinct().Order()];
        float[][] rows = Array.ConvertAll(columns, _ => new float[samples.Length]);
        table.ReadMatrix(columns, row => placeOf[row] >= 0, (row, k, value) => rows[k][placeOf[row]] = (float)value);
        return new SampleMatrix(
            table.File.Name,
            Array.ConvertAll(columnOf, column => column < 0 ? null : rows[Array.BinarySearch(columns, column)]),
            IsImage: false,
            match
        );
    }
}
