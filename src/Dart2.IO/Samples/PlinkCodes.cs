namespace Dart2.IO;

/// <summary>
/// PLINK writes a missing value as -9 or NA, and a missing status or sex as 0. It leaves those samples out.
/// </summary>
internal static class PlinkCodes
{
    private static readonly string[] Endings = [".phe", ".pheno", ".fam", ".psam", ".cov", ".covar"];

    /// <summary>
    /// Whether a row lacks a value that the model needs. Never, unless the design is in PLINK's form.
    /// </summary>
    public static Func<int, bool> Missing(SampleSheet sheet, DatasetRequest request)
    {
        string[] names = Array.ConvertAll(sheet.Names, ColumnNames.Bare);
        int lastId = Array.IndexOf(names, "iid");
        if (
            lastId < 0
            && sheet.Table.HasNoHeader
            && Endings.Any(ending => FileNames.HasExtension(sheet.Table.File.Name, ending))
        )
            lastId = 1;
        if (lastId < 0)
            return _ => false;

        int[] Named(IEnumerable<string> terms) =>
            [
                .. terms
                    .SelectMany(term => term.Split(':', '*').Append(term))
                    .SelectMany(name => ColumnNames.Matches(sheet.Names, name)),
            ];
        int[] numbers = Named(request.Numbers);
        int first =
            lastId + 1 + names.Skip(lastId + 1).TakeWhile(name => name is "pat" or "mat" or "sid" or "sex").Count();

        // Among covariates, 0, 1 and 2 are as likely a count. A phenotype of 0 and 1 alone was coded with --1.
        bool IsStatus(int column) =>
            (
                column == first
                || names[column] is "sex" or ['p', 'h', 'e', 'n', 'o', ..]
                || (sheet.Table.HasNoHeader && names.Length == 6 && column > 3)
            )
            && !numbers.Contains(column)
            && !sheet.Table.File.Name.Contains(".cov", StringComparison.OrdinalIgnoreCase)
            && sheet.Column(column).Contains("2")
            && sheet.Column(column).All(cell => cell is "0" or "1" or "2" || IsMissing(cell));
        (int Column, bool IsStatus)[] used =
        [
            .. (
                request.Terms.Count > 0
                    ? Named(request.Terms)
                    : Enumerable.Range(lastId + 1, Math.Max(0, names.Length - lastId - 1))
            )
                .Where(column => !sheet.Column(column).All(IsMissing))
                .Select(column => (column, IsStatus(column))),
        ];
        return row =>
            used.Any(one => IsMissing(sheet[row, one.Column]) || (one.IsStatus && sheet[row, one.Column] == "0"));
    }

    private static bool IsMissing(string cell) =>
        cell is "NONE"
        || (NumberParser.Parse(cell, out double value) != NumberForm.NotANumber && value is -9 or double.NaN);
}
