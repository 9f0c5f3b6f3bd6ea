namespace Dart2.IO;

/// <summary>The settings of options that no message of the library names.</summary>
internal static class OptionSettings
{
    public static Setting Alpha { get; } = new("alpha", nameof(AnalysisOptions.Alpha));
    public static Setting Seed { get; } = new("seed", nameof(AnalysisOptions.Seed));
    public static Setting AtlasOut { get; } = new("atlas-out", "option");
    public static Setting BenchmarkOrder { get; } = new("benchmark-order", "option");
    public static Setting Figure { get; } = new("figure", "option");
    public static Setting Json { get; } = new("json", "option");
    public static Setting MapOut { get; } = new("map-out", "option");
    public static Setting Quiet { get; } = new("quiet", "option");
    public static Setting Report { get; } = new("report", "option");
    public static Setting Threads { get; } = new("threads", "option");
}
