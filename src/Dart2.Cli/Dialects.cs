using System.Globalization;
using System.Text.RegularExpressions;
using Dart2.IO;

namespace Dart2.Cli;

/// <summary>How messages name the settings: as options, or as the arguments of the R and Python packages.</summary>
internal static partial class Dialects
{
    public static Dialect Shell { get; } =
        new((setting, value) => value is null ? $"--{setting.Key}" : $"--{setting.Key} {value}");

    public static Dialect Named(string? language) =>
        language switch
        {
            "r" => OfArguments(" = ", "TRUE"),
            "python" => OfArguments("=", "True"),
            _ => Shell,
        };

    /// <summary>Marks the options in the parser's own messages, which name them outright.</summary>
    public static string MarkOptions(string message) =>
        OptionName().Replace(message, match => new Setting(match.Groups[1].Value, "option").ToString());

    private static Dialect OfArguments(string equals, string truth) =>
        new(
            (setting, value) =>
            {
                string name = setting.Key.Replace('-', '_');
                if (setting == Setting.Where)
                    return "a subset of the rows";
                if (setting == Setting.Method && value is not null)
                    return value == "weighted" ? "`weighted_bh()`" : $"`dart2(method{equals}\"{value}\")`";
                if (
                    Catalogue.All.Any(entry =>
                        entry.Setting.Key == setting.Key
                        && entry is { Takes.Kind: OptionKind.Switch, IsShellOnly: false }
                    )
                )
                    return $"`{name}{equals}{truth}`";
                bool isBare = value is "N" or "N,D" || double.TryParse(value, CultureInfo.InvariantCulture, out _);
                bool isPlaceholder = value is "COL" or "COL,COL" or "X,Y" or "CHROM,POS" or "FILE";
                return value is null || isPlaceholder
                    ? $"`{name}`"
                    : $"`{name}{equals}{(isBare ? value : $"\"{value}\"")}`";
            }
        );

    [GeneratedRegex("(?<![\\w-])--([a-z][a-z0-9-]*)")]
    private static partial Regex OptionName();
}
