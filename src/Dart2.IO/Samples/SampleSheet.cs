namespace Dart2.IO;

/// <summary>The table of samples that <c>--design</c> names.</summary>
internal sealed class SampleSheet : IDisposable
{
    private readonly Lazy<LabelColumn>[] columns;
    private readonly DatasetRequest request;

    private readonly string[] types = [];

    private SampleSheet(InputFile file, DatasetRequest request, Remarks remarks)
    {
        var options = new TableOptions([.. request.Terms, .. request.Factors, .. request.Numbers])
        {
            IsOfSamples = true,
        };
        this.request = request;
        Container? container = Container.TryOpen(file, request.Design is null ? request.Layer : null);
        IsMatrixOwn = request.Design is null;
        if (container is null && IsMatrixOwn)
            throw new InputException(
                $"{Setting.Terms}, {Setting.Subject} and the like name columns of {Setting.Design}. Give that too."
            );
        if (container is not null && request is { Terms.Count: 0, Tested: not "mean" })
            throw file.Error(
                $"name the terms of your model with {Setting.Terms}, from: "
                    + $"{InputException.List(container.Samples.Names.Skip(1))}."
            );
        StoredTable? stored = container?.Samples ?? Formats.TryOpenStored(file, options);
        if (stored is null)
        {
            file.Decode(remarks, options);
            types = SheetText.Clean(file);
        }

        Table = stored ?? Formats.OpenTable(file, options, remarks);
        columns = [.. Table.Names.Select((_, column) => new Lazy<LabelColumn>(() => Table.Ids(column)))];
        Rows = Indices.Where(Table.Rows, row => !DescribesColumns(row));
        LacksValue = PlinkCodes.Missing(this, request);
    }

    public Table Table { get; }

    /// <summary>Whether it came in the matrix's own file, so that its first column names the samples.</summary>
    public bool IsMatrixOwn { get; }

    public string[] Names => Table.Names;

    /// <summary>The rows that are samples.</summary>
    public int[] Rows { get; }

    /// <summary>Whether the format itself says that a row was left out of the model.</summary>
    public Func<int, bool> LacksValue { get; }

    public string this[int row, int column] => columns[column].Value[row] ?? "";

    public static SampleSheet Read(string path, DatasetRequest request, Remarks remarks)
    {
        InputFile file = request.Design is null ? InputFile.OpenAny(path) : Formats.Open(path);
        return file.ClosedOnError(() => new SampleSheet(file, request, remarks));
    }

    public string[] Column(int column) => Array.ConvertAll(Rows, row => this[row, column]);

    public bool IsRowNumbers(int column) => RowNumbers.AreInOrder(Column(column));

    /// <summary>Whether the file says that a column holds categories, however they look.</summary>
    public bool HoldsLabels(int column) => Table.IsText(column) || types.ElementAtOrDefault(column) == "categorical";

    public bool HoldsNumbers(int column) => types.ElementAtOrDefault(column) == "numeric";

    /// <summary>
    /// Numbers the samples by their subject, their terms and their stratum, in the order in which those first come.
    /// Null if no subjects are named.
    /// </summary>
    public int[]? SubjectGroups(int[][] samples)
    {
        if (request.Subject is null)
            return null;
        IEnumerable<string> named = request
            .Terms.SelectMany(term => term.Split(':', '*').Append(term))
            .Concat(request.By?.Split(',') ?? []);
        int[] used =
        [
            Table.Find(request.Subject, Setting.Subject),
            .. request.Terms.Count == 0
                ? Enumerable.Range(1, Names.Length - 1)
                : named.SelectMany(name => ColumnNames.Matches(Names, name)),
        ];
        Dictionary<string, int> groups = [];
        return
        [
            .. samples
                .Select(rows => string.Join('\t', used.Select(column => this[rows[0], column])))
                .Select(key => groups.TryAdd(key, groups.Count) ? groups.Count - 1 : groups[key]),
        ];
    }

    public void Dispose() => Table.Dispose();

    /// <summary>QIIME's types in a table that a package has read, or a row of units under the header.</summary>
    private bool DescribesColumns(int row) =>
        this[row, 0].StartsWith("#q2:", StringComparison.Ordinal)
        || (row == 0 && this[row, 0] is "" or ['#', not (>= '0' and <= '9'), ..] && IsAloneInWords(row));

    private bool IsAloneInWords(int row) =>
        Enumerable.Range(1, Names.Length - 1).All(column => !NumberParser.IsNumber(this[row, column]))
        && Enumerable.Range(1, Table.Rows - 1).All(other => this[other, 0] is not ("" or ['#', ..]));
}
