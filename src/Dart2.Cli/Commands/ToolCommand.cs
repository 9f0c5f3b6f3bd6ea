using System.CommandLine;
using System.Text;
using Dart2.IO;

namespace Dart2.Cli;

/// <summary>
/// What every command has: examples, --threads, --quiet, and outputs that appear whole or not at all.
/// </summary>
internal abstract class ToolCommand : Command, IProgress<Stage>
{
    private readonly Option<int?> threads;
    private readonly Option<bool> quiet;
    private bool silent;
    private bool pipeClosed;

    protected ToolCommand(string name, string description, Terminal terminal)
        : base(name, description)
    {
        Terminal = terminal;
        threads = this.Value(
            "--threads",
            Flags.Whole("N", 1, int.MaxValue),
            "Threads to use. It changes no result. Default: every core."
        );
        quiet = this.Switch("--quiet", "Print only warnings and errors.");
        SetAction(parsed =>
        {
            silent = parsed.GetValue(quiet);
            using IDisposable limit = Parallelism.Limit(parsed.GetValue(threads) ?? Environment.ProcessorCount);
            Execute(parsed);
        });
    }

    public abstract string[] Examples { get; }

    protected Terminal Terminal { get; }

    public void Report(Stage value)
    {
        if (value.Share is double share)
            Terminal.Progress.Report(share);
        else
            Stage(value.Name);
    }

    protected abstract void Execute(ParseResult parsed);

    protected static Action<Stream> Utf8(string text) => stream => stream.Write(Encoding.UTF8.GetBytes(text));

    /// <summary>Lists --threads and --quiet after the command's own options.</summary>
    protected void ListCommonOptionsLast()
    {
        foreach (Option option in (Option[])[threads, quiet])
        {
            Options.Remove(option);
            Options.Add(option);
        }
    }

    protected OutputFiles OpenOutputs(IEnumerable<string> inputs)
    {
        var outputs = new OutputFiles(inputs, Terminal.Output);
        Terminal.OnInterrupt = outputs;
        return outputs;
    }

    protected void Stage(string name)
    {
        if (!silent)
            Terminal.Progress.Stage(name);
        Terminal.FreeMemory();
    }

    /// <summary>A reader that stops early, as head does, still leaves the other outputs whole.</summary>
    protected void Write(OutputFiles outputs, string? path, Action<Stream> write)
    {
        if (path is null or "-" && !Console.IsOutputRedirected)
            Terminal.Progress.Stop();
        try
        {
            outputs.Write(path, write);
        }
        catch (IOException error) when (Terminal.IsClosedPipe(error))
        {
            pipeClosed = true;
        }
    }

    protected void Conclude(IEnumerable<string> summary, IEnumerable<Diagnostic> diagnostics)
    {
        ILookup<DiagnosticLevel, string> messages = diagnostics.ToLookup(
            one => one.Level,
            one => Terminal.Dialect.Spell(one.Text)
        );
        if (!silent && !pipeClosed)
        {
            foreach (string line in summary.Concat(messages[DiagnosticLevel.Note].Select(note => "Note: " + note)))
                Terminal.Say(line);
        }

        foreach (string warning in messages[DiagnosticLevel.Warning])
            Terminal.Say("Warning: " + warning);
    }
}
