namespace Dart2.IO;

/// <summary>The table of samples that <c>--design</c> names.</summary>
internal sealed class SampleSheet : IDisposable
{
    private readonly LabelColumn[] columns;

    private readonly string[] types = [];

    private SampleSheet(InputFile file, DatasetRequest request, Remarks remarks)
    {
        var options = new TableOptions([.. request.Terms, .. request.Factors, .. request.Numbers])
        {
            IsOfSamples = true,
        };
        StoredTable? stored = StoredTable.TryOpen(file, options);
        if (stored is null)
        {
            file.Decode(remarks, options);
            types = SheetText.Clean(file);
        }

        Table = stored ?? Table.Open(file, options, remarks);
        columns = [.. Table.Names.Select((_, column) => new LabelColumn(Table, column, missingIsBlank: false))];
        Table.Read(null, columns);
        Rows = Indices.Where(Table.Rows, row => !DescribesColumns(row));
        LacksValue = PlinkCodes.Missing(this, request);
    }

    public Table Table { get; }

    public string[] Names => Table.Names;

    /// <summary>The rows that are samples.</summary>
    public int[] Rows { get; }

    /// <summary>Whether the format itself says that a row was left out of the model.</summary>
    public Func<int, bool> LacksValue { get; }

    public string this[int row, int column] => columns[column][row] ?? "";

    public static SampleSheet Read(string path, DatasetRequest request, Remarks remarks)
    {
        InputFile file = InputFile.Open(path);
        try
        {
            return new SampleSheet(file, request, remarks);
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

    /// <summary>Whether the file says that a column holds categories, however they look.</summary>
    public bool HoldsLabels(int column) => Table.IsText(column) || types.ElementAtOrDefault(column) == "categorical";

    public bool HoldsNumbers(int column) => types.ElementAtOrDefault(column) == "numeric";

    public void Dispose() => Table.Dispose();

    /// <summary>QIIME's types in a table that a package has read, or a row of units under the header.</summary>
    private bool DescribesColumns(int row) =>
        this[row, 0].StartsWith("#q2:", StringComparison.Ordinal)
        || (row == 0 && this[row, 0] is "" or ['#', not (>= '0' and <= '9'), ..] && IsAloneInWords(row));

    private bool IsAloneInWords(int row) =>
        Enumerable.Range(1, Names.Length - 1).All(column => !NumberParser.IsNumber(this[row, column]))
        && Enumerable.Range(1, Table.Rows - 1).All(other => this[other, 0] is not ("" or ['#', ..]));
}
