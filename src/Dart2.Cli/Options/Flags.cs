using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;

namespace Dart2.Cli;

/// <summary>Reads one word of an option. Null if it is not what <paramref name="Expected"/> describes.</summary>
internal sealed record Reader<T>(string Shape, string Expected, Func<string, T?> Read)
    where T : struct;

/// <summary>
/// Makes options and adds them to a command, so that every command checks values and words errors alike.
/// </summary>
internal static class Flags
{
    public static Reader<double> Alpha { get; } =
        Real("A", "a number between 0 and 1, such as 0.05", value => value is > 0 and < 1);

    public static Reader<double> Misleading { get; } =
        Real("TAU", "a number from 0 to 1", value => value is >= 0 and <= 1);

    public static Reader<long> Count { get; } =
        new("N", "a whole number, such as 20000 or 1e6", word =>
            TryParse(word, out double value) && value is >= 1 and < 1e18 && double.IsInteger(value) ? (long)value : null
        );

    public static Reader<int> Layers { get; } = Whole("L", 1, TreeOptions.MostLayers);

    public static Reader<int> Seed { get; } = Whole("N", int.MinValue, int.MaxValue);

    public static Reader<int> Whole(string shape, int least, int most) =>
        new(
            shape,
            most == int.MaxValue
                ? $"a whole number{(least < 0 ? "" : $", {least} or more")}"
                : $"a whole number from {least} to {most}",
            word =>
                int.TryParse(word, CultureInfo.InvariantCulture, out int value) && value >= least && value <= most
                    ? value
                    : null
        );

    public static Reader<double> Real(string shape, string expected, Func<double, bool> allowed) =>
        new(shape, expected, word => TryParse(word, out double value) && allowed(value) ? value + 0.0 : null);

    public static Reader<T> Choice<T>(params T[] only)
        where T : struct, Enum
    {
        T[] values = only.Length > 0 ? only : Enum.GetValues<T>();
        string[] words = Array.ConvertAll(values, value => value.Spell());
        return new(string.Join('|', words), "one of " + string.Join(", ", words), word =>
            Array.IndexOf(words, word.ToLowerInvariant()) is >= 0 and var k ? values[k] : null
        );
    }

    public static Option<string> Text(this Command command, string name, string shape, string description) =>
        command.With(new Option<string>(name) { HelpName = shape, Description = description });

    public static Option<bool> Switch(this Command command, string name, string description) =>
        command.With(new Option<bool>(name) { Description = description, Arity = ArgumentArity.Zero });

    public static Option<T?> Value<T>(this Command command, string name, Reader<T> reader, string description)
        where T : struct =>
        command.With(
            new Option<T?>(name)
            {
                HelpName = reader.Shape,
                Description = description,
                CustomParser = result => Read(result, name, reader, result.Tokens[0].Value),
            }
        );

    /// <summary>A list written with commas. It is empty if the option is absent.</summary>
    public static Option<T[]> List<T>(
        this Command command,
        string name,
        Reader<T> reader,
        string description,
        params string[] aliases
    )
        where T : struct =>
        command.With(
            new Option<T[]>(name, aliases)
            {
                HelpName = reader.Shape + ",...",
                Description = description,
                CustomParser = result =>
                    [
                        .. result
                            .Tokens.SelectMany(token => token.Value.Split(','))
                            .Select(word => Read(result, name, reader, word) ?? default),
                    ],
            }
        );

    public static T With<T>(this Command command, T option)
        where T : Option
    {
        command.Options.Add(option);
        return option;
    }

    public static bool TakesColumns(this Option option) =>
        option.HelpName is ['C', 'O', 'L', ..] or ['C', 'H', 'R', ..] or ['X', '[', ..];

    public static Setting AsSetting(this Option option) => new(option.Name[2..], "option");

    public static bool Has(this ParseResult parsed, Option option) => parsed.GetResult(option) is { Implicit: false };

    /// <summary>The one option of a kind that was given, if any.</summary>
    public static T? OneOf<T>(this ParseResult parsed, IEnumerable<T> options)
        where T : Option =>
        options.Where(parsed.Has).ToArray() switch
        {
            [] => null,
            [var only] => only,
            var several => throw new InputException(
                $"{string.Join(" and ", several.Select(option => option.AsSetting()))} cannot be used together. Give "
                    + "one of them."
            ),
        };

    public static bool TryParse(string word, out double value)
    {
        string spelt = word.Replace('\u2212', '-').ToUpperInvariant();
        spelt = spelt.EndsWith("INF", StringComparison.Ordinal) ? spelt + "INITY" : spelt;
        return double.TryParse(spelt, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
    }

    private static T? Read<T>(ArgumentResult result, string name, Reader<T> reader, string word)
        where T : struct
    {
        T? value = reader.Read(word.Trim());
        if (value is null)
            result.AddError($"{name} takes {reader.Expected}, not {InputException.Quote(word)}.");
        return value;
    }
}
