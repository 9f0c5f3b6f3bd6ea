namespace Dart2.Cli;

/// <summary>How messages name the settings.</summary>
internal static class Dialects
{
    public static Dialect Shell { get; } =
        new((setting, value) => value is null ? $"--{setting.Key}" : $"--{setting.Key} {value}");
}
