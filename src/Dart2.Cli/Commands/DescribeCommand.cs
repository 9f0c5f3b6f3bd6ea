using System.CommandLine;
using System.Text.Json.Nodes;
using Dart2.IO;

namespace Dart2.Cli;

/// <summary>
/// Tells the R and Python packages what the options of test take, and what a table's column names mean
/// (docs/formats.md). They then need no lists of their own, which would drift.
/// </summary>
internal sealed class DescribeCommand : Command
{
    public DescribeCommand(Command test)
        : base("describe", "Describe the options, and some column names, as JSON.")
    {
        Hidden = true;

        // Each name comes behind one more character, since it may be empty.
        Option<string[]> columns = this.With(new Option<string[]>("--column"));
        Option<string> output = this.With(new Option<string>("--json") { Required = true });
        SetAction(parsed =>
            File.WriteAllText(
                parsed.GetRequiredValue(output),
                Describe(test, [.. (parsed.GetValue(columns) ?? []).Select(word => word[1..])]).ToJsonString()
            )
        );
    }

    private static JsonObject Describe(Command test, string[] names)
    {
        static JsonArray Places(IEnumerable<int> columns) =>
            new([.. columns.Select(column => JsonValue.Create(column))]);
        return new()
        {
            ["options"] = new JsonObject(
                test.Options.Select(option =>
                    KeyValuePair.Create(Argument(option.AsSetting()), (JsonNode?)KindOf(option))
                )
            ),
            ["statistics"] = new JsonArray([
                .. KnownColumns
                    .Statistics(names)
                    .Select(one => new JsonObject { ["argument"] = Argument(one.Setting), ["column"] = one.Column }),
            ]),
            ["ids"] = Places(KnownColumns.Ids(names)),
            ["companions"] = Places(KnownColumns.Companions(names)),
            ["taxonomy"] = Places(KnownColumns.Taxonomy(names)),
        };
    }

    private static string Argument(Setting setting) => setting.Key.Replace('-', '_');

    private static string KindOf(Option option) =>
        option switch
        {
            Option<bool> => "switch",
            _ when InputOptions.NamesStatistic(option) => "statistic",
            { Name: "--terms" or "--factors" or "--numbers" or "--subject" } => "value",
            { HelpName: "COL" } => "column",
            { HelpName: "COL=VALUE" } => "condition",
            _ when option.TakesColumns() => "columns",
            { HelpName: ['F', 'I', 'L', 'E', ..] } => "file",
            _ => "value",
        };
}
