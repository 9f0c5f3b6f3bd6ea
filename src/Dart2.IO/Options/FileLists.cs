namespace Dart2.IO;

/// <summary>Options that name several files.</summary>
internal static class FileLists
{
    /// <summary>
    /// A word is one file if there is such a file. Otherwise commas part it, and stars in it are expanded, since
    /// Windows' shells leave them.
    /// </summary>
    public static string[] Of(IEnumerable<string> words) =>
        [.. words.SelectMany(word => Path.Exists(word) ? [word] : word.Split(',')).SelectMany(Expanded)];

    private static IEnumerable<string> Expanded(string path)
    {
        if (!path.Contains('*', StringComparison.Ordinal) || Path.Exists(path))
            return [path];
        string[] found =
        [
            .. Expanded(Path.GetDirectoryName(path) ?? "")
                .Where(folder => folder == "" || Directory.Exists(folder))
                .SelectMany(folder =>
                    Directory
                        .GetFileSystemEntries(folder == "" ? "." : folder, Path.GetFileName(path))
                        .Select(entry => Path.Join(folder, Path.GetFileName(entry)))
                )
                .Order(StringComparer.Ordinal),
        ];
        return found.Length > 0 ? found : [path];
    }
}
