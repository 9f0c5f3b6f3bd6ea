using System.Text;

namespace Dart2.Cli;

/// <summary>
/// A run on behalf of the R or Python package (docs/formats.md). The arguments come in a file, so that no shell or code
/// page can change them, and the answers go back as lines, each of which starts with its kind.
/// </summary>
internal sealed class PackageJob : TextWriter
{
    private readonly Stream caller = Terminal.OpenOutput();
    private readonly Lock gate = new();

    public override Encoding Encoding => Encoding.UTF8;

    /// <summary>Runs the job in a folder, and leaves its files there.</summary>
    public static int Run(string folder)
    {
        Directory.SetCurrentDirectory(folder);
        string[] words = File.ReadAllText("job").Split('\0')[..^1];
        using var job = new PackageJob();
        using var terminal = new Terminal(Stream.Null, job, interactive: true)
        {
            Dialect = Dialects.Named(words[0]),
            Title = words[1],
            Call = words[2],
            Contrast = words[3] is "" ? null : words[3],
        };

        // R can be interrupted only between lines. A line that cannot be sent shows that the caller has gone.
        var heartbeat = new Thread(() =>
        {
            for (; ; Thread.Sleep(100))
                job.Send("alive", "");
        })
        {
            IsBackground = true,
        };
        heartbeat.Start();
        int code = CommandLine.Run(words[4..], terminal);
        job.Send("status", $"{code}");
        return code;
    }

    /// <summary>The progress line is all that is written without a line break.</summary>
    public override void Write(string? value) => Send("progress", value?.Trim() ?? "");

    public override void WriteLine(string? value)
    {
        foreach (string line in (value ?? "").Split('\n', '\r'))
            Send("message", line);
    }

    private void Send(string kind, string text)
    {
        try
        {
            lock (gate)
                caller.Write(Encoding.GetBytes($"{kind} {text}\n"));
        }
        catch (IOException)
        {
            Environment.Exit(1);
        }
    }
}
