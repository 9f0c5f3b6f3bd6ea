using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Dart2.IO;

/// <summary>
/// Splits UTF-8 text into records and cells, without copying. Quoting follows RFC 4180, except that a quote which does
/// not wrap its whole cell is plain text. A space as the separator stands for any run of spaces and tabs.
/// </summary>
internal ref struct RecordSplitter(ReadOnlySpan<byte> text, byte separator)
{
    private const byte Quote = (byte)'"';
    private readonly ReadOnlySpan<byte> text = text;
    private (int Start, int End)[] cells = new (int, int)[16];
    private int start;
    private int end;

    /// <summary>Where the next record begins.</summary>
    public int Position { get; private set; }

    public readonly int Start => start;

    public int Count { get; private set; }

    /// <summary>The number of lines before this record.</summary>
    public int LinesBefore { get; private set; }

    /// <summary>The number of lines that this record takes: more than 1 if a quoted cell holds a line break.</summary>
    public int Lines { get; private set; }

    /// <summary>Whether a quote was still open at the end of the text, where more text might have closed it.</summary>
    public bool QuoteLeftOpen { get; private set; }

    /// <summary>The record as typed, without its line break.</summary>
    public readonly ReadOnlySpan<byte> Raw => text[start..end];

    /// <summary>Whether there is nothing but separators, spaces and empty quotes.</summary>
    public readonly bool IsBlank
    {
        get
        {
            for (int k = 0; k < Count; k++)
            {
                if (!Cells.Trim(this[k]).IsEmpty)
                    return false;
            }

            return true;
        }
    }

    /// <summary>
    /// Whether it is the header again, as where files were joined, or a line of Perseus's or GEO's own.
    /// </summary>
    public static bool IsNoRow(ReadOnlySpan<byte> line, ReadOnlySpan<byte> header, bool hasComments) =>
        line.SequenceEqual(header)
        || (hasComments && line is [(byte)'#', ..])
        || (
            line is [(byte)'#' or (byte)'!' or 0xEF, ..]
            && (
                line.StartsWith("#!{"u8)
                || line.StartsWith("!series_matrix_table_end"u8)
                || (line.StartsWith("\uFEFF"u8) && line[3..].SequenceEqual(header))
            )
        );

    /// <summary>A cell without its quotes. Cells past the last are empty.</summary>
    public readonly ReadOnlySpan<byte> this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get =>
            index >= Count ? []
            : cells[index].End >= 0 ? text[cells[index].Start..cells[index].End]
            : Unescape(index);
    }

    public bool Next()
    {
        if (Position >= text.Length)
            return false;
        start = Position;
        Count = 0;
        LinesBefore += Lines;
        Lines = 1;
        if (separator == ' ' || !TrySplitUnquoted())
            SplitAny();
        Position = LineBreaks.After(text, end);
        return true;
    }

    public readonly string[] Texts()
    {
        string[] texts = new string[Count];
        for (int k = 0; k < Count; k++)
            texts[k] = Cells.Text(this[k]);
        return texts;
    }

    /// <summary>
    /// The usual case, 64 bytes at a time, with a bit for each. It gives up at a quote or near the end of the text.
    /// </summary>
    private bool TrySplitUnquoted()
    {
        const int Width = 64;
        int count = 0;
        for (int at = start, cellStart = start; at + Width <= text.Length; at += Width)
        {
            if (count + Width >= cells.Length)
                Array.Resize(ref cells, 2 * (count + Width));
            Span<(int, int)> found = cells;
            (ulong separators, ulong stops) = Marks(text.Slice(at, Width), separator);

            // Subtracting 1 sets the bits before the first stop.
            for (separators &= stops ^ (stops - 1); separators != 0; separators &= separators - 1)
            {
                int cellEnd = at + BitOperations.TrailingZeroCount(separators);
                found[count++] = (cellStart, cellEnd);
                cellStart = cellEnd + 1;
            }
            if (stops == 0)
                continue;
            end = at + BitOperations.TrailingZeroCount(stops);
            found[count] = (cellStart, end);
            Count = count + 1;
            return text[end] != Quote;
        }

        return false;
    }

    /// <summary>Where the separators are, and where the quotes and line breaks are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (ulong Separators, ulong Stops) Marks(ReadOnlySpan<byte> stretch, byte separator)
    {
        ulong separators = 0;
        ulong stops = 0;
        for (int at = 0; at < 64; at += 16)
        {
            Vector128<byte> bytes = Vector128.Create(stretch.Slice(at, 16));
            Vector128<byte> isStop =
                Vector128.Equals(bytes, Vector128.Create(Quote))
                | Vector128.Equals(bytes, Vector128.Create((byte)'\n'))
                | Vector128.Equals(bytes, Vector128.Create((byte)'\r'));
            stops |= (ulong)isStop.ExtractMostSignificantBits() << at;
            separators |=
                (ulong)Vector128.Equals(bytes, Vector128.Create(separator)).ExtractMostSignificantBits() << at;
        }
        return (separators, stops);
    }

    private void SplitAny()
    {
        for ((Count, end) = (0, start); ; end++)
        {
            int cellStart = end;
            int first = SkipPadding(end);
            if (separator == ' ')
            {
                cellStart = end = first;
                if (AtLineEnd(end))
                    return;
            }

            if (first >= text.Length || text[first] != Quote || !TryQuoted(first))
            {
                int length =
                    separator == ' '
                        ? text[end..].IndexOfAny(" \t\r\n"u8)
                        : text[end..].IndexOfAny(separator, (byte)'\r', (byte)'\n');
                end = length < 0 ? text.Length : end + length;
                Add(cellStart, end);
            }

            if (AtLineEnd(end))
                return;
        }
    }

    private bool TryQuoted(int opening)
    {
        int closing = opening;
        bool escaped = false;
        while (true)
        {
            int length = text[(closing + 1)..].IndexOf(Quote);
            QuoteLeftOpen |= length < 0;
            if (length < 0)
                return false;
            closing += length + 1;
            if (closing + 1 >= text.Length || text[closing + 1] != Quote)
                break;
            closing += 1;
            escaped = true;
        }

        int after = separator == ' ' ? closing + 1 : SkipPadding(closing + 1);
        if (!AtLineEnd(after) && text[after] != separator && !(separator == ' ' && text[after] == '\t'))
            return false;
        ReadOnlySpan<byte> content = text[(opening + 1)..closing];

        // In TSV, two stray quotes on different rows are far likelier than a cell that holds both tabs and lines.
        if (separator == '\t' && content.Contains(separator) && content.ContainsAny((byte)'\n', (byte)'\r'))
            return false;
        if (content.ContainsAny((byte)'\n', (byte)'\r'))
            Lines += Math.Max(content.Count((byte)'\n'), content.Count((byte)'\r'));
        Add(opening + 1, escaped ? ~closing : closing);
        end = after;
        return true;
    }

    private readonly int SkipPadding(int at)
    {
        while (at < text.Length && (text[at] == ' ' || (separator == ' ' && text[at] == '\t')))
            at++;
        return at;
    }

    private readonly bool AtLineEnd(int at) => at >= text.Length || text[at] is (byte)'\n' or (byte)'\r';

    /// <summary>A negative end, the complement of the real one, marks a cell with doubled quotes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(int cellStart, int cellEnd)
    {
        if (Count == cells.Length)
            Array.Resize(ref cells, 2 * Count);
        cells[Count++] = (cellStart, cellEnd);
    }

    private readonly ReadOnlySpan<byte> Unescape(int index)
    {
        byte[] cell = text[cells[index].Start..~cells[index].End].ToArray();
        int length = 0;
        for (int i = 0; i < cell.Length; i += cell[i] == Quote ? 2 : 1)
            cell[length++] = cell[i];
        return cell.AsSpan(0, length);
    }
}
