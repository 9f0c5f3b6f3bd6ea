namespace Dart2.Tests;

/// <summary>Tests of subjects with several samples. tests/Samples/trials.R gives R's values.</summary>
public class RepeatedMeasureTests : FieldTest
{
    private const string Trials = "--data subjects/trials.tsv --design subjects/trials_samples.tsv --subject person";
    private const string Runs = "--data subjects/runs_null.tsv --subject person --method bh";
    private const string Groups = "--tested group --subject subject --method bh";

    [Theory]
    [InlineData("cond", "cond", 0.001074777, 0.01322601, 0.3334078)]
    [InlineData("person,cond,group", "cond", 0.001074777, 0.01322601, 0.3334078)]
    [InlineData("cond*group", "cond:group", 0.319307, 0.7289747, 0.6515196)]
    [InlineData("cond*group", "group", 0.02756843, 0.1057161, 0.4963203)]
    [InlineData("load", "load", 5.083418e-05, 0.0005355517, 0.0004096096)]
    [InlineData("dose", "dose", 0.971161, 0.09934225, 0.3806786)]
    [InlineData("cond*dose", "cond", 0.000179874, 6.757013e-06, 0.006744412)]
    public void UnequalTrialsGiveRsTestOfTheSubjectsOwnEffects(string terms, string tested, params double[] wanted) =>
        Same(wanted, Test($"{Trials} --terms {terms} --tested {tested} --method bh"));

    [Fact]
    public void AnInteractionWithinSubjectsHasItsOwnStratumOfAov()
    {
        string[] lines = Text("subjects/runs.tsv").Split('\n', StringSplitOptions.RemoveEmptyEntries);
        IEnumerable<string> rows = lines[1..]
            .Select((line, j) => $"{line}\t{"xyzz"[j % 4]}")
            .Where((_, j) => j % 4 < 3);
        string design = Write(string.Join('\n', [lines[0] + "\tthird", .. rows]));
        Same(
            [0.8423934, 0.3904618, 0.7274394],
            Test($"{Runs} --design {design} --terms task*third --tested task:third")
        );
    }

    [Theory]
    [InlineData("dose", true)]
    [InlineData("cond", false)]
    public void SphericityIsStatedWhereItIsAssumed(string term, bool isAssumed) =>
        Assert.Equal(
            isAssumed,
            Test($"{Trials} --terms {term} --tested {term} --method bh").Messages.Contains("sphericity")
        );

    [Fact]
    public void TrialsAreNoReplicates() =>
        Assert.Equal(0, Test($"{Runs} --design subjects/runs.tsv --terms task --tested task").Rejected);

    [Fact]
    public void TheMatrixIsReadAsItWasTested()
    {
        Outcome outcome = Test(
            "--data subjects/runs_null.tsv --design subjects/runs.tsv --terms task --subject person --tested task "
                + "--method weighted"
        );
        Assert.DoesNotContain("data-mismatch", outcome.Codes);
        Assert.DoesNotContain("averaged", outcome.Codes);
        Assert.Contains("24 samples", outcome.Messages);
    }

    [Fact]
    public void UnevenDropoutIsCloseToLme()
    {
        double[] lme = [1.253, -1.34, 0.467, 1.1, -0.992, -2.554, 0.481, 0.623, -0.201, -0.093, 0.707, 0.113];
        Tsv table = Test(
            $"--data subjects/dropout.tsv --design subjects/dropout_samples.tsv --terms group,visit {Groups}"
        ).Table;
        Assert.InRange(lme.Zip(table.Numbers("t"), (theirs, ours) => Math.Abs(theirs - ours)).Average(), 0, 0.15);
        Assert.InRange(table.Numbers("p").Average(p => p < 0.05 ? 1 : 0), 0.025, 0.075);
    }

    [Theory]
    [InlineData("capitals", "similar-levels")]
    [InlineData("typo", "stray-subjects")]
    [InlineData("samples", null)]
    public void AMistypedSubjectVoidsTheGuarantee(string design, string code)
    {
        Outcome outcome = Test(
            $"--data subjects/visits.tsv --design subjects/visits_{design}.tsv --terms group {Groups}"
        );
        Assert.Equal(code, outcome.Codes.Intersect(["similar-levels", "stray-subjects"]).SingleOrDefault());
        Assert.Equal(code is null, (bool)outcome.Json["guaranteed"]);
    }

    [Theory]
    [InlineData("p3", "p03", true)]
    [InlineData("sub-3", "Sub_3", true)]
    [InlineData("1-11", "11-1", false)]
    [InlineData("p1", "p10", false)]
    public void SubjectsAreAlikeButForTheirSpelling(string first, string second, bool areAlike) =>
        Assert.Equal(areAlike, IO.SimilarLevels.AmongSubjects([first, second], "") is not null);

    [Fact]
    public void AnInteractionWithoutItsPartsIsRefused() =>
        Refuses("lacks its parts", $"{Trials} --terms cond:dose --tested cond:dose --method bh");

    private static void Same(double[] wanted, Outcome outcome) =>
        Assert.All(wanted.Zip(outcome.Table.Numbers("p")), pair => Assert.Equal(1, pair.Second / pair.First, 1e-4));
}
