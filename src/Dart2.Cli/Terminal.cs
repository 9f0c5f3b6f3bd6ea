using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Dart2.Cli;

/// <summary>The process's surroundings: its output, its messages, and what to undo if it is stopped.</summary>
internal sealed class Terminal(Stream output, TextWriter messages, bool interactive) : IDisposable
{
    private const int BrokenPipe = 32;
    private const int WindowsBrokenPipe = 109;
    private const int WindowsPipeClosing = 232;
    private const PosixSignal FileSizeLimit = (PosixSignal)25;
    private readonly List<IDisposable> signals = [];

    public Stream Output => output;

    public Dialect Dialect { get; set; } = Dialects.Shell;

    public ProgressLine Progress { get; } = new(interactive ? messages : null);

    /// <summary>Disposed if the process is interrupted.</summary>
    public IDisposable? OnInterrupt { get; set; }

    public static Terminal OfThisProcess()
    {
        var messages = new StreamWriter(Console.OpenStandardError(), new UTF8Encoding(false)) { AutoFlush = true };
        var terminal = new Terminal(OpenOutput(), messages, !Console.IsErrorRedirected)
        {
            Dialect = Dialects.OfThisProcess(),
        };
        foreach (
            PosixSignal signal in (PosixSignal[])
                [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, PosixSignal.SIGQUIT]
        )
        {
            terminal.signals.Add(PosixSignalRegistration.Create(signal, _ =>
                {
                    terminal.Progress.Stop();
                    terminal.OnInterrupt?.Dispose();
                }));
        }

        // Survive the signal, so that the write fails and is cleaned up like a full disk.
        if (!OperatingSystem.IsWindows())
            terminal.signals.Add(PosixSignalRegistration.Create(FileSizeLimit, context => context.Cancel = true));
        return terminal;
    }

    public static bool IsClosedPipe(IOException error) =>
        OperatingSystem.IsWindows()
            ? (error.HResult & 0xFFFF) is WindowsBrokenPipe or WindowsPipeClosing
            : error.HResult == BrokenPipe;

    public void Say(string line)
    {
        Progress.Stop();
        messages.WriteLine(line);
    }

    public void Dispose()
    {
        Progress.Dispose();
        signals.ForEach(signal => signal.Dispose());
    }

    /// <summary>The console's own stream hides a closed pipe, and would go on formatting rows for nobody.</summary>
    private static Stream OpenOutput()
    {
        if (OperatingSystem.IsWindows() || !Console.IsOutputRedirected)
            return Console.OpenStandardOutput();
        var pipe = new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, 0);
        return pipe.CanSeek ? Console.OpenStandardOutput() : pipe;
    }
}
