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
    public DescribeCommand()
        : base("describe", "Describe the options, and some column names, as JSON.")
    {
        Hidden = true;

        // Each name comes behind one more character, since it may be empty.
        var columns = new Option<string[]>("--column");
        var output = new Option<string>("--json") { Required = true };
        Options.Add(columns);
        Options.Add(output);
        SetAction(parsed =>
        {
            string[] names = [.. (parsed.GetValue(columns) ?? []).Select(word => word[1..])];
            File.WriteAllText(parsed.GetRequiredValue(output), Describe(names).ToJsonString());
        });
    }

    private static JsonObject Describe(string[] names)
    {
        static JsonArray Places(IEnumerable<int> columns) =>
            new([.. columns.Select(column => JsonValue.Create(column))]);
        var arguments = Catalogue.All.Where(entry => entry.TakenBy.HasFlag(Commands.Test) && !entry.IsShellOnly);
        return new()
        {
            ["options"] = new JsonObject(
                arguments.Select(entry => KeyValuePair.Create(Argument(entry.Setting), (JsonNode?)Described(entry)))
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

    private static JsonObject Described(OptionEntry entry) =>
        new()
        {
            // The packages pass the names of the design's columns on as they are.
            ["kind"] = (entry.Takes.Kind == OptionKind.DesignColumns ? OptionKind.Value : entry.Takes.Kind).Spell(),
            ["type"] = entry.Takes.Plain,
            ["shape"] = entry.Takes.Shape,
            ["help"] = entry.Description,
        };
}
