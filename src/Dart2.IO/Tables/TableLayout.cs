namespace Dart2.IO;

/// <summary>
/// Where a table's header is and how its cells are separated. Every separator is tried with each of the first lines as
/// the header, and the reading that best explains the file wins: by the names asked for, then by how well the next rows
/// fit.
/// </summary>
internal sealed record TableLayout(byte Separator, string[] Names, long DataOffset, long DataLine)
{
    private const int HeaderCandidates = 100;
    private const int RowsToFit = 30;

    /// <summary>
    /// Whether the header was one cell short, as R writes it. <see cref="Names"/> then starts with an empty one.
    /// </summary>
    public bool HasRowNames { get; private init; }

    /// <summary>Lines of text above the header, other than ## lines.</summary>
    public int SkippedLines { get; private init; }

    /// <summary>The header as typed, so that it is known if it comes again.</summary>
    public byte[] HeaderLine { get; private init; } = [];

    /// <summary>Whether there is no header, so that the columns are numbered.</summary>
    public bool IsNumbered { get; private init; }

    /// <summary>Whether every line that starts with # is a comment.</summary>
    public bool HasComments { get; private init; }

    private bool StartsWithData { get; init; }

    public static TableLayout Detect(InputFile file, IReadOnlyCollection<string> wanted) =>
        WithHeader(file, wanted, ColumnNames.IsKnown)
        ?? throw file.Error(
            $"its first row looks like data, and not like names. Add a header, or use {Setting.NoHeader} and "
                + "give the columns as numbers from 1."
        );

    /// <summary>A design that starts with numbers, as FSL's does, has no header.</summary>
    public static TableLayout DetectSheet(InputFile file, IReadOnlyCollection<string> wanted) =>
        WithHeader(file, wanted, _ => false) ?? WithoutHeader(file);

    /// <summary>The columns are named 1, 2, 3 and so on. Only comments and BED's track lines may come first.</summary>
    public static TableLayout WithoutHeader(InputFile file) => Best(file, Limits.Columns, (separator, records, index) =>
        {
            static bool IsComment(Record record) =>
                record.Cells[0] is ['#', ..] || record.Cells[0].Split(' ')[0] is "track" or "browser";
            Record first = records[index];
            bool isFirst = !IsComment(first) && records.Take(index).All(IsComment);
            bool fits =
                first.Cells.Length > 1
                && records.Skip(index).Take(RowsToFit).All(row => row.Cells.Length == first.Cells.Length);
            return (
                new Merit(separator, index, fits) { Asked = isFirst ? 1 : 0 },
                Numbered(separator, first, first.Cells.Length)
            );
        });

    /// <summary>
    /// An edge list's first line is a header only if it is no edge. A title or comments may come before it.
    /// </summary>
    public static TableLayout DetectEdges(InputFile file, Func<string, bool> isId) =>
        Best(file, Limits.Columns, (separator, records, index) =>
        {
            static bool IsComment(Record record) => record.Cells[0] is ['#' or '%', ..];
            Record first = records[index];
            Record[] rows = [.. records.Skip(index + 1).Where(row => !IsComment(row)).Take(RowsToFit)];
            int width = rows.FirstOrDefault()?.Cells.Length ?? first.Cells.Length;
            bool isShort = first.Cells.Length == width - 1 && width > 2;
            bool hasCorner = first.Cells is ["", _, _, ..];
            bool isHeader =
                isShort
                || hasCorner
                || IsComment(first)
                || !first.Cells.Any(cell => isId(cell) || NumberParser.IsNumber(cell));
            string[] names =
                separator == ' ' && first.Cells is ["#", _, ..] ? first.Cells[1..]
                : isShort && !IsComment(first) ? ["", .. first.Cells]
                : first.Cells;
            bool fits =
                width > 1
                && names.Length == width
                && names.Count(name => name != "") > 1
                && 2 * rows.Count(row => row.Cells.Length == width) >= rows.Length;
            bool losesNoEdge = records.Take(index).All(row => IsComment(row) || !row.Cells.Any(isId));

            // Of the comments, only the last can name the columns.
            bool isLast =
                !IsComment(first)
                || (index + 1 < records.Count && !IsComment(records[index + 1]) && records[index + 1].Cells.Any(isId));
            var merit = new Merit(separator, index, fits) { Asked = losesNoEdge && isLast ? 1 : 0 };
            TableLayout layout = isHeader ? Below(separator, first, names) : Numbered(separator, first, names.Length);
            return (merit, layout with { HasComments = true });
        });

