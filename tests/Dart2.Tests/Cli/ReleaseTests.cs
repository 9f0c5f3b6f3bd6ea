using System.Text.Json.Nodes;

namespace Dart2.Tests;

/// <summary>Everything in a folder of tests/Release was made by that release, and is never made again.</summary>
public class ReleaseTests : ToolTest
{
    private static readonly string[] Releases = ["1.0.0", "2.0.0", "2.1.0"];

    public static TheoryData<string, string> Commands =>
        [
            .. from release in Releases
            from line in File.ReadLines(Released(release, "commands.txt"))
            select (release, line),
        ];

    [Theory]
    [MemberData(nameof(Commands))]
    public void TablesAreTheSameAndSummariesKeepTheirFields(string release, string line)
    {
        string[] parts = line.Split('\t');
        Outcome outcome = RunOn(release, parts[1]);
        bool hasRotations = parts[1].Contains("--data");
        if (hasRotations)
            AssertNearlySame(Tsv.Read(Released(release, parts[0])), outcome.Table);
        else
            AssertSameText(File.ReadAllText(Released(release, parts[0])), outcome.Output);

        string summary = Released(release, Path.ChangeExtension(parts[0], "json"));
        if (File.Exists(summary))
            AssertKeeps(JsonNode.Parse(File.ReadAllText(summary)), outcome.Json, "", sameValues: !hasRotations);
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
    public void AProgramWrittenForTheSecondReleasePrintsTheSame()
    {
        string[] old = File.ReadAllText(Released("2.0.0", "program.txt")).Trim().Split('\n');
        string[] now = ReleasedProgram2.Run(Released("2.0.0", "")).Trim().Split('\n');

        // The later lines rest on the rotations of a matrix, which no longer follow the order of its samples.
        Assert.Equal(old[..3], now[..3]);
        AssertSameText(string.Join('\n', old[3..]), string.Join('\n', now[3..]), tolerance: 0.1);
    }

    [Fact]
    public void AProgramWrittenForRelease21PrintsTheSame() =>
        AssertSameText(
            File.ReadAllText(Released("2.1.0", "program.txt")),
            ReleasedProgram21.Run(Released("2.1.0", ""))
        );

    /// <summary>Word for word, but platforms differ in the last digits of a number.</summary>
    private static void AssertSameText(string old, string now, double tolerance = 1e-9)
    {
        string[][] words = [.. new[] { old, now }.Select(text => text.Split('\t', '\n', ' '))];
        Assert.Equal(words[0].Length, words[1].Length);
        foreach ((string was, string word) in words[0].Zip(words[1]).Where(pair => pair.First != pair.Second))
            Assert.True(
                double.TryParse(was, out double a)
                    && double.TryParse(word, out double b)
                    && Math.Abs(a - b) <= tolerance * Math.Abs(a),
                $"'{was}' has become '{word}'."
            );
    }

    /// <summary>The rotations no longer follow the order of the samples, which moves a few discoveries, as another seed does (docs/upgrading.md).</summary>
    private static void AssertNearlySame(Tsv old, Tsv now)
    {
        Assert.Equal(old.Lines[0], now.Lines[0]);
        Assert.Equal(old.Lines.Select(cells => cells[0]), now.Lines.Select(cells => cells[0]));
        int moved = old.Flags("rejected").Zip(now.Flags("rejected")).Count(pair => pair.First != pair.Second);
        Assert.InRange(moved, 0, 0.1 * old.Flags("rejected").Count(true));
    }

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
            AssertSameText(old?.ToJsonString() ?? "", now?.ToJsonString() ?? "");
    }
}
