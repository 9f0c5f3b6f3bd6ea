namespace Dart2.IO;

/// <summary>Which of a matrix's samples a design describes, and in which of its rows.</summary>
/// <param name="Sheet">The design.</param>
/// <param name="NameColumn">Its column of sample names, if it has one.</param>
/// <param name="Samples">The samples' places in the matrix.</param>
/// <param name="Rows">Each one's rows in the design: one, or one for each lane.</param>
internal sealed record SampleMatch(SampleSheet Sheet, int? NameColumn, int[] Samples, int[][] Rows)
{
    /// <summary>The volumes of an image have no names, so the rows must be in their order.</summary>
    public static SampleMatch InOrder(SampleSheet sheet, string image, int volumes)
    {
        if (sheet.Rows.Length != volumes)
            throw sheet.Table.File.Error(
                $"it has {sheet.Rows.Length} samples, and {image} has {volumes} volumes. Give a row for each "
                    + "volume, in order."
            );
        string[] first = sheet.Column(0);
        bool hasNames =
            first.Distinct().Count() == volumes
            && (!first.All(NumberParser.IsNumber) || ColumnNames.NamesSample(sheet.Names[0]) || sheet.IsRowNumbers(0));
        return new(sheet, hasNames ? 0 : null, Indices.UpTo(volumes), [.. sheet.Rows.Select(row => (int[])[row])]);
    }

    /// <param name="sheet">The design.</param>
    /// <param name="matrix">The matrix's name.</param>
    /// <param name="namings">Each way in which the matrix may name its samples. An empty name is no sample.</param>
    /// <param name="isLikelySample">Whether one that the design leaves out is worth a word.</param>
    /// <param name="remarks">Is told of any that are left out.</param>
    public static SampleMatch ByName(
        SampleSheet sheet,
        string matrix,
        string[][] namings,
        Func<int, bool> isLikelySample,
        Remarks remarks
    )
    {
        Pairing[] best =
        [
            .. (
                from names in namings
                from column in Enumerable.Range(0, sheet.IsMatrixOwn ? 1 : sheet.Names.Length)
                select SampleNames.Pair(names, sheet.Column(column), column) into pairing
                group pairing by (pairing.Count, pairing.IsWhole) into alike
                orderby alike.Key descending
                select alike
            ).First(),
        ];

        // Row numbers match anything that is numbered, so they come last.
        Pairing chosen = best.MinBy(pairing =>
            sheet.IsRowNumbers(pairing.Column)
            && !ColumnNames.NamesSample(sheet.Names[pairing.Column], orIsUnnamed: false)
        )!;
        string[] labels = sheet.Column(chosen.Column);
        int[] samples = Indices.Where(chosen.Names.Length, k => chosen.Labels[k] is not null);
        string[] unlisted =
        [
            .. Indices
                .Where(chosen.Names.Length, k => chosen.Labels[k] is null && isLikelySample(k))
                .Select(k => chosen.Names[k]),
        ];
        string[] absent = [.. labels.Where(label => label != "").Except(chosen.Labels.OfType<string>())];
        RequireUnique(sheet, matrix, chosen, best);
        RequireEnough(sheet, matrix, chosen, unlisted, absent);

        string design = sheet.Table.File.Name;
        if (!chosen.IsWhole)
            remarks.Note(
                "sample-names",
                $"{design}: the samples were matched by part of their names, as "
                    + $"{InputException.Quote(chosen.Labels[samples[0]]!)} to "
                    + $"{InputException.Quote(chosen.Names[samples[0]])}."
            );
        if (absent.Length > 0)
            remarks.Warn(
                "unmatched-samples",
                $"{design}: {absent.Length} sample(s) are not in {matrix}, and were left out: "
                    + $"{InputException.List(absent, 5)}. Check that it is the matrix that was tested."
            );
        if (unlisted.Length > 0)
            remarks.Note(
                "extra-samples",
                $"{matrix}: {unlisted.Length} sample(s) are not in {design}, and were left out: "
                    + $"{InputException.List(unlisted, 5)}."
            );
        ILookup<string, int> rowsOf = sheet.Rows.ToLookup(row => sheet[row, chosen.Column]);
        string[] lacking =
        [
            .. samples.Select(k => chosen.Labels[k]!).Where(label => rowsOf[label].Any(sheet.LacksValue)),
        ];
        if (lacking.Length > 0)
            remarks.Note(
                "missing-samples",
                $"{design}: {lacking.Length:N0} sample(s) were left out, as PLINK leaves them out, for a value "
                    + $"of -9 or NA or a status of 0: {InputException.List(lacking, 5)}."
            );
        samples = Array.FindAll(samples, k => !rowsOf[chosen.Labels[k]!].Any(sheet.LacksValue));
        if (samples.Length < 2)
            throw sheet.Table.File.Error(
                $"nearly every sample has a missing value. Name the columns that were tested with {Setting.Terms}."
            );
        return new(sheet, chosen.Column, samples, [.. samples.Select(k => rowsOf[chosen.Labels[k]!].ToArray())]);
    }

    private static void RequireUnique(SampleSheet sheet, string matrix, Pairing chosen, Pairing[] equals)
    {
        InputFile file = sheet.Table.File;
        if (chosen.Doubt is { } doubt)
            throw file.Error(
                $"its samples cannot be matched to those of {matrix}: {doubt}. Give each sample one name in both "
                    + "files, and one set of values."
            );

        // The first column is the names by convention. Elsewhere nothing says which of two is meant.
        int?[] RowsIn(Pairing pairing) =>
            [
                .. pairing.Labels.Select(label =>
                    label is null ? (int?)null : Array.IndexOf(sheet.Column(pairing.Column), label)
                ),
            ];
        if (
            chosen is { Column: > 0, Count: > 0 }
            && equals.Length > 1
            && Array.Find(equals, other =>
                !sheet.IsRowNumbers(other.Column) && !RowsIn(other).SequenceEqual(RowsIn(chosen))
            )
                is { } rival
        )
            throw file.Error(
                $"{sheet.Table.Describe(chosen.Column)} and {sheet.Table.Describe(rival.Column)} both name the "
                    + $"samples of {matrix}, in different orders. Put the right one first."
            );
    }

    private static void RequireEnough(
        SampleSheet sheet,
        string matrix,
        Pairing chosen,
        string[] unlisted,
        string[] absent
    )
    {
        InputFile file = sheet.Table.File;
        string[] inHeader = [.. unlisted.Intersect(sheet.Names)];
        if (inHeader.Length > 1 && inHeader.Length > chosen.Count)
            throw file.Error("it has a column for each sample. Transpose it, so that each sample has a row.");
        if (inHeader.Length > 0 && sheet.Names[chosen.Column] == inHeader[0])
            throw file.Error(
                $"its first row is the sample {InputException.Quote(inHeader[0])}. Add a header that names the columns."
            );

        // As many left over on each side are more likely misspelt than left out.
        int fewer = Math.Min(unlisted.Length, absent.Length);
        if (chosen.Count < Math.Max(2, fewer) || (fewer > 0 && unlisted.Length == absent.Length))
            throw new InputException(
                $"{matrix}: {unlisted.Length:N0} sample(s) are not in {file.Name}: {InputException.List(unlisted, 5)}. "
                    + $"Its samples look like {InputException.List(absent.Concat(chosen.Labels.OfType<string>()), 3)}. "
                    + "One column of the design must name the samples as the matrix does."
            );
    }
}
