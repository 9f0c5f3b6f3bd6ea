using System.IO.Pipes;
using System.Text;

namespace Dart2.Tests;

/// <summary>What a run says of itself is what it did.</summary>
public sealed class AccountTests : ToolTest
{
    private static readonly MadeUpStudy Study = MadeUpStudy.Of(1000, 1);

    [Fact]
    public void EachValueKeepsItsOwnReachAndItsOwnLoci()
    {
        // The last trait's noise is shared over 5 Mb. The first has 20 peaks that are 2 Mb apart.
        var random = new RandomStream(1);
        double[] shared = Seeded.Many(80, _ => random.Normal());
        string Rows(string trait, Func<int, double> score) =>
            string.Concat(Seeded.Many(8000, i => $"{trait}\t{1 + i / 2000}\t{50_000L * (1 + i % 2000)}\t{score(i)}\n"));
        string near = Rows("near", i => i < 800 && i % 40 == 0 ? 7 : Math.Clamp(random.Normal(), -3, 3));
        string far = Rows("far", i => 0.8 * shared[i / 100] + 0.6 * random.Normal());
        Outcome Analyse(string rows, string by) =>
            Run(
                $"test {{}} --z z --tail both --position chr,pos --method weighted {by}",
                Write("trait\tchr\tpos\tz\n" + rows)
            );
        Outcome[] alone = [Analyse(near, ""), Analyse(far, "")];
        Outcome together = Analyse(near + far, "--by trait");

        double[] reaches = Array.ConvertAll(alone, one => (double)one.Json["dependence"]["reach"]);
        Assert.True(reaches[1] > 2e6 && reaches[0] < 2e6);
        Assert.Equal(
            reaches.Order(),
            together.Json["by"].AsArray().Select(one => (double)one["dependence"]["reach"]).Order()
        );
        Assert.Null(together.Json["dependence"]["reach"]);
        Assert.Equal(20, (int)alone[0].Json["regions"]["count"]);
        Assert.Equal(
            alone.Sum(one => (int?)one.Json["regions"]?["count"] ?? 0),
            (int)together.Json["regions"]["count"]
        );
    }

    [Fact]
    public void AValueThatFellBackOnBhSaysSo()
    {
        MadeUpStudy other = MadeUpStudy.Of(1000, 2);
        string input = Write(
            "id\tcontrast\tp\trank\n"
                + Rows(i => $"g{i}\tright\t{Study.P[i]}\t{i}")
                + Rows(i => $"g{i}\twrong\t{other.P[(i + 500) % 1000]}\t{i}")
        );
        Outcome outcome = WithMatrix("--order rank --method weighted --by contrast", input);
        Assert.Equal("mixed", (string)outcome.Json["route"]);
        Assert.Equal(
            ["right partial-tests draws", "wrong bh estimated"],
            outcome.Json["by"].AsArray().Select(one => $"{one["value"]} {one["route"]} {one["dependence"]["kind"]}")
        );
        Assert.Contains("For 'wrong': The statistics did not follow from the matrix", outcome.Messages);
        Assert.Contains("For 'right': Each test's weight was estimated from its neighbours", outcome.Messages);
    }

    [Fact]
    public void TheMethodsParagraphDescribesOnlyWhatWasUsed()
    {
        string Paragraph(string options, Func<int, string> row) =>
            (string)WithMatrix(options, Write("id\tp\tlogFC\tx\n" + Rows(row))).Json["methods_paragraph"];
        string used = Paragraph("--covariates x", i => $"g{i}\t{Study.P[i]}\t{Study.Effects[i]}\t{i}");
        Assert.Contains("The model of the 12 samples was group (2 levels", used);
        Assert.Contains("group ('treated' against 'control')", used);
        Assert.Contains("estimated from other tests", used);
        Assert.Contains(
            "group ('control' against 'treated')",
            Paragraph("--covariates x", i => $"g{i}\t{Study.P[i]}\t{-Study.Effects[i]}\t{i}")
        );

        string flat = Paragraph("--covariates x", i => $"g{i}\t{Study.P[i]}\t{Study.Effects[i]}\t{i % 2}.5");
        Assert.Contains("no test more weight than another", flat);
        Assert.DoesNotContain("estimated from other tests", flat);
        Assert.DoesNotContain(
            "samples",
            Paragraph("--order x --method weighted", i => $"g{i}\t{Study.P[(i + 500) % 1000]}\t1\t{i}")
        );
    }

    [Fact]
    public void TheDefaultAllowanceForLinkageIsNamedAsARouteOfItsOwn()
    {
        string input = Write("chr\tpos\tp\n" + Rows(i => $"{1 + i / 250}\t{200_000 * (1 + i % 250)}\t{Study.P[i]}"));
        Outcome usual = Run("test {} --position chr,pos --method weighted", input);
        Assert.Equal("genome", (string)usual.Json["route"]);
        Assert.Contains("--reach selects another construction", usual.Messages);
        Assert.Equal(
            "reach",
            (string)Run("test {} --position chr,pos --method weighted --reach 1Mb", input).Json["route"]
        );
    }

