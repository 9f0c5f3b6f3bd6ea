namespace Dart2.Tests;

internal static class Paths
{
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    public static string Reference(string name) => Path.Join(Root, "tests", "Dart2.Tests", "Reference", name);

    /// <summary>
    /// A file of the public data, which is not in the repository. The test is skipped if it is absent.
    /// </summary>
    public static string Data(string name)
    {
        string path = Path.GetFullPath(
            Path.Join(Environment.GetEnvironmentVariable("DART2_DATA") ?? Path.Join(Root, "..", "shared", "data"), name)
        );
        Assert.SkipUnless(Path.Exists(path), $"The public data file {name} is absent. See docs/development.md.");
        return path;
    }

    private static string FindRoot(string folder) =>
        File.Exists(Path.Join(folder, "dart2.slnx")) ? folder : FindRoot(Path.GetDirectoryName(folder));
}
