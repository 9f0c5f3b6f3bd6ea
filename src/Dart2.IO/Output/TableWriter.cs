using System.Text;

namespace Dart2.IO;

/// <summary>Writes tables as UTF-8 TSV or CSV. Blocks are formatted side by side and written in order.</summary>
internal static class TableWriter
{
    private const int BlocksPerThread = 8;
    private const int CellsPerBlock = 32_768;

    /// <summary>Every input row with its cells as typed, then the results.</summary>
    public static void Append(Stream stream, byte separator, Table table, ResultColumn[] columns, Remarks remarks)
    {
        List<string> names = [.. table.Names];
        foreach (ResultColumn column in columns)
        {
            string name = column.Name;
            while (names.Contains(name, StringComparer.OrdinalIgnoreCase))
                name += "_dart2";
            if (name != column.Name)
                remarks.Note("renamed-column", $"The input has a column '{column.Name}', so the new one is '{name}'.");
            names.Add(name);
        }

        if (stream is ParquetSink parquet)
        {
            parquet.WriteTable(
                table,
                [.. columns.Zip(names.Skip(table.Names.Length), (column, name) => column with { Name = name })]
            );
            return;
        }

        int guarded = table is TextTable text
            ? AppendTo(text, stream, separator, names, columns)
            : AppendTo((StoredTable)table, stream, separator, names, columns);
        if (guarded > 0)
            remarks.Note(
                "formula-cells",
                $"{guarded:N0} text cell(s) would run as a formula in a spreadsheet. "
                    + (
                        separator == ','
                            ? "They were guarded with a leading apostrophe. TSV output keeps them as typed."
                            : "They were kept as typed. CSV output guards them."
                    )
            );
    }

    public static void RequireFitsInText(Table table)
    {
        if (table is StoredTable stored && stored.Columns.OfType<StoredNested>().FirstOrDefault() is { } nested)
            throw DoesNotFit(table, nested);
    }

    private static InputException DoesNotFit(Table table, StoredColumn nested) =>
        table.File.Error(
            $"the column {InputException.Quote(nested.Name)} {StoredNested.Cause}, which a text table would lose. "
                + $"Name a .parquet file in {Setting.Out}."
        );

    /// <summary>A table of these columns alone.</summary>
    public static void WriteNew(Stream stream, byte separator, IReadOnlyList<CellColumn> columns, int rows)
    {
        WriteHeader(stream, separator, [.. columns.Select(column => column.Name)]);
        WriteRows(stream, separator, columns, rows);
    }

    /// <summary>The rows without a header.</summary>
    private static void WriteRows(Stream stream, byte separator, IReadOnlyList<CellColumn> columns, int rows) =>
        WriteRows(stream, rows, columns.Count, (row, output) =>
        {
            for (int k = 0; k < columns.Count; k++)
            {
                columns[k].Write(row, output);
                output.Add(k + 1 < columns.Count ? separator : (byte)'\n');
            }
        });

    /// <summary>A table whose rows, with their line breaks, come from <paramref name="writeRow"/>.</summary>
    public static void WriteNew(
        Stream stream,
        byte separator,
        IReadOnlyList<string> names,
        int rows,
        Action<int, OutputBuffer> writeRow
    )
    {
        WriteHeader(stream, separator, names);
        WriteRows(stream, rows, names.Count, writeRow);
    }

    /// <summary>Returns how many cells a spreadsheet would run.</summary>
    private static int AppendTo(
        TextTable table,
        Stream stream,
        byte separator,
        List<string> names,
        ResultColumn[] columns
    )
    {
        int guarded = WriteHeader(stream, separator, names);
        WriteBlocks(stream, table.Blocks.Count, (index, output) =>
        {
            TextBlock block = table.Blocks[index];
            using var results = new BlockResults(columns, block);
            if (separator == '\t' && TryCopyLines(table, block, results, output))
                return;
            table.Visit(block, (row, _, in cells) =>
            {
                if (AddCells(output, separator, table, cells) is > 0 and var formulas)
                    Interlocked.Add(ref guarded, formulas);
                results.EndRow(output, row, separator);
            });
        });
        return guarded;
    }

    private static int AppendTo(
        StoredTable table,
        Stream stream,
        byte separator,
        List<string> names,
        ResultColumn[] columns
    )
    {
        int guarded = 0;
        CellColumn Own(StoredColumn column) =>
            column switch
            {
                StoredNumbers numbers => CellColumn.OfNumbers(column.Name, numbers.Shown),
                StoredTexts texts => new(column.Name, (row, output) =>
                {
                    if (AddGuarded(output, texts.Cell(row), separator))
                        Interlocked.Increment(ref guarded);
                }),
                _ => throw DoesNotFit(table, column),
            };

        CellColumn[] all = [.. table.Columns.Select(Own), .. columns.Select(CellColumn.Of)];
        guarded += WriteHeader(stream, separator, names);
        WriteRows(stream, separator, all, table.Rows);
        return guarded;
    }

