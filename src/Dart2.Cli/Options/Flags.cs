using System.CommandLine;
using Dart2.IO;

namespace Dart2.Cli;

/// <summary>Makes the parser's options, so that every command checks values and words errors alike.</summary>
internal static class Flags
{
    public static Option Add(this Command command, OptionEntry entry) =>
        entry.Takes.Kind == OptionKind.Switch
            ? command.Add<bool>($"--{entry.Setting.Key}", entry.Takes, entry.Description, entry.Aliases)
            : command.Add<object>($"--{entry.Setting.Key}", entry.Takes, entry.Description, entry.Aliases);

    public static Option<string> Text(this Command command, string name, string shape, string help) =>
        command.Add<string>(name, Takes.Name(shape), help);

    public static Option<T?> Value<T>(this Command command, string name, Reader<T> reader, string help)
        where T : struct => command.Add<T?>(name, Takes.One(reader), help);

    public static Option<T[]> List<T>(
        this Command command,
        string name,
        Reader<T> reader,
        string help,
        params string[] aliases
    ) => command.Add<T[]>(name, Takes.List(reader), help, aliases);

    public static bool Has(this ParseResult parsed, Option option) => parsed.GetResult(option) is { Implicit: false };

    private static Option<T> Add<T>(
        this Command command,
        string name,
        Takes takes,
        string help,
        params string[] aliases
    )
    {
        var option = new Option<T>(name, aliases)
        {
            HelpName = takes.Shape,
            Description = help,
            Arity =
                takes.Kind == OptionKind.Switch ? ArgumentArity.Zero
                : takes.MayRepeat ? ArgumentArity.OneOrMore
                : ArgumentArity.ExactlyOne,
            AllowMultipleArgumentsPerToken = takes.HasSeveralWords,
            CustomParser = result =>
            {
                try
                {
                    return (T)takes.Read([.. result.Tokens.Select(token => token.Value)]);
                }
                catch (FormatException error)
                {
                    result.AddError($"{name} {error.Message}");
                    return default;
                }
            },
        };
        command.Options.Add(option);
        return option;
    }
}
