namespace Dart2.IO;

/// <summary>Reads a table of features by samples, or its transpose, straight into the hypotheses' rows.</summary>
internal static class SampleTable
{
    private const int LabelColumnsToTry = 8;
    private const int MostIdsToTry = 2000;

    public static SampleMatrix Read(
        InputFile file,
        IdSource ids,
        Func<int, bool> needed,
        SampleSheet? sheet,
        Remarks remarks,
        string[] notSamples
    )
    {
        Table table = Formats.OpenMatrix(file, remarks);
        if (ids.Keys is { } keys)
            return ByRows(
                table,
                keys.ColumnsIn(table),
                keys.RowsIn(table, needed, mayLack: false),
                sheet,
                remarks,
                notSamples
            );
        int[] tested = Indices.Where(ids.Count, needed);
        string[] wanted =
        [
            .. tested.Where((_, k) => k % (1 + tested.Length / MostIdsToTry) == 0).Select(row => ids.IdOf(row) ?? ""),
        ];
        ids = ids with { MayHaveVersions = true };

        string[] header = table is Container ? [""] : FeaturesInHeader(table.Names);
        int inHeader = IdMatcher.CountShared(wanted, header[1..]);
        (int Column, string[] Labels, int Shared) best = (0, [], -1);
        foreach (int column in LabelColumns(table).TakeWhile(_ => 2 * inHeader < wanted.Length || best.Shared < 0))
        {
            string[] labels = Labels(table, column);
            int shared = IdMatcher.CountShared(wanted, labels);

            // Row numbers may happen to match ids that are numbers.
            if (
                shared > best.Shared
                || (shared == best.Shared && shared > 0 && CountsRows(best.Labels) && !CountsRows(labels))
            )
                best = (column, labels, shared);
            if (best.Shared == wanted.Length && !CountsRows(best.Labels))
                break;
        }

        int described = Described(table.Names);
        if (inHeader > best.Shared)
            return ByColumns(
                table,
                IdMatcher.Match(
                    ids,
                    needed,
                    [.. header.Select((name, column) => column < described ? "" : name)],
                    file.Name,
                    remarks,
                    firstLabel: described
                ),
                sheet,
                remarks
            );
        RefuseOtherForms(table, best.Column, best.Labels, id => tested.Any(row => ids.IdOf(row) == id));
        return ByRows(
            table,
            [best.Column],
            IdMatcher.Match(ids, needed, best.Labels, file.Name, remarks),
            sheet,
            remarks,
            notSamples
        );
    }

    /// <summary>All that could name a feature, whichever way round the table is.</summary>
    public static IEnumerable<string> AllLabels(InputFile file, Remarks remarks)
    {
        Table table = Formats.OpenMatrix(file, remarks);
        string[][] columns = [.. LabelColumns(table).Select(column => Labels(table, column))];
        string[][] unique = Array.FindAll(columns, labels => 10 * labels.Distinct().Count() > 9 * labels.Length);
        string[][] named = Array.FindAll(unique, labels => !CountsRows(labels) && !labels.Any(NumberParser.IsNumber));
        return FeaturesInHeader(table.Names)
            .Concat(columns[0])
            .Concat((named.Length > 0 ? named : unique).SelectMany(labels => labels));
    }

    /// <summary>The features of a table that has a row for each sample.</summary>
    public static string[] Features(Table table) => FeaturesInHeader(table.Names)[Described(table.Names)..];

    /// <summary>In such a table, so many columns describe the samples.</summary>
    private static int Described(string[] names) =>
        IsPlink(names) ? Array.IndexOf(names, "PHENOTYPE") + 1
        : IsMothur(names) ? 3
        : 1;

    private static bool IsPlink(string[] names) =>
        names.Take(7).Contains("PHENOTYPE") && names.Take(2).Any(name => name.TrimStart('#') == "IID");

    private static bool IsMothur(string[] names) => names is ["label", "Group", ['n', 'u', 'm', ..], ..];

    /// <summary>PLINK adds the counted allele to each variant's name.</summary>
    private static string[] FeaturesInHeader(string[] names) =>
        IsPlink(names)
            ?
            [
                .. names.Select(name =>
                    name.LastIndexOf('_') is > 0 and var end && name[end..] != "_HET" ? name[..end] : name
                ),
            ]
            : names;

    /// <summary>The columns that may hold ids: the first, and others whose name or first cell suggests it.</summary>
    private static IEnumerable<int> LabelColumns(Table table)
    {
        string[] first = table.Row(table.Rows - 1);
        return Enumerable
            .Range(0, first.Length)
            .Where(column =>
                column < 3
                || NumberParser.Parse(first[column], out _) == NumberForm.NotANumber
                || ColumnNames.DescribesFeature(table.Names[column])
            )
            .Take(2 * LabelColumnsToTry);
    }

    private static bool CountsRows(string[] labels) =>
        labels is ["0", "1", "2", ..] or ["1", "2", "3", ..]
        && labels[^1] == $"{labels.Length - (labels[0] == "0" ? 1 : 0)}";

    private static void RefuseOtherForms(Table table, int idColumn, string[] labels, Func<string, bool> isId)
    {
        if (table is Container)
            return;
        if (
            table.Names.Skip(idColumn + 1).Any(NumberParser.IsNumber)
            && isId(table.Names[idColumn])
            && !labels.Contains(table.Names[idColumn])
        )
            throw table.File.Error(
                $"it has no header: its first row is {InputException.Quote(table.Names[idColumn])}. Add a line "
                    + "that names the samples."
            );
        if (labels.Length > 3 && labels.Take(1_000_000).Distinct().Count() * 2 <= Math.Min(labels.Length, 1_000_000))
            throw table.File.Error(
                "its ids are repeated, as in a long table with a row for each feature in each sample. Make it "
                    + "wide, with a column for each "
                    + "sample: tidyr::pivot_wider() in R, or DataFrame.pivot() in pandas."
            );
    }

    private static string[] Labels(Table table, int column)
    {
        var labels = new TextColumn(table, column);
        table.Read(null, labels);
        return labels.Values;
    }

    private static SampleMatrix ByRows(
        Table table,
        int[] idColumns,
        int[] rowOf,
        SampleSheet? sheet,
        Remarks remarks,
        string[] notSamples
    )
    {
        bool[] isWanted = new bool[table.Rows];
        foreach (int row in rowOf.Where(row => row >= 0))
            isWanted[row] = true;
        int[] known =
        [
            .. idColumns.Union(Indices.Where(table.Names.Length, column => notSamples.Contains(table.Names[column]))),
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
            Array.ConvertAll(rowOf, row => row < 0 ? null : rows[row]),
            IsImage: false,
            match
        );
    }

    private static SampleMatrix ByColumns(Table table, int[] columnOf, SampleSheet? sheet, Remarks remarks)
    {
        // The samples' names are among the first columns, as mothur's Group and PLINK's IID are, or in the last.
        string[][] namings =
        [
            .. Enumerable
                .Range(0, Math.Min(LabelColumnsToTry, table.Names.Length))
                .Append(table.Names.Length - 1)
                .Except(columnOf)
                .Select(column => Labels(table, column)),
        ];
        if (IsMothur(table.Names) && namings[0].Distinct().Count() > 1)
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