    /// <summary>
    /// A matrix's labels may be numbers, so its header is the first line as wide as the rows. Names start with the
    /// corner.
    /// </summary>
    public static TableLayout DetectMatrix(InputFile file) =>
        Best(file, Limits.MatrixColumns, (separator, records, index) =>
        {
            Record header = records[index];
            int width = records[Math.Min(index + 1, records.Count - 1)].Cells.Length;
            bool noCorner = header.Cells.Length == width - 1 && header.Cells[0].Length > 0;
            bool fits =
                header.Filled + (noCorner ? 1 : 0) is > 1 and var filled
                && (noCorner || header.Cells.Length == width || filled == width - 1)
                && filled * 2 > width;
            var merit = new Merit(separator, index, fits) { Exact = !noCorner };
            return (merit, Below(separator, header, noCorner ? ["", .. header.Cells] : header.Cells));
        });

    /// <summary>Null if the best header looks like data.</summary>
    private static TableLayout? WithHeader(
        InputFile file,
        IReadOnlyCollection<string> wanted,
        Func<string, bool> isKnown
    )
    {
        TableLayout best = Best(file, Limits.Columns, (separator, records, index) =>
            Judge(separator, records, index, wanted, isKnown)
        );
        return best.StartsWithData ? null : best;
    }

    private static TableLayout Below(byte separator, Record header, string[] names) =>
        new(separator, names, header.NextOffset, header.NextLine);

    private static TableLayout Numbered(byte separator, Record first, int columns) =>
        new(separator, [.. Enumerable.Range(1, columns).Select(number => $"{number}")], first.Offset, first.Line)
        {
            IsNumbered = true,
        };

    private static TableLayout Best(
        InputFile file,
        int mostColumns,
        Func<byte, List<Record>, int, (Merit, TableLayout)> judge
    )
    {
        (long offset, long line) = SkipMetadata(file);
        byte[] sample = Sample(file, offset, line);
        var readings = new List<(Merit Merit, TableLayout Layout)>();
        foreach (byte separator in "\t;,| "u8)
        {
            var records = new List<Record>();
            for (
                var record = new RecordSplitter(sample, separator);
                records.Count < HeaderCandidates + RowsToFit && record.Next();

            )
            {
                if (
                    record.Count > mostColumns
                    && (separator != ' ' || readings.TrueForAll(reading => reading.Layout.Names.Length < 2))
                )
                    throw file.Error(
                        $"it has {record.Count:N0} columns, and the limit is {mostColumns:N0}. Give it with a row "
                            + "for each test."
                    );
                if (record.Count > mostColumns)
                    break;
                if (!record.IsBlank)
                    records.Add(
                        new Record(record.Texts(), offset + record.Position, line + record.LinesBefore + record.Lines)
                        {
                            Raw = record.Raw.ToArray(),
                            Offset = offset + record.Start,
                            Line = line + record.LinesBefore,
                        }
                    );
            }

            readings.AddRange(records.Take(HeaderCandidates).Select((_, header) => judge(separator, records, header)));
        }

        return readings.Count > 0
            ? readings.MaxBy(reading => reading.Merit.Key).Layout
            : throw file.Error(
                $"there is no table here: it is empty, or has more than {mostColumns:N0} columns. "
                    + "It needs a header and at least one row."
            );
    }

