using System.Runtime.CompilerServices;

namespace Dart2.IO;

/// <summary>Where lines end: at LF, CR or CRLF.</summary>
internal static class LineBreaks
{
    /// <summary>The length of the first line, without its break.</summary>
    public static int FirstLine(ReadOnlySpan<byte> text) =>
        text.IndexOfAny((byte)'\n', (byte)'\r') is >= 0 and var at ? at : text.Length;

    /// <summary>Where the next line starts, given where this one ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int After(ReadOnlySpan<byte> text, int end) =>
        Math.Min(text.Length, end + (text[end..] is [(byte)'\r', (byte)'\n', ..] ? 2 : 1));

    /// <summary>
    /// The length of the whole lines in text that is cut short. A final carriage return may be half of a break.
    /// </summary>
    public static int WholeLines(ReadOnlySpan<byte> text) =>
        text[..^(text[^1] == '\r' ? 1 : 0)].LastIndexOfAny((byte)'\n', (byte)'\r') + 1;

    public static InputException TooLong(InputFile file, long line) =>
        file.Error(
            line,
            $"the line is longer than the limit of {Limits.LineBytes >> 20} MiB. Check that this is a table."
        );
}
