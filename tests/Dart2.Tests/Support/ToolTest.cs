using System.Text;
using System.Text.Json.Nodes;
using Dart2.Cli;

namespace Dart2.Tests;

internal sealed record Outcome(int Code, string Output, string Messages, JsonNode Json)
{
    public Tsv Table => new(Output);

    public string[] Codes =>
        [
            .. Json["diagnostics"]
                .AsArray()
                .Where(one => (string)one["level"] == "warning")
                .Select(one => (string)one["code"]),
        ];

    public int Rejected => (int)Json["rejected"];

    public string Warnings => string.Join('\n', Json["warnings"].AsArray().Select(warning => (string)warning));
}

/// <summary>Runs the command line in this process, in a folder of its own.</summary>
public abstract class ToolTest : IDisposable
{
    protected string Folder { get; } = Directory.CreateTempSubdirectory("dart2-test-").FullName;

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected string PathOf(string name) => Path.Join(Folder, name);

    protected string Write(string text, string name = "input.tsv") => Write(Encoding.UTF8.GetBytes(text), name);

    protected string Write(byte[] bytes, string name = "input.tsv")
    {
        File.WriteAllBytes(PathOf(name), bytes);
        return PathOf(name);
    }

    /// <summary>The words of <paramref name="command"/>, with each {} replaced by the next path.</summary>
    private protected static Outcome Try(string command, params string[] paths)
    {
        var queue = new Queue<string>(paths);
        using var output = new MemoryStream();
        using var messages = new StringWriter();
        using var terminal = new Terminal(output, messages, interactive: false) { OwnsProcess = false };
        int code = CommandLine.Run(
            [
                .. command
                    .Split(' ', StringSplitOptions.RemoveEmptyEntries)
                    .Select(word => word == "{}" ? queue.Dequeue() : word),
            ],
            terminal
        );
        return new Outcome(code, Encoding.UTF8.GetString(output.ToArray()), messages.ToString(), null);
    }

    private protected Outcome Run(string command, params string[] paths)
    {
        bool summarised = command.StartsWith("test") || command.StartsWith("compare");
        Outcome outcome = summarised
            ? Try(command + " --json {}", [.. paths, PathOf("summary.json")])
            : Try(command, paths);
        Assert.True(outcome.Code == 0, outcome.Messages);
        return summarised ? outcome with { Json = JsonNode.Parse(File.ReadAllText(PathOf("summary.json"))) } : outcome;
    }

    /// <summary>Exit 2, a message with all the |-separated <paramref name="phrases"/>, and nothing written.</summary>
    protected void Refused(string phrases, string command, params string[] paths)
    {
        string[] before = Directory.GetFileSystemEntries(Folder);
        Outcome outcome = command.Contains("--out")
            ? Try(command, paths)
            : Try(command + " --out {}", [.. paths, PathOf("refused.tsv")]);
        Assert.True(outcome.Code == 2, $"Exit {outcome.Code}: {outcome.Messages}");
        Assert.All(phrases.Split('|'), phrase =>
            Assert.True(outcome.Messages.Contains(phrase), $"No '{phrase}' in: {outcome.Messages}")
        );
        Assert.Equal(before, Directory.GetFileSystemEntries(Folder));
    }
}
