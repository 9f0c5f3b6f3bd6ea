using System.Diagnostics;

namespace Dart2.Benchmarks;

/// <summary>The wall time, peak resident memory and processor time of a whole process.</summary>
internal sealed record Cost(double Seconds, double Megabytes, double ProcessorSeconds)
{
    public string Time =>
        Seconds < 1 ? $"{1000 * Seconds:0} ms"
        : Seconds < 10 ? $"{Seconds:0.00} s"
        : $"{Seconds:0.0} s";

    public string Memory => $"{Megabytes:N0} MB";

    /// <summary>
    /// Runs the commands in turn, round after round, so that a change in the machine's mood falls on all alike.
    /// </summary>
    public static Cost[] Medians(int rounds, string output, params string[][] commands)
    {
        Cost[][] runs =
        [
            .. Enumerable.Range(0, rounds).Select(_ => Array.ConvertAll(commands, command => Fresh(output, command))),
        ];
        double Median(int command, Func<Cost, double> of) =>
            runs.Select(round => of(round[command])).Order().ElementAt(rounds / 2);
        return
        [
            .. commands.Select(
                (_, k) =>
                    new Cost(
                        Median(k, cost => cost.Seconds),
                        Median(k, cost => cost.Megabytes),
                        Median(k, cost => cost.ProcessorSeconds)
                    )
            ),
        ];
    }

    public static Cost Once(string[] command)
    {
        Console.Error.WriteLine(string.Join(' ', command));
        var start = new ProcessStartInfo("/usr/bin/time", ["-f", "%M %U %S", .. command])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        var clock = Stopwatch.StartNew();
        using Process process = Process.Start(start)!;
        Task<string> output = process.StandardOutput.ReadToEndAsync();
        string messages = process.StandardError.ReadToEnd();
        double seconds = clock.Elapsed.TotalSeconds;
        process.WaitForExit();
        if (process.ExitCode != 0)
            throw new InvalidOperationException($"{command[0]} failed.\n{output.Result}{messages}");
        double[] used = Array.ConvertAll(messages.TrimEnd().Split('\n')[^1].Split(' '), double.Parse);
        return new Cost(seconds, used[0] * 1024 / 1e6, used[1] + used[2]);
    }

    /// <summary>Replacing a large file takes time of its own, so no run finds one in its way.</summary>
    private static Cost Fresh(string output, string[] command)
    {
        File.Delete(output);
        return Once(command);
    }
}
