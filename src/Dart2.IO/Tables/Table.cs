namespace Dart2.IO;

/// <summary>
/// A table on disk or in memory. Cells are never stored: each pass splits the text again, a block to a thread.
/// </summary>
internal sealed class Table : IDisposable
{
    private readonly TableLayout layout;
    private readonly int namedColumns;
    private NumberForm formsSeen;

    /// <summary>Takes over the file.</summary>
    public Table(InputFile file, TableOptions options, Remarks remarks)
        : this(file, LayoutOf(file, options, remarks), remarks) { }

    private Table(InputFile file, TableLayout layout, Remarks remarks)
    {
        File = file;
        this.layout = layout;
        namedColumns = Array.FindLastIndex(Names, name => name.Length > 0) + 1;
        var blocks = new TextBlocks(file, layout.DataOffset, layout.DataLine, Separator, layout.HeaderLine);
        Blocks = blocks.Blocks;
        Rows = blocks.Rows;
        if (Rows == 0)
            throw file.Error("there is a header but no rows. Check that the file is complete.");
        if (layout.SkippedLines > 0)
            remarks.Note(
                "text-above-header",
                $"{file.Name}: the header is on line {layout.DataLine - 1}; the text above it was passed over."
            );
        if (blocks.PassedOver > 0)
            remarks.Note(
                "not-rows",
                $"{file.Name}: {blocks.PassedOver:N0} repeated header(s) or line(s) of annotation were passed over."
            );
        if (layout.HasRowNames)
            remarks.Note(
                "row-names",
                $"{file.Name}: the header is one cell short, so the first column was read as row names, as R does."
            );
        if (blocks.FirstRunOn is long line && file.Columns is null)
            remarks.Warn(
                "run-on-quote",
                $"{file.Name}, line {line}: a quoted cell runs over several lines, which were read as one row. "
                    + "If they are separate rows, remove the stray quote."
            );
    }

    public delegate void RowVisitor(int row, long line, in RecordSplitter cells);

    public InputFile File { get; }

    public string[] Names => layout.Names;

    public byte Separator => layout.Separator;

    public bool HasNoHeader => layout.IsNumbered;

    public int Rows { get; }

    public IReadOnlyList<TextBlock> Blocks { get; }

    /// <summary>A table whose header may be numbers, and very wide.</summary>
    public static Table OfMatrix(InputFile file, Remarks remarks)
    {
        file.Decode(remarks);
        return new Table(file, TableLayout.DetectMatrix(file), remarks);
    }

    /// <summary>The column that an option names.</summary>
    public int Find(string name, Setting option) =>
        ColumnNames.Matches(Names, name).ToArray() switch
        {
            [int column] => column,
            [] => throw File.Error(
                $"there is no column {InputException.Quote(name)}. Give {option} one of: {InputException.List(Names)}."
            ),
            _ => throw File.Error(
                $"several columns are called {InputException.Quote(name)}, which {option} names. Rename all but one."
            ),
        };

    /// <summary>The columns that an option lists with commas. A column's own name may have one.</summary>
    public int[] FindAll(string? list, Setting option) =>
        list is null
            ? []
            : [.. ColumnNames.Rejoined(list.Split(','), Names).Select(name => Find(name, option)).Distinct()];

    public string Describe(int column) =>
        Names[column].Length > 0 ? $"column {InputException.Quote(Names[column])}" : $"column {column + 1} (unnamed)";

    public InputException Error(long line, int column, string message) =>
        new($"{File.Name}, {Place(line)}, {Describe(column)}: {message}");

    public string Place(long line) => $"{(File.Columns is null ? "line" : "row")} {line}";

    /// <summary>Whether the file itself says that a column holds categories, however they look.</summary>
    public bool IsText(int column) => File.Columns?.IsText[column] == true;

