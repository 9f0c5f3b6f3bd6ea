namespace Dart2.IO;

/// <summary>Evenly spaced cells of some columns, by which to judge whether they could be ids.</summary>
internal sealed class ColumnSample(Table table, int[] columns)
{
    private readonly int[] sampled = Sampling.Evenly(table.Rows, IdRules.MostSampled);

    public int Count => sampled.Length;

    private Dictionary<int, string[]> Rows => field ??= table.CellsOf(sampled, columns.Max() + 1);

    public string[] this[int column] =>
        Array.ConvertAll(sampled, row => table is StoredTable ? table.Stored(column).Text(row) : Rows[row][column]);

    /// <summary>Whether at least half are fractions or missing.</summary>
    public bool IsMeasured(int column) =>
        2 * this[column].Count(cell => !NumberParser.IsWord(cell) && !double.IsInteger(NumberParser.ValueOf(cell)))
        >= Count;

    public bool HasWords(int column) => 2 * this[column].Count(NumberParser.IsWord) > Count;
}