    /// <summary>The usual case: lines of TSV that need no change, and so need not be split.</summary>
    private static bool TryCopyLines(TextTable table, TextBlock block, BlockResults results, OutputBuffer output)
    {
        if (!block.IsPlain || table.Separator != '\t')
            return false;
        using var bytes = new PooledBytes(table.File.Bytes, block.Offset, block.Length);
        ReadOnlySpan<byte> text = bytes.Span;

        // Reading refused any row that stops short of a named column, so the total shows that none is long.
        bool isEven = table.Names[^1].Length > 0 && text.Count((byte)'\t') == block.Rows * (table.Names.Length - 1L);
        if (!isEven || text.ContainsAny((byte)'=', (byte)'@'))
            return false;
        for (int row = block.FirstRow; !text.IsEmpty; row++)
        {
            int length = text.IndexOf((byte)'\n');
            output.Add(text[..length]);
            results.EndRow(output, row, (byte)'\t');
            text = text[(length + 1)..];
        }
        return true;
    }

    /// <summary>Adds a row's own cells, and returns how many a spreadsheet would run.</summary>
    private static int AddCells(OutputBuffer output, byte separator, TextTable table, in RecordSplitter cells)
    {
        bool isSameFormat = separator == '\t' && table.Separator == '\t' && cells.Count == table.Names.Length;
        if (isSameFormat && !cells.Raw.ContainsAny((byte)'"', (byte)'=', (byte)'@'))
        {
            output.Add(cells.Raw);
            return 0;
        }

        int formulas = 0;
        for (int column = 0; column < table.Names.Length; column++)
        {
            if (column > 0)
                output.Add(separator);
            formulas += AddGuarded(output, cells[column], separator) ? 1 : 0;
        }
        return formulas;
    }

    private static void WriteRows(Stream stream, int rows, int columns, Action<int, OutputBuffer> writeRow)
    {
        int perBlock = 1 + CellsPerBlock / columns;
        WriteBlocks(stream, (rows + perBlock - 1) / perBlock, (block, output) =>
        {
            for (int row = block * perBlock; row < Math.Min(rows, (block + 1L) * perBlock); row++)
                writeRow(row, output);
        });
    }

    /// <summary>
    /// Adds a cell, and returns whether a spreadsheet would run it. In CSV it then gets a leading apostrophe.
    /// </summary>
    public static bool AddGuarded(OutputBuffer output, ReadOnlySpan<byte> cell, byte separator)
    {
        bool formula =
            Cells.Trim(cell) is [(byte)'=' or (byte)'+' or (byte)'-' or (byte)'@', _, ..] and var text
            && NumberParser.Parse(text, out _) == NumberForm.NotANumber
            && (separator == ',' || text[0] is (byte)'=' or (byte)'@');
        if (formula && separator == ',')
            output.AddCell([(byte)'\'', .. cell], separator);
        else
            output.AddCell(cell, separator);
        return formula;
    }

    private static int WriteHeader(Stream stream, byte separator, IReadOnlyList<string> names)
    {
        var output = new OutputBuffer();
        int guarded = 0;
        for (int k = 0; k < names.Count; k++)
        {
            guarded += AddGuarded(output, Encoding.UTF8.GetBytes(names[k]), separator) ? 1 : 0;
            output.Add(k + 1 < names.Count ? separator : (byte)'\n');
        }

        stream.Write(output.Written);
        return guarded;
    }

    /// <summary>While one batch of blocks is formatted, the batch before it is written.</summary>
    private static void WriteBlocks(Stream stream, int blocks, Action<int, OutputBuffer> format)
    {
        int batch = BlocksPerThread * Math.Min(Parallelism.Threads, 16);
        OutputBuffer[] buffers = [.. Enumerable.Range(0, 2 * batch).Select(_ => new OutputBuffer())];
        for (int first = 0; first < blocks + batch; first += batch)
        {
            Parallelism.For(1 + Math.Clamp(blocks - first, 0, batch), task =>
            {
                if (task == 0)
                {
                    for (int block = Math.Max(0, first - batch); block < Math.Min(first, blocks); block++)
                        stream.Write(buffers[block % buffers.Length].Written);
                    return;
                }

                OutputBuffer output = buffers[(first + task - 1) % buffers.Length];
                output.Clear();
                format(first + task - 1, output);
            });
        }
    }
}
