namespace Dart2.Tests;

public class ReferenceTests : ToolTest
{
    public static TheoryData<string, string, string> Cases =>
        [
            .. from name in (string[])["helpful", "misleading"]
            from pair in ((string, string)[])
                [
                    ("want_naive", "--layers 7 --refine naive"),
                    ("want_robust", "--layers 7 --refine robust"),
                    ("want_strict", "--layers 7 --refine strict"),
                    ("want_auto", "--layers 7"),
                    ("want_both", "--layers 7 --tail both --refine robust"),
                    ("want_dart", "--layers 4 --method dart"),
                ]
            select new TheoryDataRow<string, string, string>(name, pair.Item1, pair.Item2),
        ];

    [Theory]
    [MemberData(nameof(Cases))]
    public void EveryWantedColumnIsMatched(string name, string column, string options)
    {
        Tsv table = Run(
            "test {} --z z --tree {} " + options,
            Paths.Reference(name + ".tsv"),
            Paths.Reference("tree.tsv")
        ).Table;
        Assert.Equal(table[column], table["rejected"]);
        if (column == "want_dart")
            Assert.Equal(Tsv.Reference(name + "-r.tsv")["dart"], table["rejected"]);
        else if (column != "want_both")
            Assert.Equal(table["want_layer"], table["layer"]);
    }

    [Theory]
    [InlineData("helpful", 0.026057, "robust")]
    [InlineData("misleading", 0.069812, "strict")]
    public void TheEstimatedFdpIsMatchedAndExplained(string name, double robustFdp, string rule)
    {
        Outcome outcome = Run(
            "test {} --z z --coords x,y --max-distance 1.33,1.56,1.90,2.10,2.60,3.93",
            Paths.Reference(name + ".tsv")
        );
        Assert.Equal(robustFdp, (double)outcome.Json["robust_estimated_fdp"], 1e-6);
        Assert.Equal((rule, 7), ((string)outcome.Json["refine"], outcome.Json["layers"].AsArray().Count));
        Assert.Equal(rule == "strict", outcome.Messages.Contains("Auto moved to it because"));
        Assert.Contains("asymptotic", outcome.Messages);
    }

    [Theory]
    [InlineData("helpful", "bh")]
    [InlineData("helpful", "by")]
    [InlineData("misleading", "bh")]
    [InlineData("misleading", "by")]
    public void QValuesMatchR(string name, string method) =>
        Assert.Equal(
            Tsv.Reference(name + "-r.tsv").Numbers(method + "_q"),
            Run($"test {{}} --z z --method {method}", Paths.Reference(name + ".tsv")).Table.Numbers("q"),
            (a, b) => a == b || Math.Abs(a / b - 1) < 1e-12
        );

    [Fact]
    public void CompareScoresEachMethodsOwnDiscoveries()
    {
        string input = Paths.Reference("helpful.tsv");
        Outcome compared = Run(
            "compare {} --z z --coords x,y --truth alternative --figure {}",
            input,
            PathOf("f1.svg")
        );
        Assert.Equal(7, compared.Json["methods"].AsArray().Count);
        bool[] truth = compared.Table.Flags("alternative");
        bool[] bh = compared.Table.Flags("bh");
        foreach (var method in compared.Json["methods"].AsArray())
        {
            bool[] alone = Run($"test {{}} --z z --coords x,y --method {method["method"]}", input)
                .Table.Flags("rejected");
            Assert.Equal(alone, compared.Table.Flags((string)method["method"]));
            Assert.Equal(alone.Where((flag, i) => flag && truth[i]).Count() / 216.0, (double)method["sensitivity"]);
            Assert.Equal(alone.Where((flag, i) => flag && bh[i]).Count(), (int)method["overlap"]["bh"]);
        }

        Assert.Contains("F1 = 0.4", File.ReadAllText(PathOf("f1.svg")));
    }
}
