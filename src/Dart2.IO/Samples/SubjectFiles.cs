namespace Dart2.IO;

/// <summary>
/// Matches a file for each sample to the design: by name if the design has names, and only otherwise by order.
/// </summary>
internal static class SubjectFiles
{
    /// <summary>One file holds all the <paramref name="samples"/>, which then have no names.</summary>
    public static SampleMatch? Match(SampleSheet? sheet, string[] paths, int samples, Remarks remarks)
    {
        if (paths.CountBy(Path.GetFullPath).FirstOrDefault(path => path.Value > 1).Key is { } twice)
            throw new InputException($"{Setting.Data} names {Path.GetFileName(twice)} twice. Name it once.");
        if (sheet is null)
            return null;
        if (paths is [var series])
            return SampleMatch.InOrder(sheet, series, samples);
        bool HasNames(int column) =>
            sheet.Column(column) is var cells
            && (ColumnNames.NamesSample(sheet.Names[column], orIsUnnamed: false) || !cells.Any(NumberParser.IsNumber))
            && cells.Distinct().Count() == cells.Length;
        if (Enumerable.Range(0, sheet.Names.Length).Any(HasNames))
            return SampleMatch.ByName(
                sheet,
                Setting.Data.ToString(),
                [WithoutSharedEnds(paths), paths],
                _ => true,
                remarks
            );
        remarks.Warn(
            "matched-by-order",
            $"{sheet.Table.File.Name} does not name the samples, so its rows were matched to the files in their "
                + $"order: {InputException.List(paths.Select(path => Path.GetFileName(path)), 3)}. "
                + "A shell puts sub10 before sub2, so add a column of names."
        );
        return SampleMatch.InOrder(sheet, Setting.Data.ToString(), paths.Length);
    }

    /// <summary>Every subject's file may be called con_0001.nii, which must not pass for subject 1's.</summary>
    private static string[] WithoutSharedEnds(string[] paths)
    {
        string[][] words = Array.ConvertAll(paths, path =>
            System.Text.RegularExpressions.Regex.Split(path, @"[^\p{L}\p{N}]+|(?<=\p{L})(?=\p{N})")
        );

        int Shared(Func<string[], IEnumerable<string>> from) =>
            words.Min(own => from(own).Zip(from(words[0])).TakeWhile(pair => pair.First == pair.Second).Count());
        (int start, int end) = (Shared(own => own), Shared(Enumerable.Reverse));
        return Array.ConvertAll(words, own => string.Join(' ', own.Skip(start).SkipLast(end).Distinct()));
    }
}