    [Fact]
    public void TheCountsAreThoseOfTheTable()
    {
        string input = Write(
            "id\tp\tlogFC\tpadj\tx\n"
                + Rows(i => $"g{i}\t{Study.P[i]}\t{Study.Effects[i]}\t{Math.Min(1, 10 * Study.P[i])}\t{i}")
        );
        Outcome outcome = Run("test {} --covariates x --independent --report {}", input, PathOf("report.html"));
        bool[] found = [.. outcome.Table["rejected"].Select(cell => cell == "TRUE")];
        int Count(Func<int, bool> holds) => Enumerable.Range(0, 1000).Count(holds);
        (int up, int down) = (
            Count(i => found[i] && Study.Effects[i] > 0),
            Count(i => found[i] && Study.Effects[i] < 0)
        );
        Assert.Equal("weighted", (string)outcome.Json["method"]);
        Assert.Equal((up, down), ((int)outcome.Json["up"], (int)outcome.Json["down"]));
        Assert.Contains($"({up} up, {down} down)", outcome.Messages);
        Assert.Equal(Count(i => Study.P[i] <= 0.005), (int)outcome.Json["own_rejected"]);
        Assert.Contains(
            $"{Count(i => found[i] && Study.P[i] > 0.005)} gained and {Count(i => !found[i] && Study.P[i] <= 0.005)} lost, beside 'padj'",
            outcome.Messages
        );
        Assert.Contains("volcano", File.ReadAllText(PathOf("report.html")));
        Assert.Equal(
            up + down,
            (int)Run("test {} --covariates x --independent --effect x", input).Json["up"] + (found[0] ? 1 : 0)
        );
        Refused("'id'|number", "test {} --covariates x --effect id", input);
    }

    [Fact]
    public void UselessSideInformationIsSaidToHaveAddedNothing() =>
        Assert.Contains(
            "The side information added nothing",
            Run(
                "test {} --covariates x --correlated",
                Write("p\tx\n" + Rows(i => $"{Study.P[i]}\t{i % 10}.5"))
            ).Messages
        );

    [Theory]
    [InlineData("whole")]
    [InlineData("cut off at 0.4")]
    [InlineData("cut off at 0.9")]
    [InlineData("piled up at 1")]
    public void WithNoSideInformationTheWeightedMethodIsBhOverTheShareOfNulls(string shape)
    {
        double[] p = shape switch
        {
            "cut off at 0.4" => [.. Study.P.Where(value => value < 0.4)],
            "cut off at 0.9" => [.. Study.P.Where(value => value < 0.9)],
            "piled up at 1" => [.. Study.P.Select(value => value > 0.3 ? 1 : value)],
            _ => Study.P,
        };
        double Storey(double cut) => (1 + p.Count(value => value > cut)) / (1 - cut) / p.Length;
        double share = p.Max() <= 0.5 ? 1 : Math.Min(1, Math.Max(Storey(0.5), Storey(0.05)));
        int expected = p.Order().Select((value, k) => value <= 0.05 * (k + 1) / (share * p.Length) ? k + 1 : 0).Max();

        Outcome outcome = Run("test {} --method weighted", Write($"p\n{string.Join('\n', p)}\n"));
        Assert.Equal("adaptive-bh", (string)outcome.Json["route"]);
        Assert.Equal(share, (double)outcome.Json["null_share"], 12);
        Assert.Equal((expected, expected), (outcome.Rejected, (int)outcome.Json["adaptive_bh_rejected"]));
        Assert.True(expected > 50);
    }

    [Fact]
    public async Task UnderByTheMatrixIsReadOnceAndMayComeFromAPipe()
    {
        string input = Write(
            "id\tcontrast\tp\trank\n"
                + string.Concat("abc".Select(name => Rows(i => $"g{i}\t{name}\t{Study.P[i]}\t{i}")))
        );
        const string Options = "--order rank --method weighted --by contrast";
        Outcome fromFile = WithMatrix(Options, input);
        Assert.All(fromFile.Json["by"].AsArray(), one => Assert.Equal("partial-tests", (string)one["route"]));
        if (!OperatingSystem.IsLinux())
            return;

        using var pipe = new AnonymousPipeServerStream(PipeDirection.Out);
        string path = $"/dev/fd/{pipe.GetClientHandleAsString()}";
        Task writing = Task.Run(() =>
        {
            using (pipe)
                pipe.Write(Encoding.UTF8.GetBytes(Study.Matrix));
        });
        Assert.Equal(
            fromFile.Output,
            Run($"test {{}} {Options} --data {{}} --design {{}}", input, path, PathOf("design.tsv")).Output
        );
        await writing;
    }

    [Fact]
    public void ByTakesAValueForEachGene()
    {
        string input = Write(
            "gene\tp\n" + string.Concat(Seeded.Many(6000, i => $"g{i / 2}\t{(i % 6 == 0 ? 0.02 : 0.6)}\n"))
        );
        Outcome outcome = Run("test {} --method bh --by gene", input);
        Assert.Equal((3000, 1000), (outcome.Json["by"].AsArray().Count, outcome.Rejected));
        Assert.InRange(outcome.Messages.Split('\n').Length, 10, 40);
        Refused(
            "100,000",
            "test {} --method bh --by gene",
            Write("gene\tp\n" + string.Concat(Seeded.Many(100_001, i => $"g{i}\t0.5\n")))
        );
    }

    [Fact]
    public void TheDocsHaveARowForEachRoute()
    {
        string page = File.ReadAllText(Path.Join(Paths.Root, "docs", "routes.md"));
        Assert.All(Enum.GetValues<Route>(), route => Assert.Contains($"| `{route.Spell()}` |", page));
    }

    private static string Rows(Func<int, string> row) => string.Concat(Seeded.Many(1000, i => row(i) + "\n"));

    private Outcome WithMatrix(string options, string input) =>
        Run(
            $"test {{}} {options} --data {{}} --design {{}}",
            input,
            Write(Study.Matrix, "matrix.tsv"),
            Write(MadeUpStudy.Design, "design.tsv")
        );
}
