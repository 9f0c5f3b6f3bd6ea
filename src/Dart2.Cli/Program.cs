using System.Runtime;
using Dart2.Cli;

GCSettings.LatencyMode = GCLatencyMode.Batch;
if (args.Length == 0 && Environment.GetEnvironmentVariable("DART2_JOB") is { Length: > 0 } folder)
    return PackageJob.Run(folder);
using Terminal terminal = Terminal.OfThisProcess();

// The runtime's own threads can run out of memory too, where no caller could catch it.
AppDomain.CurrentDomain.UnhandledException += (_, crash) =>
{
    terminal.OnInterrupt?.Dispose();
    Environment.Exit(CommandLine.Fail((Exception)crash.ExceptionObject, terminal));
};
return CommandLine.Run(args, terminal);
