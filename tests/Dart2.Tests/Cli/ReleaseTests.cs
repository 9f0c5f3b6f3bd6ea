using System.Text.Json.Nodes;

namespace Dart2.Tests;

/// <summary>Everything in tests/Release/1.0.0 was made by that release, and is never made again.</summary>
public class ReleaseTests : ToolTest
{
    public static TheoryData<string> Commands => [.. File.ReadLines(Released("commands.txt"))];

    [Theory]
    [MemberData(nameof(Commands))]
    public void TablesAreTheSameBytesAndSummariesKeepTheirFields(string line)
    {
        string[] parts = line.Split('\t');
        string[] files = [.. parts[1].Split(' ').Where(word => word.EndsWith(".tsv"))];
        string command = files.Aggregate(parts[1], (text, file) => text.Replace(file, "{}"));
        Outcome outcome = Run(command, [.. files.Select(Released)]);
        Assert.Equal(File.ReadAllText(Released(parts[0])), outcome.Output);

        string summary = Released(Path.ChangeExtension(parts[0], "json"));
        if (File.Exists(summary))
            AssertKeeps(JsonNode.Parse(File.ReadAllText(summary)), outcome.Json, "");
    }

    [Fact]
    public void AProgramWrittenForTheReleasePrintsTheSame() =>
        Assert.Equal(
            File.ReadAllText(Released("program.txt")).Trim(),
            ReleasedProgram.Run(Released("input.tsv")).Trim()
        );

    private static string Released(string name) => Path.Join(Paths.Root, "tests", "Release", "1.0.0", name);

    private static void AssertKeeps(JsonNode old, JsonNode now, string name)
    {
        Assert.True(old?.GetValueKind() == now?.GetValueKind(), $"'{name}' has changed its type or is gone.");
        if (name is "version" or "guarantee" or "warnings" or "notes")
            return;
        if (old is JsonObject fields)
            Assert.All(fields, field => AssertKeeps(field.Value, now[field.Key], field.Key));
        else if (old is JsonArray items)
            Assert.All(Enumerable.Range(0, items.Count), k => AssertKeeps(items[k], now[k], name));
        else
            Assert.Equal(old?.ToJsonString(), now?.ToJsonString());
    }
}