    /// <summary>
    /// Fills the readers in one pass. Rows that <paramref name="filter"/> rules out are left missing, unread.
    /// </summary>
    public void Read(RowFilter? filter, params ColumnReader[] readers)
    {
        Parallelism.For(Blocks.Count, block => Visit(Blocks[block], (row, line, in cells) =>
            {
                bool kept = filter is null || filter.Keeps(row, cells);
                foreach (ColumnReader reader in readers)
                {
                    if (!kept)
                        reader.Skip(row);
                    else if (reader.Take(row, Cells.Trim(cells[reader.Column])) is { } fault)
                        throw Error(line, reader.Column, fault);
                }
            }));
        CheckDecimalMarks([.. readers.OfType<NumberColumn>()]);
    }

    public void Visit(TextBlock block, RowVisitor visit)
    {
        using var bytes = new PooledBytes(File.Bytes, block.Offset, block.Length);
        int row = block.FirstRow;
        for (var cells = new RecordSplitter(bytes.Span, Separator); cells.Next(); )
        {
            if (!block.IsPlain && (cells.IsBlank || RecordSplitter.IsNoRow(cells.Raw, layout.HeaderLine)))
                continue;
            long line = block.FirstLine + cells.LinesBefore;
            if (cells.Count != Names.Length)
                CheckWidth(line, cells);
            visit(row++, line, cells);
        }
    }

    /// <summary>One row's line and cells, for messages and short lists.</summary>
    public (long Line, string[] Cells) Row(int wanted)
    {
        (long, string[]) found = (0, []);
        Visit(Blocks.First(block => wanted < block.FirstRow + block.Rows), (row, line, in cells) =>
        {
            if (row == wanted)
                found = (line, [.. cells.Texts().Concat(Enumerable.Repeat("", Names.Length)).Take(Names.Length)]);
        });
        return found;
    }

    /// <summary>The first cells of some rows, which are in ascending order.</summary>
    public Dictionary<int, string[]> CellsOf(int[] rows, int columns)
    {
        string[][] found = new string[rows.Length][];
        bool HasAny(TextBlock block) =>
            Array.BinarySearch(rows, block.FirstRow) is var next
            && (next >= 0 || (~next < rows.Length && rows[~next] < block.FirstRow + block.Rows));
        TextBlock[] blocks = [.. Blocks.Where(HasAny)];
        Parallelism.For(blocks.Length, block => Visit(blocks[block], (row, _, in cells) =>
            {
                if (Array.BinarySearch(rows, row) is >= 0 and var place)
                    found[place] =
                    [
                        .. cells
                            .Texts()
                            .Concat(Enumerable.Repeat("", Names.Length))
                            .Take(Math.Min(columns, Names.Length)),
                    ];
            }));
        return rows.Zip(found).ToDictionary();
    }

    public void Dispose() => File.Dispose();

    private static TableLayout LayoutOf(InputFile file, TableOptions options, Remarks remarks)
    {
        file.Decode(remarks, options);
        return options.IsOfSamples ? TableLayout.DetectSheet(file, options.Wanted)
            : options.HasNoHeader ? TableLayout.WithoutHeader(file)
            : TableLayout.Detect(file, options.Wanted);
    }

    private void CheckWidth(long line, in RecordSplitter cells)
    {
        if (cells.Count < namedColumns)
            throw File.Error(
                line,
                $"this row is short: it has {cells.Count} cells, and the header has {namedColumns}. "
                    + "Write NA for missing cells, and remove any note below the table."
            );
        for (int column = Names.Length; column < cells.Count; column++)
        {
            if (!Cells.Trim(cells[column]).IsEmpty)
                throw File.Error(
                    line,
                    $"this row has {cells.Count} cells, and the header has {Names.Length}. "
                        + "Put quotes around any cell that holds the separator."
                );
        }
    }

    private void CheckDecimalMarks(NumberColumn[] columns)
    {
        foreach (NumberColumn column in columns)
            formsSeen |= column.Forms;
        if (columns.FirstOrDefault(column => column.Forms.HasComma()) is not { } withComma)
            return;
        (long line, string[] cells) = Row(withComma.FirstCommaRow);
        if (DecimalMarks.Fault(cells[withComma.Column], formsSeen, Separator) is { } fault)
            throw Error(line, withComma.Column, fault);
    }
}
