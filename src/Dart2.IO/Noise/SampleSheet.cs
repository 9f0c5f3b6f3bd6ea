namespace Dart2.IO;

/// <summary>The table of samples that <c>--design</c> names.</summary>
internal sealed class SampleSheet : IDisposable
{
    private readonly LabelColumn[] columns;

    private SampleSheet(InputFile file, IReadOnlyCollection<string> wanted, Remarks remarks)
    {
        Table = Table.Open(file, new TableOptions(wanted) { IsOfSamples = true }, remarks);
        columns = [.. Table.Names.Select((_, column) => new LabelColumn(Table, column, missingIsBlank: false))];
        Table.Read(null, columns);
        Rows = Indices.Where(Table.Rows, row => !DescribesColumns(row));
    }

    public Table Table { get; }

    public string[] Names => Table.Names;

    /// <summary>The rows that are samples.</summary>
    public int[] Rows { get; }

    public string this[int row, int column] => columns[column][row] ?? "";

    public static SampleSheet Read(string path, IReadOnlyCollection<string> wanted, Remarks remarks)
    {
        InputFile file = InputFile.Open(path);
        try
        {
            return new SampleSheet(file, wanted, remarks);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    public string[] Column(int column) => Array.ConvertAll(Rows, row => this[row, column]);

    /// <summary>Whether a column only counts the rows, from 0 or 1.</summary>
    public bool Counts(int column) =>
        Enumerable.Range(0, 2).Any(first => Column(column).Index().All(cell => cell.Item == $"{cell.Index + first}"));

    public void Dispose() => Table.Dispose();

    /// <summary>QIIME's types and comments, or a row of units under the header.</summary>
    private bool DescribesColumns(int row) =>
        this[row, 0].StartsWith("#q2:", StringComparison.Ordinal)
        || this[row, 0].StartsWith("# ", StringComparison.Ordinal)
        || (row == 0 && this[row, 0] is "" or ['#', not (>= '0' and <= '9'), ..] && IsAloneInWords(row));

    private bool IsAloneInWords(int row) =>
        Enumerable.Range(1, Names.Length - 1).All(column => !NumberParser.IsNumber(this[row, column]))
        && Enumerable.Range(1, Table.Rows - 1).All(other => this[other, 0] is not ("" or ['#', ..]));
}
