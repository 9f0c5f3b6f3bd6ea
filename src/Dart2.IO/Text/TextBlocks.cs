using System.Runtime.Intrinsics;

namespace Dart2.IO;

/// <summary>A stretch of whole records, with the line it starts on and the data rows it holds.</summary>
internal readonly record struct TextBlock(long Offset, int Length, long FirstLine, int FirstRow, int Rows)
{
    /// <summary>Whether every line is a row, has no quote, and ends in a line feed alone.</summary>
    public bool IsPlain { get; init; }
}

/// <summary>Cuts a file into blocks that threads can then split on their own. Blank records are not rows.</summary>
internal sealed class TextBlocks
{
    private const int BlockBytes = 1 << 18;
    private readonly byte[] header;
    private readonly bool hasComments;

    public TextBlocks(
        InputFile file,
        long offset,
        long line,
        byte separator,
        byte[]? header = null,
        bool hasComments = false
    )
    {
        this.header = header ?? [];
        this.hasComments = hasComments;
        for (int length = BlockBytes; offset < file.Bytes.Length; )
        {
            bool last = offset + length >= file.Bytes.Length;
            bool longest = length >= Limits.LineBytes;
            using var bytes = new PooledBytes(file.Bytes, offset, (int)Math.Min(length, file.Bytes.Length - offset));
            ReadOnlySpan<byte> text = last ? bytes.Span : bytes.Span[..LineBreaks.WholeLines(bytes.Span)];
            int? plain = PlainRows(text, separator);
            (int used, int lines, int rows) =
                plain is int count ? (text.Length, count, count)
                : text.Contains((byte)'"') ? CountQuoted(text, separator, line, !last && !longest)
                : CountUnquoted(text, separator);
            if (used == 0)
            {
                if (longest)
                    throw LineBreaks.TooLong(file, line);
                length *= 4;
                continue;
            }

            if (Rows + (long)rows > Limits.Rows)
                throw file.Error($"there are more than {Limits.Rows:N0} rows, which is the limit. Split the table.");
            Blocks.Add(new TextBlock(offset, used, line, Rows, rows) { IsPlain = plain is not null });
            offset += used;
            line += lines;
            Rows += rows;
            length = BlockBytes;
        }
    }

    public List<TextBlock> Blocks { get; } = [];

    public int Rows { get; }

    /// <summary>The first line on which a quoted cell runs on to the next, if any.</summary>
    public long? FirstRunOn { get; private set; }

    /// <summary>How many lines were repeated headers or annotation.</summary>
    public int PassedOver { get; private set; }

    /// <summary>
    /// The usual case, 16 bytes at a time. Null unless the text is surely <see cref="TextBlock.IsPlain"/>.
    /// </summary>
    private int? PlainRows(ReadOnlySpan<byte> text, byte separator)
    {
        // The marks of quotes, annotation and blanks all come before the dollar sign, as signed bytes.
        const sbyte FirstSure = (sbyte)'$';
        bool IsDoubtful(byte first) => (sbyte)first < FirstSure || first == separator;
        if (text is not [.., (byte)'\n'] || IsDoubtful(text[0]) || text.ContainsAny((byte)'"', (byte)'\r'))
            return null;
        if (header.Length > 0 && text.IndexOf([.. header, (byte)'\n']) >= 0)
            return null;

        int at = 0;
        Vector128<byte> doubts = default;
        for (; at + Vector128<byte>.Count < text.Length; at += Vector128<byte>.Count)
        {
            Vector128<byte> next = Vector128.Create(text[(at + 1)..]);
            doubts |=
                Vector128.Equals(Vector128.Create(text[at..]), Vector128.Create((byte)'\n'))
                & (
                    Vector128.LessThan(next.AsSByte(), Vector128.Create(FirstSure)).AsByte()
                    | Vector128.Equals(next, Vector128.Create(separator))
                );
        }
        for (; at + 1 < text.Length; at++)
        {
            if (text[at] == '\n' && IsDoubtful(text[at + 1]))
                return null;
        }
        return doubts == default ? text.Count((byte)'\n') : null;
    }

    private (int Used, int Lines, int Rows) CountUnquoted(ReadOnlySpan<byte> text, byte separator)
    {
        int lines = 0;
        int rows = 0;
        for (ReadOnlySpan<byte> rest = text; !rest.IsEmpty; lines++)
        {
            int length = LineBreaks.FirstLine(rest);
            if (length > 0 && RecordSplitter.IsNoRow(rest[..length], header, hasComments))
                PassedOver++;
            else if (Cells.IsVisibleAscii(rest[0]) && rest[0] != separator)
                rows++;
            else if (new RecordSplitter(rest[..length], separator) is var record && record.Next() && !record.IsBlank)
                rows++;
            rest = rest[LineBreaks.After(rest, length)..];
        }

        return (text.Length, lines, rows);
    }

    private (int Used, int Lines, int Rows) CountQuoted(
        ReadOnlySpan<byte> text,
        byte separator,
        long firstLine,
        bool moreCouldClose
    )
    {
        int used = 0;
        int lines = 0;
        int rows = 0;
        for (
            var record = new RecordSplitter(text, separator);
            record.Next() && !(moreCouldClose && record.QuoteLeftOpen);

        )
        {
            if (record.Lines > 1)
                FirstRunOn ??= firstLine + lines;
            used = record.Position;
            lines += record.Lines;
            if (record.IsBlank)
                continue;
            if (RecordSplitter.IsNoRow(record.Raw, header, hasComments))
                PassedOver++;
            else
                rows++;
        }

        return (used, lines, rows);
    }
}
