using System.CommandLine;
using System.Text;
using Dart2.IO;

namespace Dart2.Cli;

/// <summary>
/// What every command has: examples, --threads, --quiet, and outputs that appear whole or not at all.
/// </summary>
internal abstract class ToolCommand : Command, IProgress<Stage>
{
    private readonly Dictionary<Option, Setting> settings = [];
    private readonly Argument<string> input = new("INPUT")
    {
        Description =
            "A table (TSV, CSV, padded text, VCF, Excel or Parquet, packed or not), a NIfTI image, a surface map, or - "
            + "for standard input. With --tested there need be none.",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private bool silent;
    private bool pipeClosed;

    protected ToolCommand(string name, string description, Terminal terminal)
        : base(name, description)
    {
        Terminal = terminal;
        SetAction(parsed =>
        {
            object ValueOf(Option option) => parsed.GetResult(option)!.GetValueOrDefault<object>();
            var values = settings.Keys.Where(parsed.Has).ToDictionary(option => settings[option], ValueOf);
            Given = new(parsed.GetValue(input), values);
            silent = Given.Has(OptionSettings.Quiet);
            int threads = Given.Value<int?>(OptionSettings.Threads) ?? Environment.ProcessorCount;
            using IDisposable limit = Parallelism.Limit(threads);
            Execute(parsed);
        });
    }

    public abstract string[] Examples { get; }

    protected Terminal Terminal { get; }

    protected GivenOptions Given { get; private set; } = new(null, []);

    public void Report(Stage value)
    {
        if (value.Share is double share)
            Terminal.Progress.Report(share);
        else
            Stage(value.Name);
    }

    protected abstract void Execute(ParseResult parsed);

    protected static Action<Stream> Utf8(string text) => stream => stream.Write(Encoding.UTF8.GetBytes(text));

    /// <summary>Adds what the catalogue has for this command.</summary>
    protected void AddOptionsOf(Commands command)
    {
        if (Commands.WithInput.HasFlag(command))
            Arguments.Add(input);
        foreach (OptionEntry entry in Catalogue.All.Where(entry => entry.TakenBy.HasFlag(command)))
            settings[this.Add(entry)] = entry.Setting;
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
        var messages = diagnostics.ToLookup(one => one.Level, one => Terminal.Dialect.Spell(one.Text));
        if (!silent && !pipeClosed)
        {
            foreach (string line in summary.Concat(messages[DiagnosticLevel.Note].Select(note => "Note: " + note)))
                Terminal.Say(line);
        }

        foreach (string warning in messages[DiagnosticLevel.Warning])
            Terminal.Say("Warning: " + warning);
    }
}
