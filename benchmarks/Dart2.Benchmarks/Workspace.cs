namespace Dart2.Benchmarks;

internal sealed class MissingDataException(string name)
    : Exception($"the public data file {name} is absent. See docs/development.md.");

/// <summary>The checkout, the builds under test, and a scratch folder for generated inputs.</summary>
internal sealed class Workspace
{
    public string Root { get; } = FindRoot(AppContext.BaseDirectory);

    public string Native => field ??= Publish("native", "-p:PublishAot=true");

    public string Managed => field ??= Publish("managed");

    public Journal Journal => field ??= new(this);

    public static string Machine
    {
        get
        {
            string model = File.ReadLines("/proc/cpuinfo")
                .FirstOrDefault(line => line.StartsWith("model name"))
                ?.Split(':')[1]
                .Trim()
                ?? "unknown";
            double memory = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / (double)(1 << 30);
            return $"Measured on {Environment.ProcessorCount} cores ({model}) with {Math.Ceiling(memory)} GiB, .NET "
                + $"{Environment.Version}.";
        }
    }

    public string Scratch(string name) =>
        Path.Join(Directory.CreateDirectory(Path.Join(Root, "artifacts", "benchmarks")).FullName, name);

    public string Peer(string script) => Path.Join(Root, "benchmarks", "Dart2.Benchmarks", "Peers", script);

    public string PublicData(string name)
    {
        string path = Path.Join(
            Environment.GetEnvironmentVariable("DART2_DATA") ?? Path.Join(Root, "..", "shared", "data"),
            name
        );
        return File.Exists(path) ? path : throw new MissingDataException(name);
    }

    /// <summary>A generated input, which is kept for later runs.</summary>
    public string Input(string name, Action<TextWriter, RandomStream> write)
    {
        string path = Scratch(name);
        if (File.Exists(path))
            return path;
        using (var writer = new StreamWriter(path + ".part", false, new System.Text.UTF8Encoding(false), 1 << 20))
            write(writer, new RandomStream(1));
        File.Move(path + ".part", path);
        return path;
    }

    private static string FindRoot(string folder) =>
        File.Exists(Path.Join(folder, "dart2.slnx")) ? folder : FindRoot(Path.GetDirectoryName(folder)!);

    private string Publish(string name, params string[] options)
    {
        Cost.Once(["dotnet", "publish", Path.Join(Root, "src", "Dart2.Cli"), "-o", Scratch(name), .. options]);
        return Path.Join(Scratch(name), "dart2");
    }
}
