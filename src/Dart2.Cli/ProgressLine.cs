using System.Diagnostics;

namespace Dart2.Cli;

/// <summary>
/// One line that says what the run is doing. It appears after two seconds, on a terminal only, and is wiped at the end.
/// </summary>
internal sealed class ProgressLine(TextWriter? terminal) : IProgress<double>, IDisposable
{
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Lock gate = new();
    private readonly ManualResetEventSlim stopped = new();
    private Thread? painter;
    private string stage = "";
    private double share = double.NaN;
    private int shown;

    public void Stage(string name)
    {
        lock (gate)
        {
            stage = name;
            share = double.NaN;
        }
        if (terminal is null || painter is not null)
            return;

        // Its own thread, since the work keeps the pool busy.
        painter = new Thread(() =>
        {
            for (int wait = 2000; !stopped.Wait(wait); wait = 250)
                Paint();
        })
        {
            IsBackground = true,
        };
        painter.Start();
    }

    public void Report(double value)
    {
        lock (gate)
            share = value;
    }

    public void Stop()
    {
        lock (gate)
        {
            stopped.Set();
            if (shown > 0)
                terminal?.Write($"\r{new string(' ', shown)}\r");
            shown = 0;
        }
    }

    public void Dispose()
    {
        Stop();
        painter?.Join();
        stopped.Dispose();
    }

    private void Paint()
    {
        lock (gate)
        {
            if (stopped.IsSet)
                return;
            string line =
                $"{stage}{(double.IsNaN(share) ? "" : $": {100 * share:0}%")} ({clock.Elapsed.TotalSeconds:0} s)";
            terminal?.Write("\r" + line.PadRight(shown));
            shown = Math.Max(shown, line.Length);
        }
    }
}
