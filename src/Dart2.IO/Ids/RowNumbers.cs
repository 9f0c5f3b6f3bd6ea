using System.Globalization;
using System.Text.RegularExpressions;
using MathNet.Numerics.Statistics;

namespace Dart2.IO;

/// <summary>Tells a column that only numbers the rows, and so matches any other that is numbered.</summary>
internal static partial class RowNumbers
{
    // A filter seldom keeps less than a tenth of a table. Sparser numbers are ids, as Entrez's are.
    private const int MostGrowth = 10;

    // Real ids never order the tests this well, even where the signal lies together.
    private const double LeastCorrelationOfRanks = 0.9;

    // Fewer rows could be in that order by chance.
    private const int LeastRanks = 10;

    /// <summary>What stands for an id in a table that has none.</summary>
    public static string Of(int row) => (row + 1).ToString(CultureInfo.InvariantCulture);

    /// <summary>Whether a whole column counts up from 0 or from 1, whatever its name.</summary>
    public static bool AreInOrder(string[] cells) =>
        cells.Index().All(cell => cell.Item == Of(cell.Index - (cells[0] == "0" ? 1 : 0)));

    /// <summary>Whether it counts up, perhaps afresh in each of several tables that were stacked or mixed.</summary>
    public static bool CountUp(string[] cells)
    {
        if (!AreWithin(cells, cells.Length))
            return false;
        int[] seen = new int[cells.Length + 1];
        int first = cells[0] == "0" ? 0 : 1;
        foreach (int number in cells.Select(cell => int.Parse(cell, CultureInfo.InvariantCulture)))
        {
            seen[number]++;
            if (number < first || (number > first && seen[number] > seen[number - 1]))
                return false;
        }

        return true;
    }

    /// <summary>
    /// R and pandas keep the rows' numbers when rows are sorted or dropped. Then only the column's name tells them.
    /// </summary>
    public static bool AreByName(string name, string[] cells) =>
        NamePattern().IsMatch(ColumnNames.Bare(name)) && AreWithin(cells, int.MaxValue);

    /// <summary>Whether a column cannot be trusted to name the same test in another table.</summary>
    /// <param name="name">Its name. Under one such as "gene", numbers from 1 may well be the ids.</param>
    /// <param name="cells">Its cells, or a sample.</param>
    /// <param name="rows">How many rows the larger table has.</param>
    /// <param name="whole">Reads all its cells.</param>
    public static bool Are(string name, string[] cells, int rows, Func<string[]> whole) =>
        AreByName(name, cells)
            ? AreWithin(cells, (long)MostGrowth * rows)
            : !ColumnNames.IsKnown(name) && AreWithin(cells, rows) && CountUp(whole());

    /// <summary>Whether the rows were numbered after they were sorted by this statistic, or by its size.</summary>
    public static bool AreRanks(string[] cells, string[] statistic)
    {
        if (!AreWithin(cells, int.MaxValue))
            return false;
        double[] values = Array.ConvertAll(statistic, cell => NumberParser.ValueOf(cell));
        int[] rows = Indices.Where(values.Length, row => double.IsFinite(values[row]));
        bool Follow(Func<int, double> key) =>
            Math.Abs(Correlation.Spearman(rows.Select(row => NumberParser.ValueOf(cells[row])), rows.Select(key)))
            > LeastCorrelationOfRanks;
        return rows.Length >= LeastRanks && (Follow(row => values[row]) || Follow(row => Math.Abs(values[row])));
    }

    /// <summary>Whether all are whole numbers from 0 to <paramref name="most"/>.</summary>
    public static bool AreWithin(string[] cells, long most) =>
        cells.Length > 0
        && cells.All(cell =>
            int.TryParse(cell, NumberStyles.None, CultureInfo.InvariantCulture, out int number) && number <= most
        );

    // What R, readr, data.table, pandas, polars and Arrow call such a column, also after a second round trip.
    [GeneratedRegex(
        "^((unnamed|x|v|column|index|level|indexlevel)?[0-9]{0,2}|idx|rank|rn|row(id|names?|n[or]|num(ber)?)?)$"
    )]
    private static partial Regex NamePattern();
}
