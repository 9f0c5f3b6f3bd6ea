namespace Dart2.IO;

/// <summary>What the ending of a file's name says of its format.</summary>
internal static class FileNames
{
    /// <summary>The separator that a table's name asks for. Standard output, and any name but .csv, is TSV.</summary>
    public static byte SeparatorOf(string? path) => HasExtension(path, ".csv") ? (byte)',' : (byte)'\t';

    public static bool HasExtension(string? path, string extension) =>
        path is not null
        && (
            path.EndsWith(extension, StringComparison.OrdinalIgnoreCase)
            || path.EndsWith(extension + ".gz", StringComparison.OrdinalIgnoreCase)
            || path.EndsWith(extension + ".bgz", StringComparison.OrdinalIgnoreCase)
        );
}
