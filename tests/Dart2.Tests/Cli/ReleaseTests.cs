using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Dart2.Tests;

/// <summary>Everything in a folder of tests/Release was made by that release, and is never made again.</summary>
public class ReleaseTests : ToolTest
{
    private static readonly string[] Releases = ["1.0.0", "2.0.0", "2.1.0", "2.2.0"];

    /// <summary>
    /// Since 2.2.0 the rotations no longer follow the order of the samples (docs/upgrading.md). These are the only
    /// decisions that this moved, and the most that it moved any weight or q-value. The folder of 2.2.0 has the same
    /// commands, and pins every digit.
    /// </summary>
    private static readonly Dictionary<(string, string), (string[] Decisions, double Numbers)> Rotated = new()
    {
        [("2.0.0", "dart2-data.tsv")] = (["g130"], 0),
        [("2.0.0", "dart-data.tsv")] = ([], 0),
        [("2.1.0", "data-covariates.tsv")] = ([], 1e-9),

        [("2.1.0", "data-graph.tsv")] = ([], 1e-9),
        [("2.1.0", "data-by.tsv")] = ([], 0.029),
        [("2.1.0", "data-dart2.tsv")] = (["g59", "g62", "g81", "g88"], 0),
    };

    /// <summary>Diagnostics that were untrue, and are no longer given.</summary>
    private static readonly Dictionary<(string, string), string> Withdrawn = new()
    {
        [("2.2.0", "tested-subject.tsv")] = "ignored-option",
    };

    /// <summary>
    /// Results that were corrected (docs/upgrading.md), with the table in tests/Corrected that each now gives. That for
    /// the order of the covariates is what 2.2.0 gives when they are listed by name.
    /// </summary>
    private static readonly Dictionary<(string, string), string> Corrected = new()
    {
        [("2.1.0", "data-order.tsv")] = "covariates-by-name.tsv",
        [("2.2.0", "2.1.0-data-order.tsv")] = "covariates-by-name.tsv",
        [("2.2.0", "borrow-estimated.tsv")] = "budget-for-either-sign.tsv",
        [("2.2.0", "related-apart.tsv")] = "sizes-alone.tsv",
    };

    // What the program of 2.2.0 prints for the last of those.
    private const string CorrectedLine = "related 99 43 16963 286.9196262624783 3977.76826033416";

    // Platforms differ in the last digits of a number.
    private const double Digits = 1e-9;

    // The fit of the local FDR stops once its shares move by less than 1e-5 a step.
    private const double DigitsOfLocalFdr = 1e-3;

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
        bool wasCorrected = Corrected.TryGetValue((release, parts[0]), out string table);
        Tsv old = Tsv.Read(
            wasCorrected ? Path.Join(Paths.Root, "tests", "Corrected", table) : Released(release, parts[0])
        );
        bool wasRotated = Rotated.TryGetValue((release, parts[0]), out var moved);
        Assert.Equal(old.Lines[0], outcome.Table.Lines[0]);
        if (wasRotated)
            AssertMoved(old, outcome.Table, moved.Decisions, moved.Numbers);
        else
            Assert.All(old.Lines[0], name => AssertSameColumn(old, outcome.Table, name, ToleranceOf(name)));

        string summary = Released(release, Path.ChangeExtension(parts[0], "json"));
        string now = outcome
            .Json?.ToJsonString()
            .Replace(Escaped(Released(release, "") + Path.DirectorySeparatorChar), "");
        if (!File.Exists(summary))
            return;
        JsonNode then = JsonNode.Parse(File.ReadAllText(summary));
        if (Withdrawn.TryGetValue((release, parts[0]), out string code))
            Assert.Equal(1, then["diagnostics"].AsArray().RemoveAll(one => (string)one["code"] == code));

        // The false share among the gained is given only for independent tests.
        if (!parts[1].Contains("--independent") && then["gained_false_share"] is not null)
            then["gained_false_share"] = null;
        AssertKeeps(then, JsonNode.Parse(now), "", sameValues: !wasRotated && !wasCorrected);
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
        string now = ReleasedProgram2.Run(Released("2.0.0", ""));

        // The later lines rest on the rotations of a matrix, so they are held to what 2.2.0 printed.
        Assert.Equal(File.ReadLines(Released("2.0.0", "program.txt")).Take(3), now.Split('\n').Take(3));
        AssertSameText(File.ReadAllText(Released("2.2.0", "2.0.0-program.txt")), now);
    }

    [Fact]
    public void AProgramWrittenForRelease21PrintsTheSame() =>
        AssertSameText(
            File.ReadAllText(Released("2.1.0", "program.txt")),
            ReleasedProgram21.Run(Released("2.1.0", ""))
        );

    [Fact]
    public void AProgramWrittenForRelease22PrintsTheSame() =>
        AssertSameText(
            Regex.Replace(
                File.ReadAllText(Released("2.2.0", "program.txt")),
                "^related .*",
                CorrectedLine,
                RegexOptions.Multiline
            ),
            ReleasedProgram22.Run(Released("2.2.0", ""))
        );

    private static double ToleranceOf(string name) =>
        name is "local_fdr" or "gained_false_share" ? DigitsOfLocalFdr : Digits;

    private static string Escaped(string text) => JsonValue.Create(text).ToJsonString().Trim('"');

    private static void AssertSameColumn(Tsv old, Tsv now, string name, double tolerance) =>
        AssertSameText(string.Join('\n', old[name]), string.Join('\n', now[name]), tolerance);

    private static void AssertSameText(string old, string now, double tolerance = Digits)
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

    private static void AssertMoved(Tsv old, Tsv now, string[] decisions, double tolerance)
    {
        Assert.Equal(old["id"], now["id"]);
        (bool[] before, bool[] after) = (old.Flags("rejected"), now.Flags("rejected"));
        Assert.Equal(decisions, old["id"].Where((_, row) => before[row] != after[row]));
        Assert.All(old.Lines[0].Intersect(["weight", "q"]), name => AssertSameColumn(old, now, name, tolerance));
    }

    private Outcome RunOn(string release, string command)
    {
        string[] files = [.. command.Split(' ').Where(word => word.EndsWith(".tsv") || word.EndsWith(".d2c"))];
        return Run(
            string.Join(' ', command.Split(' ').Select(word => files.Contains(word) ? "{}" : word)),
            [.. files.Select(file => Released(release, file))]
        );
    }

    private static string Released(string release, string name) =>
        Path.Join(Paths.Root, "tests", "Release", release, name);

    private static void AssertKeeps(JsonNode old, JsonNode now, string name, bool sameValues)
    {
        Assert.True(old?.GetValueKind() == now?.GetValueKind(), $"'{name}' has changed its type or is gone.");
        if (
            name
            is "version"
                or "guarantee"
                or "warnings"
                or "notes"
                or "message"
                or "text"
                or "methods_paragraph"
                or "references"
        )
            return;
        if (old is JsonObject fields)
            Assert.All(fields, field => AssertKeeps(field.Value, now[field.Key], field.Key, sameValues));
        else if (old is JsonArray items)
            Assert.All(Enumerable.Range(0, items.Count), k => AssertKeeps(items[k], now[k], name, sameValues));
        else if (sameValues)
            AssertSameText(old?.ToJsonString() ?? "", now?.ToJsonString() ?? "", ToleranceOf(name));
    }
}
