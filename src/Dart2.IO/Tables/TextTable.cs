namespace Dart2.IO;

/// <summary>
/// A table of text, on disk or in memory. Cells are never stored: each pass splits the text again, a block to a thread.
/// </summary>
internal sealed class TextTable : Table
{
    private readonly TableLayout layout;
    private readonly int namedColumns;
    private NumberForm formsSeen;

    public TextTable(InputFile file, TableLayout layout, Remarks remarks)
        : base(file)
    {
        this.layout = layout;
        namedColumns = Array.FindLastIndex(Names, name => name.Length > 0) + 1;
        var blocks = new TextBlocks(
            file,
            layout.DataOffset,
            layout.DataLine,
            Separator,
            layout.HeaderLine,
            layout.HasComments
        );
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
        if (blocks.FirstRunOn is long line)
            remarks.Warn(
                "run-on-quote",
                $"{file.Name}, line {line}: a quoted cell runs over several lines, which were read as one row. "
                    + "If they are separate rows, remove the stray quote."
            );
    }

    public delegate void RowVisitor(int row, long line, in RecordSplitter cells);

    public override string[] Names => layout.Names;

    public byte Separator => layout.Separator;

    public override bool HasNoHeader => layout.IsNumbered;

    public override int Rows { get; }

    public IReadOnlyList<TextBlock> Blocks { get; }

    public static TextTable Of(InputFile file, TableOptions options, Remarks remarks)
    {
        file.Decode(remarks, options);
        TableLayout layout =
            options.IsOfSamples ? TableLayout.DetectSheet(file, options.Wanted)
            : options.HasNoHeader ? TableLayout.WithoutHeader(file)
            : TableLayout.Detect(file, options.Wanted);
        return new TextTable(file, layout, remarks);
    }

    public static TextTable WithAnyHeader(InputFile file, Remarks remarks)
    {
        file.Decode(remarks);
        return new TextTable(file, TableLayout.DetectMatrix(file), remarks);
    }

    public override string Place(int row)
    {
        long found = 0;
        Visit(Blocks.First(block => row < block.FirstRow + block.Rows), (other, line, in _) =>
            found = other == row ? line : found
        );
        return $"line {found}";
    }

    public override void Read(RowFilter? filter, params ColumnReader[] readers)
    {
        Parallelism.For(Blocks.Count, block => Visit(Blocks[block], (row, line, in cells) =>
            {
                bool kept = filter is null || !filter.Excluded[row];
                foreach (ColumnReader reader in readers)
                {
                    if (!kept)
                        reader.Skip(row);
                    else if (reader.Take(row, Cells.Trim(cells[reader.Column])) is { } fault)
                        throw ErrorOn(line, reader.Column, fault);
                }
            }));
        CheckDecimalMarks([.. readers.OfType<NumberColumn>()]);
    }

    public override void ReadMatrix(int[] columns, Func<int, bool> isWanted, Action<int, int, double> store)
    {
        var tallies = new FormTally[Blocks.Count];
        Parallelism.For(Blocks.Count, block =>
        {
            FormTally tally = default;
            Visit(Blocks[block], (row, line, in cells) =>
            {
                for (int k = isWanted(row) ? 0 : columns.Length; k < columns.Length; k++)
                {
                    ReadOnlySpan<byte> cell = Cells.Trim(cells[columns[k]]);
                    if (!tally.TryParse(cell, line, out double value))
                        throw ErrorOn(line, columns[k], NotANumber(Cells.Text(cell)));
                    store(row, k, value);
                }
            });
            tallies[block] = tally;
        });
        FormTally.Check(File, Separator, tallies);
    }

    public void Visit(TextBlock block, RowVisitor visit)
    {
        using var bytes = new PooledBytes(File.Bytes, block.Offset, block.Length);
        int row = block.FirstRow;
        for (var cells = new RecordSplitter(bytes.Span, Separator); cells.Next(); )
        {
            if (
                !block.IsPlain
                && (cells.IsBlank || RecordSplitter.IsNoRow(cells.Raw, layout.HeaderLine, layout.HasComments))
            )
                continue;
            long line = block.FirstLine + cells.LinesBefore;
            if (cells.Count != Names.Length)
                CheckWidth(line, cells);
            visit(row++, line, cells);
        }
    }

    public override Dictionary<int, string[]> CellsOf(int[] rows, int columns)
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

    private InputException ErrorOn(long line, int column, string message) =>
        new($"{File.Name}, line {line}, {Describe(column)}: {message}");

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
        string[] cells = Row(withComma.FirstCommaRow);
        if (DecimalMarks.Fault(cells[withComma.Column], formsSeen, Separator) is { } fault)
            throw Error(withComma.FirstCommaRow, withComma.Column, fault);
    }
}
