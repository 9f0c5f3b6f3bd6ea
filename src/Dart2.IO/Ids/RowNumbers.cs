using System.Globalization;

namespace Dart2.IO;

/// <summary>Tells a column that only numbers the rows, and so matches any other that is numbered.</summary>
internal static class RowNumbers
{
    /// <summary>What stands for an id in a table that has none.</summary>
    public static string Of(int row) => (row + 1).ToString(CultureInfo.InvariantCulture);

    /// <summary>Whether a whole column counts up from 0 or from 1, whatever its name.</summary>
    public static bool AreInOrder(string[] cells) =>
        cells.Index().All(cell => cell.Item == Of(cell.Index - (cells[0] == "0" ? 1 : 0)));

    /// <summary>
    /// R and pandas keep the rows' numbers when rows are sorted or dropped. Then only the column's name tells them.
    /// </summary>
    public static bool AreByName(string name, string[] cells) =>
        ColumnNames.Bare(name) is "" or "unnamed0" or "x" or "index" or "rank"
        && cells.All(cell => int.TryParse(cell, out _));

    /// <summary>Numbers past the last row may be ids after all, as Entrez's are among R's row names.</summary>
    public static bool AreWithin(string[] cells, int rows) =>
        cells.All(cell => int.TryParse(cell, out int number) && number <= rows);
}
