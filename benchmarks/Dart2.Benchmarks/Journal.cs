namespace Dart2.Benchmarks;

/// <summary>
/// Keeps each row as it is measured, so that a long part can be stopped and go on. New code starts afresh.
/// </summary>
internal sealed class Journal(Workspace workspace)
{
    private readonly string folder = Directory
        .CreateDirectory(
            workspace.Scratch(
                $"rows {typeof(Analysis).Module.ModuleVersionId:N} {typeof(Journal).Module.ModuleVersionId:N}"
            )
        )
        .FullName;

    /// <summary>The labels, and then the cells that were measured for them in this table.</summary>
    public string[] Row(string table, string[] labels, Func<IEnumerable<string>> measure)
    {
        string name = string.Join(" | ", [table, .. labels]);
        string path = Path.Join(folder, $"{TieBreaker.Hash(System.Text.Encoding.UTF8.GetBytes(name)):x}");
        if (!File.Exists(path))
            File.WriteAllLines(path, [.. measure()]);
        string[] cells = File.ReadAllLines(path);
        Console.Error.WriteLine($"{name} | {string.Join(" | ", cells)}");
        return [.. labels, .. cells];
    }
}
