using System.Text.RegularExpressions;

namespace Dart2;

/// <summary>How one front end writes the settings that a message names.</summary>
/// <param name="write">Takes a setting, and its value if the message gives one.</param>
public sealed partial class Dialect(Func<Setting, string?, string> write)
{
    /// <summary>As the properties of the library's own types: <c>Method = bh</c>.</summary>
    public static Dialect Library { get; } =
        new((setting, value) => value is null ? setting.Property : $"{setting.Property} = {value}");

    /// <summary>The text with each setting written out.</summary>
    public string Spell(string text) => Mark().Replace(text, SpellOne);

    private string SpellOne(Match mark)
    {
        var setting = new Setting(mark.Groups["key"].Value, mark.Groups["property"].Value);
        return write(setting, mark.Groups["value"] is { Success: true } value ? value.Value : null);
    }

    [GeneratedRegex("\uE000(?<key>[a-z0-9-]+) (?<property>[A-Za-z0-9.]+)(=(?<value>[^\uE001]*))?\uE001")]
    private static partial Regex Mark();
}
