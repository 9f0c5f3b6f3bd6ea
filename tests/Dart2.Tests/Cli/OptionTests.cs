using System.Text.Json.Nodes;
using Dart2.Cli;
using Dart2.IO;
using Parquet.Serialization;

namespace Dart2.Tests;

public class OptionTests : FieldTest
{
    private const string Small = "id\tp\trank\na\t0.001\t1\na\t0.02\t2\nc\t0.6\t3\n";
    private const string Subjects = "--data studies/subjects.nii --tested mean";
    private static readonly Type[] Holders = [typeof(DatasetRequest), typeof(AnalysisOptions), typeof(TreeOptions)];

    /// <summary>A misspelt property would otherwise lose an option's value in silence.</summary>
    [Fact]
    public void EveryValueGoesToOnePropertyOrIsReadByTheCommand()
    {
        ILookup<int, string> byHolders = Catalogue
            .All.Where(entry => entry.Store is null)
            .ToLookup(
                entry => Holders.Count(type => type.GetProperty(entry.Setting.Property) is not null),
                entry => entry.Setting.Key
            );
        Assert.Empty(byHolders[2].Concat(byHolders[3]));
        Assert.Equal(
            "atlas-out benchmark-order correlated figure independent json map-out methods out quiet reach regions "
                + "report threads truth",
            string.Join(' ', byHolders[0].Distinct().Order(StringComparer.Ordinal))
        );
    }

    [Fact]
    public void EveryValueFitsItsProperty()
    {
        foreach (OptionEntry entry in Catalogue.All.Where(entry => entry.Setting != Setting.Data))
        {
            string word = entry.Takes.Shape switch
            {
                "A" => "0.1",
                { } shape when shape.Contains('|') => shape.Split('|')[0],
                _ => "3",
            };
            object value = entry.Takes.Read([word]);
            if (entry.Store is not null)
                Assert.True(Catalogue.IsIn(entry.Store(new("input"), value), entry.Setting), entry.Setting.Key);
            else if (
                Holders.Select(type => type.GetProperty(entry.Setting.Property)).FirstOrDefault(p => p is not null) is
                { } property
            )
                Assert.True(property.PropertyType.IsInstanceOfType(value), entry.Setting.Key);
        }
    }

    [Fact]
    public void RulesNameOptionsThatExistAndEachHasHelp()
    {
        Assert.Empty(
            Catalogue
                .All.SelectMany(entry => entry.Rules.SelectMany(rule => rule.Others))
                .Except(Catalogue.All.Select(entry => entry.Setting))
        );
        Assert.All(Catalogue.All, entry => Assert.EndsWith(".", entry.Description));
    }

    [Theory]
    [InlineData("--tested group", "--tested computes the tests from --data")]
    [InlineData("--data m --tested group --z z", "--tested computes the statistics")]
    [InlineData("--data m --tested group --volume left", "--tested computes the statistics")]
    [InlineData("--along time --order rank", "--along goes with --graph or alone, and not with --order.")]
    [InlineData("--borrow", "--borrow lets each value of --by|pivot_longer")]
    [InlineData("--no-overlap", "--no-overlap describes the results of --related or --borrow")]
    [InlineData("--data m --nulls n --independent", "--data and --nulls and --independent cannot be used together")]
    [InlineData("--reach 5 --correlated", "--reach and --correlated cannot be used together")]
    [InlineData("--design d", "--design describes the samples of --data")]
    [InlineData("--layer raw", "--layer picks a layer of --data")]
    [InlineData("--subject donor", "--subject names columns of --design")]
    [InlineData("--data m,n --terms group", "--terms names columns of --design")]
    [InlineData("--df 1,2,3", "--df takes one number, or two for F")]
    public void TheCommandChecksWhatAnOptionNeedsOrExcludes(string options, string phrases) =>
        Refused(phrases, $"test absent.tsv {options}");

    [Fact]
    public void ALibraryCallerIsRefusedAlike()
    {
        var plain = new DatasetRequest("absent.tsv");
        DatasetRequest fitted = plain with { Data = "m", Tested = "group" };
        (DatasetRequest Request, string Phrase)[] cases =
        [
            (plain with { Tested = "group" }, "Tested computes the tests from Data"),
            (fitted with { Statistic = (StatisticKind.F, "f") }, "Tested computes the statistics"),
            (fitted with { DenominatorDegrees = 3 }, "Tested computes the statistics"),
            (fitted with { MapName = "left" }, "Tested computes the statistics"),
            (fitted with { Effect = "logFC" }, "Tested computes the statistics"),
            (plain with { Along = ["time"], Side = new(SideKind.Order, "rank") }, "not with SideKind.Order"),
            (plain with { Borrow = true }, "Borrow lets each value of By"),
            (plain with { HasNoOverlap = true }, "HasNoOverlap describes"),
            (plain with { DataFiles = ["m"], Nulls = "n" }, "Data and Nulls cannot be used together"),
            (plain with { Design = "d" }, "Design describes the samples of Data"),
            (plain with { Layer = "raw" }, "Layer picks a layer of Data"),
            (plain with { DataFiles = ["m", "n"], Factors = ["day"] }, "Factors names columns of Design"),
        ];
        Assert.All(cases, one =>
            Assert.Contains(one.Phrase, Assert.Throws<InputException>(() => Dataset.Read(one.Request)).Message)
        );
    }

