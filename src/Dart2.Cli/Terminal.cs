using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Dart2.Cli;

/// <summary>The process's surroundings: its output, its messages, and what to undo if it is stopped.</summary>
internal sealed class Terminal(Stream output, TextWriter messages, bool interactive) : IDisposable
{
    private const int WindowsOutput = -11;
    private const int BrokenPipe = 32;
    private const int WindowsBrokenPipe = 109;
    private const int WindowsPipeClosing = 232;
    private const PosixSignal FileSizeLimit = (PosixSignal)25;
    private readonly List<IDisposable> signals = [];

    public Stream Output => output;

    public Dialect Dialect { get; set; } = Dialects.Shell;

    /// <summary>What a package's user would call the input, where it has no file of its own.</summary>
    public string? Title { get; init; }

    /// <summary>The call as a package's user typed it.</summary>
    public string? Call { get; init; }

    /// <summary>The contrast that a package's fitted object tested.</summary>
    public string? Contrast { get; init; }

    /// <summary>The width of the console that shows the messages. Null if they go to a file or a program.</summary>
    public int? Width { get; private init; }

    /// <summary>False where the command runs inside another program, whose memory is not its to tidy.</summary>
    public bool OwnsProcess { get; init; } = true;

    public ProgressLine Progress { get; } = new(interactive ? messages : null);

    /// <summary>Disposed if the process is interrupted.</summary>
    public IDisposable? OnInterrupt { get; set; }

    public static Terminal OfThisProcess()
    {
        var messages = new StreamWriter(
            Legible(Console.OpenStandardError, Console.IsErrorRedirected),
            new UTF8Encoding(false)
        )
        {
            AutoFlush = true,
        };
        var terminal = new Terminal(OpenOutput(), messages, !Console.IsErrorRedirected)
        {
            Dialect = Dialects.Named(Environment.GetEnvironmentVariable("DART2_DIALECT")),
            Width = Console.IsErrorRedirected ? null : ConsoleWidth(),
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

    /// <summary>A stage leaves a few huge arrays behind. Giving their pages back costs milliseconds.</summary>
    public void FreeMemory()
    {
        if (OwnsProcess && GC.GetTotalMemory(forceFullCollection: false) > 64 << 20)
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
    }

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
    public static Stream OpenOutput()
    {
        nint handle = OperatingSystem.IsWindows() ? GetStdHandle(WindowsOutput) : 1;
        if (!Console.IsOutputRedirected || handle is 0 or -1)
            return Legible(Console.OpenStandardOutput, Console.IsOutputRedirected);
        var pipe = new FileStream(new SafeFileHandle(handle, ownsHandle: false), FileAccess.Write, 0);
        return pipe.CanSeek ? Console.OpenStandardOutput() : pipe;
    }

    /// <summary>Windows can measure a console only through standard output.</summary>
    private static int? ConsoleWidth()
    {
        const int Narrowest = 50;
        const int Widest = 120;
        return OperatingSystem.IsWindows() && Console.IsOutputRedirected ? null
            : Console.WindowWidth is >= Narrowest and var width ? Math.Min(width - 1, Widest)
            : null;
    }

    /// <summary>
    /// A Windows console would read UTF-8 in its own code page. UTF-16 it shows as it is, and stays unchanged.
    /// </summary>
    private static Stream Legible(Func<Stream> open, bool isRedirected)
    {
        if (!OperatingSystem.IsWindows() || isRedirected)
            return open();
        Console.OutputEncoding = Encoding.Unicode;
        return Encoding.CreateTranscodingStream(open(), Encoding.Unicode, Encoding.UTF8);
    }

    [DllImport("kernel32")]
    private static extern nint GetStdHandle(int which);
}
