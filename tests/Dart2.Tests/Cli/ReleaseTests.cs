using System.Text.Json.Nodes;

namespace Dart2.Tests;

/// <summary>Everything in a folder of tests/Release was made by that release, and is never made again.</summary>
public class ReleaseTests : ToolTest
{
    private static readonly string[] Releases = ["1.0.0", "2.0.0"];

    public static TheoryData<string, string> Commands =>
        [
            .. from release in Releases
            from line in File.ReadLines(Released(release, "commands.txt"))
            select (release, line),
        ];

    [Theory]
    [MemberData(nameof(Commands))]
    public void TablesAreTheSameBytesAndSummariesKeepTheirFields(string release, string line)
    {
        string[] parts = line.Split('\t');
        Outcome outcome = RunOn(release, parts[1]);
        Assert.Equal(File.ReadAllText(Released(release, parts[0])), outcome.Output);

        string summary = Released(release, Path.ChangeExtension(parts[0], "json"));
        if (File.Exists(summary))
            AssertKeeps(JsonNode.Parse(File.ReadAllText(summary)), outcome.Json, "", sameValues: true);
    }

    [Fact]
    public void WeightsFromAMatrixKeepTheFieldsOfTheirSummary() =>
        AssertKeeps(
            JsonNode.Parse(File.ReadAllText(Released("2.0.0", "weighted-data.json"))),
            RunOn(
                "2.0.0",
                "test input.tsv --order rank --method weighted --data matrix.tsv --design samples.tsv --covariates depth"
            ).Json,
            "",
            sameValues: false
        );

    [Fact]
    public void AProgramWrittenForTheFirstReleasePrintsTheSame() =>
        Assert.Equal(
            File.ReadAllText(Released("1.0.0", "program.txt")).Trim(),
            ReleasedProgram.Run(Released("1.0.0", "input.tsv")).Trim()
        );

    [Fact]
    public void AProgramWrittenForTheSecondReleasePrintsTheSame() =>
        Assert.Equal(
            File.ReadAllText(Released("2.0.0", "program.txt")).Trim(),
            ReleasedProgram2.Run(Released("2.0.0", "")).Trim()
        );

    private Outcome RunOn(string release, string command)
    {
        string[] files = [.. command.Split(' ').Where(word => word.EndsWith(".tsv") || word.EndsWith(".d2c"))];
        return Run(
            files.Aggregate(command, (text, file) => text.Replace(file, "{}")),
            [.. files.Select(file => Released(release, file))]
        );
    }

    private static string Released(string release, string name) =>
        Path.Join(Paths.Root, "tests", "Release", release, name);

    private static void AssertKeeps(JsonNode old, JsonNode now, string name, bool sameValues)
    {
        Assert.True(old?.GetValueKind() == now?.GetValueKind(), $"'{name}' has changed its type or is gone.");
        if (name is "version" or "guarantee" or "warnings" or "notes" or "message")
            return;
        if (old is JsonObject fields)
            Assert.All(fields, field => AssertKeeps(field.Value, now[field.Key], field.Key, sameValues));
        else if (old is JsonArray items)
            Assert.All(Enumerable.Range(0, items.Count), k => AssertKeeps(items[k], now[k], name, sameValues));
        else if (sameValues)
            Assert.Equal(old?.ToJsonString(), now?.ToJsonString());
    }
}
