namespace Dart2.IO;

/// <summary>Whether a table holds several contrasts: each id comes again under each value of some column.</summary>
internal static class StackCheck
{
    // A column that names contrasts stands near the front, and has few values, each with several rows.
    private const int MostColumns = 60;
    private const int MostValues = 100;
    private const int LeastRowsPerValue = 3;

    // So many ids show a pattern. A sample of far more rows than that is of a few ids that name nothing.
    private const int SampledIds = 20_000;
    private const int MostSampledRows = 50 * SampledIds;

    // Fewer repeats than this share of the rows are stray duplicates, as gene symbols have.
    private const double LeastShareRepeated = 0.1;

    // The column must tell apart at least half of the repeats.
    private const double MostShareLeft = 0.5;

    // A dose such as 0.25 can name a contrast. A fraction with more characters is a measurement.
    private const int LongestDose = 4;
    private const int Listed = 5;

    /// <param name="table">The table.</param>
    /// <param name="ids">The hash of each row's id.</param>
    /// <param name="isTested">Which rows count.</param>
    /// <param name="split">The columns that the analysis is split by already.</param>
    public static Diagnostic? Review(Table table, HashColumn ids, Func<int, bool> isTested, int[] split)
    {
        // Sampling by the hash keeps all of an id's rows together.
        ulong bar = ulong.MaxValue / (ulong)(1 + table.Rows / SampledIds);
        ulong[] hashes = ids.Hashes;
        int[] rows = Indices.Where(table.Rows, row => hashes[row] <= bar && isTested(row));
        int distinct = rows.DistinctBy(row => hashes[row]).Count();
        if (distinct > (1 - LeastShareRepeated) * rows.Length || distinct < 2 || rows.Length > MostSampledRows)
            return null;

        Dictionary<int, string[]> cells = table.CellsOf(rows, MostColumns);
        string Within(int row) => string.Join('\t', split.Select(cells[row].ElementAtOrDefault));
        int Repeats(Func<int, string> value) =>
            rows.Length - rows.DistinctBy(row => (hashes[row], Within(row), value(row))).Count();
        int repeats = Repeats(_ => "");
        var candidates =
            from column in Enumerable.Range(0, Math.Min(MostColumns, table.Names.Length))
            let values = rows.Select(row => cells[row][column]).Distinct().Take(MostValues + 1).ToArray()
            where
                values.Length <= Math.Min(MostValues, rows.Length / LeastRowsPerValue)
                && !values.Any(IsFraction)
                && !ColumnNames.DescribesVariant(table.Names[column])
            let left = Repeats(row => cells[row][column])
            where repeats > LeastShareRepeated * rows.Length && left <= MostShareLeft * repeats
            orderby left, values.Length
            select (column, values);
        return candidates.Take(1).Select(found => Stacked(table, found.column, found.values, split)).FirstOrDefault();
    }

    private static Diagnostic Stacked(Table table, int column, string[] values, params int[] split)
    {
        string name = table.Names[column];
        string example = Array.Find(values, value => !value.Contains("Intercept", StringComparison.OrdinalIgnoreCase))
            ?? values[0];
        string condition = $"{name}={example}";
        return Diagnostic.Of(
            InputFlaw.Stacked,
            $"The ids repeat for each value of {table.Describe(column)} ({InputException.List(values, Listed)}), and "
                + "all were tested together. A contrast with much signal then lets false discoveries into the "
                + "others. Use "
                + $"{Setting.By.To(string.Join(',', split.Append(column).Select(k => table.Names[k])))}, or keep "
                + $"one with {Setting.Where.To(condition)}."
        );
    }

    /// <summary>PLINK writes a row for each covariate as well as for the variant, and says which in TEST.</summary>
    public static LabelColumn? PlinkTests(Table table, string[] ownNames, int[] split) =>
        ColumnNames.Matches(ownNames, "TEST").ToArray() is [int test]
        && !split.Contains(test)
        && table.Names.Any(ColumnNames.IsChromosome)
            ? new LabelColumn(table, test)
            : null;

    public static Diagnostic? OfPlink(Table table, LabelColumn tests, Func<int, bool> isTested)
    {
        int[] codes = tests.Codes();
        string[] kinds =
        [
            .. Enumerable
                .Range(0, codes.Length)
                .Where(row => codes[row] != Labels.Blank && isTested(row))
                .DistinctBy(row => codes[row])
                .Take(Listed + 1)
                .Select(row => tests[row]!),
        ];
        return kinds.Length > 1 ? Stacked(table, tests.Column, kinds) : null;
    }

    private static bool IsFraction(string cell) =>
        NumberParser.ValueOf(cell) is > -1 and < 1 && cell.Length > LongestDose;
}
