namespace Dart2.IO;

/// <summary>Tells a first row of data from a header, so that no row is lost.</summary>
internal static class HeaderCheck
{
    /// <summary>Whether every column of numbers also starts with a number like the rest.</summary>
    public static bool IsData(string[] names, IReadOnlyList<string[]> rows)
    {
        // A data frame without names numbers its columns.
        bool IsCounting(int first) =>
            names.Length > 1
            && names.SkipWhile(name => name == "").Index().All(name => name.Item == $"{name.Index + first}");
        if (names.Any(ColumnNames.IsKnown) || IsCounting(0) || IsCounting(1))
            return false;

        int[] numeric = Indices.Where(names.Length, column =>
            rows.Any(row => NumberParser.IsNumber(Cell(row, column)))
            && rows.All(row => !NumberParser.IsWord(Cell(row, column)))
        );
        bool IsName(int column) =>
            NumberParser.IsWord(names[column])
            || (
                int.TryParse(names[column], out int year)
                && year > 1
                && !rows.Any(row => NumberParser.ValueOf(Cell(row, column)) > 1)
                && rows.Any(row => Cell(row, column).Contains('.', StringComparison.Ordinal))
            );
        return numeric.Any(column => names[column] != "") && !numeric.Any(IsName);
    }

    private static string Cell(string[] row, int column) => row.ElementAtOrDefault(column) ?? "";
}
