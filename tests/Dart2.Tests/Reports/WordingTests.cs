using System.Text.Json.Nodes;
using Dart2.IO;

namespace Dart2.Tests;

public class WordingTests : ToolTest
{
    [Theory]
    [InlineData("r_{a}", "r_{a}")]
    [InlineData("--alpha=0.5", "--alpha=0.5")]
    [InlineData("a,b", "a,b")]
    [InlineData("p,x", "\"p,x\"")]
    public void AnOddColumnNameIsText(string name, string typed)
    {
        Outcome outcome = Run(
            "test {} --method weighted --covariates {} --report {}",
            Dense(name),
            typed,
            PathOf("r.html")
        );
        Assert.Equal((name, 0.05), ((string)outcome.Json["covariates"][0]["name"], (double)outcome.Json["alpha"]));
        Assert.Contains($">{name}</text>", File.ReadAllText(PathOf("r.html")));
    }

    [Fact]
    public void DiscoveriesAboveAlphaAreCountedAndExplained()
    {
        Outcome outcome = Run("test {} --method weighted --covariates x --report {}", Dense("x"), PathOf("r.html"));
        int above = outcome
            .Table.Flags("rejected")
            .Zip(outcome.Table.Numbers("p"))
            .Count(test => test.First && test.Second > 0.05);
        Assert.True(above > 1);
        Assert.All([outcome.Messages, File.ReadAllText(PathOf("r.html"))], text =>
            Assert.Contains($"{above} discoveries have a raw p-value above 0.05. The weights allow that", text)
        );
    }

    [Fact]
    public void AMapHasItsUnderlayAndGivesEachPeakOnce()
    {
        string ball = Path.Join(Paths.Root, "tests", "Samples", "ball.nii.gz");
        Run("test {} --stat z --underlay {} --report {}", ball, ball, PathOf("r.html"));
        string page = File.ReadAllText(PathOf("r.html"));
        Assert.Contains("<image width=", page);
        Assert.Matches("<th>peak p</th><th>sign</th>.*<th>z</th></tr>", page);
        Refused("--underlay does not apply", "test {} --method bh --underlay {}", Dense("x"), ball);
    }

    [Fact]
    public void EveryLibraryInTheExecutableHasItsNotice()
    {
        string notices = Run("--licenses").Output;
        JsonNode assets = JsonNode.Parse(
            File.ReadAllText(Path.Join(Paths.Root, "src", "Dart2.Cli", "obj", "project.assets.json"))
        );
        string[] linked =
        [
            .. assets["targets"]
                .AsObject()
                .First()
                .Value.AsObject()
                .Where(one => (string)one.Value["type"] == "package" && one.Value["runtime"] is not null)
                .Select(one => one.Key.Split('/')[0]),
        ];
        Assert.Contains("SharpCompress", linked);
        Assert.All(linked, name => Assert.Contains(name, notices));
    }

    [Fact]
    public void IfOneOutputCannotBePlacedTheOldOnesComeBack()
    {
        string[] paths = [Write("old", "a.tsv"), PathOf("b.tsv"), PathOf("c.tsv")];
        using (var outputs = new OutputFiles([], Stream.Null))
        {
            Array.ForEach(paths, path => outputs.Write(path, stream => stream.WriteByte(1)));
            Directory.CreateDirectory(paths[2]);
            Assert.Contains("nothing was changed", Assert.Throws<IOException>(outputs.Commit).Message);
        }
        Assert.Equal([paths[0]], Directory.GetFiles(Folder));
        Assert.Equal("old", File.ReadAllText(paths[0]));
    }

    /// <summary>The last third of the tests are all real.</summary>
    private string Dense(string name)
    {
        var random = new RandomStream(1);
        return Write(
            $"p\t{name}\n"
                + string.Concat(
                    Seeded.Many(3000, i => $"{NormalTail.Probability(random.Normal() + (i >= 2000 ? 2.5 : 0))}\t{i}\n")
                )
        );
    }
}