    [Fact]
    public void ThePackagesAreToldOfTheirArgumentsAlone()
    {
        Run("describe --json {}", PathOf("described.json"));
        JsonNode options = JsonNode.Parse(File.ReadAllText(PathOf("described.json")))["options"];
        Assert.Equal(
            ["statistic", "switch", "column", "columns", "file", "value"],
            "z no_overlap order by mask terms".Split(' ').Select(name => (string)options[name]["kind"])
        );
        Assert.All("out where quiet truth".Split(' '), name => Assert.Null(options[name]));
        Assert.Equal("`local_fdr = TRUE`, `by`", Dialects.Named("r").Spell($"{Setting.LocalFdr}, {Setting.By}"));
    }

    /// <summary>The input does not exist, so reading it would have given another message.</summary>
    [Theory]
    [InlineData("test absent --local-fdr --out {}", "found.nii.gz", "adds a column, and a map has none")]
    [InlineData("test absent --local-fdr --surface m --out {}", "found.curv", "adds a column, and a map has none")]
    [InlineData("test absent --map-out {}", "t.nii", "--map-out|--tested")]
    [InlineData("test --data absent --tested mean --map-out {}", "t.tsv", "format of the subjects' files")]
    [InlineData("test absent --atlas-out {}", "parts.tsv", "--atlas-out needs --atlas")]
    [InlineData("test absent --p p --method bh --regions {}", "loci.tsv", "needs to know where the tests lie")]
    [InlineData("test absent --out {}", "result.xlsx", "does not write .xlsx")]
    [InlineData("compare absent --out {}", "result.nii", "does not write .nii")]
    [InlineData("tree absent --out {}", "tree.nwk", "does not write .nwk")]
    [InlineData("tree absent --along time --out {}", "tree.tsv", "cannot be saved")]
    public void WhatTheOptionsRuleOutIsRefusedBeforeReading(string command, string output, string phrases) =>
        Refused(phrases, command, PathOf(output));

    [Theory]
    [InlineData("studies/res.tsv", "--regions", "loci.tsv", "needs to know where the tests lie")]
    [InlineData(Subjects, "--map-out", "t.mgh", "format of the subjects' files")]
    [InlineData("maps/z.pscalar.nii --stat z --atlas a", "--atlas-out", "parts.tsv", "voxels or vertices")]
    public void WhatTheInputRulesOutIsRefusedBeforeTheAnalysis(string input, string option, string name, string phrase)
    {
        // Only the analysis finds that there are more tests than this.
        string failing = $"{input} --method bh --total-tests 1";
        Refused("--total-tests", $"test {Pattern(failing)} --out {{}}", [.. Files(failing), PathOf("fit.parquet")]);
        Refused(phrase, $"test {Pattern(failing)} {option} {{}}", [.. Files(failing), PathOf(name)]);
    }

    [Fact]
    public async Task AColumnOfListsIsRefusedAsTextBeforeTheAnalysis()
    {
        string input = PathOf("lists.parquet");
        RowWithList[] rows = [new() { P = 0.01, Tags = [1, 2] }, new() { P = 0.5, Tags = [3] }];
        await ParquetSerializer.SerializeAsync(rows, input, cancellationToken: TestContext.Current.CancellationToken);
        const string Failing = "test {} --p P --method bh --total-tests 1 --out {}";
        Refused("--total-tests", Failing, input, PathOf("result.parquet"));
        Refused("'Tags'|which a text table would lose", Failing, input, PathOf("result.tsv"));
    }

    [Fact]
    public void RepeatedIdsAreRefusedBeforeTheTreeIsBuilt()
    {
        const string TooDeep = "tree {} --groups rank --layers 3";
        Refused("more than the 2 layers", TooDeep, Write(Small.Replace("a\t0.02", "b\t0.02")));
        Refused("blank or repeated", TooDeep, Write(Small));
    }

    public sealed class RowWithList
    {
        public double P { get; set; }
        public List<int> Tags { get; set; }
    }
}
