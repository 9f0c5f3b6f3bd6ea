namespace Dart2.IO;

/// <summary>What GEO, GCT, Illumina and FSL files put before their table.</summary>
internal static class Preamble
{
    private const int MostBytes = 64 << 20;

    /// <summary>Where the table starts: at the file's start, if it is none of those.</summary>
    public static (long Offset, long Line) EndIn(InputFile file)
    {
        ReadOnlySpan<byte> head = file.Bytes.Read(file.Start, 32).AsSpan().TrimStart("\""u8);
        Func<long, string, bool>? isLast =
            head.StartsWith("#1.2"u8) || head.StartsWith("#1.3"u8) ? (line, _) => line == 2
            : head.StartsWith("!Series_"u8) ? (_, cell) => cell == "!series_matrix_table_begin"
            : head.StartsWith("[Header]"u8) || head.StartsWith("[Data]"u8)
                ? (_, cell) => cell is "[Data]" or "[BCLConvert_Data]"
            : head.StartsWith("/NumWaves"u8) ? (_, cell) => cell == "/Matrix"
            : null;
        if (isLast is null)
            return (file.Start, 1);

        ReadOnlySpan<byte> text = file.Bytes.Read(
            file.Start,
            head[0] == '#' ? 1 << 16 : (int)Math.Min(MostBytes, file.Bytes.Length)
        );
        for ((int at, long line) = (0, 1); at < text.Length; line++)
        {
            ReadOnlySpan<byte> rest = text[at..];
            int length = LineBreaks.FirstLine(rest);
            at += LineBreaks.After(rest, length);
            if (isLast(line, Cells.Text(rest[..Math.Min(length, 40)]).Split('\t', ',', ';')[0].Trim('"')))
                return (file.Start + at, line + 1);
        }
        return (file.Start, 1);
    }
}