    private static (Merit, TableLayout) Judge(
        byte separator,
        List<Record> records,
        int index,
        IReadOnlyCollection<string> wanted,
        Func<string, bool> isKnown
    )
    {
        Record header = records[index];
        string[] names = separator == ' ' && header.Cells is ["#", _, ..] ? header.Cells[1..] : header.Cells;
        Record[] rows = [.. records.Skip(index + 1).Take(RowsToFit)];
        int named = Array.FindLastIndex(names, name => name.Length > 0) + 1;
        bool Fits(Record row, int shift) => row.Cells.Length >= named + shift && row.Filled <= names.Length + shift;

        // A row that merely ends in a separator is not one cell longer.
        bool rowNames =
            rows.Count(row => row.Cells.Length == names.Length + 1) * 2 > rows.Length
            && rows.Count(row => row.Filled == names.Length + 1) * 10 > rows.Length;
        int fitting = rows.Count(row => Fits(row, rowNames ? 1 : 0));
        bool holdsData = rows.Take(5).Any(row => row.HasNumber);
        bool fits = fitting * 2 >= rows.Length && rows.Length > 0;
        var merit = new Merit(separator, index, fits && (names.Length > 1 || holdsData))
        {
            Asked = wanted.Count(name => ColumnNames.Matches(names, name).Any()),
            Known = !header.HasNumber && names.Any(isKnown),
            Wordy = !header.HasNumber || index == 0,
            Exact = !rowNames,
            Full = named > 1 && named * 2 > rows.Select(row => row.Filled).DefaultIfEmpty().Max(),
        };
        string[] all = rowNames ? ["", .. names] : names;
        TableLayout layout = Below(separator, header, all) with
        {
            HasRowNames = rowNames,
            SkippedLines = index,
            HeaderLine = header.Raw,
            StartsWithData = header.HasNumber && HeaderCheck.IsData(all, [.. rows.Select(row => row.Cells)]),
        };
        return (merit, layout);
    }

    /// <summary>Passes over blank and ## lines, of which a VCF-like file may have thousands.</summary>
    private static (long Offset, long Line) SkipMetadata(InputFile file)
    {
        for ((long offset, long line) = Preamble.EndIn(file); ; )
        {
            ReadOnlySpan<byte> rest = Sample(file, offset, line);
            if (rest.IsEmpty)
                return (offset, line);
            for (int length; !rest.IsEmpty; rest = rest[length..], offset += length, line++)
            {
                length = LineBreaks.After(rest, LineBreaks.FirstLine(rest));
                if (!rest.StartsWith("##"u8) && !rest.StartsWith("sep="u8) && !Cells.Trim(rest[..length]).IsEmpty)
                    return (offset, line);
            }
        }
    }

    /// <summary>Whole lines from the offset: enough to hold a header and some rows, however wide.</summary>
    private static byte[] Sample(InputFile file, long offset, long line)
    {
        for (int length = 1 << 16; ; length *= 4)
        {
            byte[] bytes = file.Bytes.Read(offset, length);
            if (bytes.Length < length)
                return bytes;
            int breaks = Math.Max(bytes.AsSpan().Count((byte)'\n'), bytes.AsSpan().Count((byte)'\r'));
            int whole = LineBreaks.WholeLines(bytes);
            if (breaks >= 4 || (length >= Limits.LineBytes && whole > 0))
                return bytes[..whole];
            if (length >= Limits.LineBytes)
                throw LineBreaks.TooLong(file, line);
        }
    }

    private sealed record Record(string[] Cells, long NextOffset, long NextLine)
    {
        public required byte[] Raw { get; init; }

        public long Offset { get; init; }

        public long Line { get; init; }

        public int Filled { get; } = Array.FindLastIndex(Cells, cell => cell.Length > 0) + 1;

        public bool HasNumber { get; } = Cells.Take(200).Any(NumberParser.IsNumber);
    }

    /// <summary>The key is in order of importance. Among equals, the first separator tried wins.</summary>
    private sealed record Merit(
        byte Separator,
        int Index,
        bool Fits,
        int Asked = 0,
        bool Known = false,
        bool Wordy = true,
        bool Exact = true,
        bool Full = true
    )
    {
        public (int, bool, bool, bool, bool, bool, int, bool) Key =>
            (Asked, Known && Fits, Fits, Wordy, Separator != ' ', Full || Known, -Index, Exact);
    }
}
