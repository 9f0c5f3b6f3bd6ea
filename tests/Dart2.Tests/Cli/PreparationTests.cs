namespace Dart2.Tests;

/// <summary>Every method runs from one prepared study, and the summary tells of that study.</summary>
public class PreparationTests : ToolTest
{
    private const string Matrix = "--data matrix.tsv --design liver.tsv";
    private const string Eeg = "--data eeg.tsv --tested mean";

    [Theory]
    [InlineData("--order se")]
    [InlineData("--order se --method dart")]
    [InlineData("--coords level,se")]
    public void ScreeningDropsSideInformationThatHoldsTheTestsOwnNoise(string options)
    {
        Outcome outcome = On($"test input.tsv {options} {Matrix}");
        Assert.Equal(["covariate-dropped"], outcome.Codes);
        Assert.Contains("'se' was not used", outcome.Warnings);
        Assert.Equal(On("test input.tsv --method bh").Table["rejected"], outcome.Table["rejected"]);
        Assert.Contains("the result is BH's", outcome.Messages);
        Assert.DoesNotMatch(
            "tree of|[Rr]efin|matrix was not used",
            outcome.Messages + outcome.Json["methods_paragraph"]
        );
    }

    [Theory]
    [InlineData("--order se --covariates level", "Of that, the ordering 'se' could not be used.")]
    [InlineData("--covariates level,se", "Of that, the covariate 'se' could not be used.")]
    public void TheMethodsParagraphNamesWhatWasLeftOut(string options, string sentence) =>
        Assert.Contains(sentence, (string)On($"test input.tsv {options} {Matrix}").Json["methods_paragraph"]);

    [Fact]
    public void AMatrixWithRowNumbersMeetsItsAnnotationsByName()
    {
        MadeUpStudy study = MadeUpStudy.Of(500, 1);
        string[] lines = study.Matrix.TrimEnd().Replace("id\t", "Symbol\t").Split('\n');
        Outcome outcome = Run(
            "test --data {} --design {} --tested group --covariates level --annotations {}",
            Write(string.Concat(lines.Select((line, row) => $"{(row == 0 ? "" : row)}\t{line}\n"))),
            Write(MadeUpStudy.Design, "design.tsv"),
            Write(
                "Symbol\tlength\tlevel\n"
                    + string.Concat(Seeded.Many(500, i => $"g{i}\t{(7 * i + 3) % 1009}\t{i}.5\n")),
                "notes.tsv"
            )
        );
        Assert.Contains("matched 500 of the 500 tests, by its column 'Symbol'", outcome.Messages);
    }

    [Fact]
    public void WithoutAMatrixEveryMethodDoubtsAStandardError() =>
        Assert.All(["dart2", "dart", "weighted", "adapt", "fdrl"], method =>
            Assert.Contains("covariate-doubtful", On($"test input.tsv --order se --method {method}").Codes)
        );

    [Fact]
    public void OrderingNullsByTheirErrorFindsNoMoreThanBh() => Seeded.Check(10, random =>
        {
            var noise = new RandomStream(random.Next());
            double[][] rows = Seeded.Many(3000, _ => Noise.Independent(12, noise));
            var made = new MadeUpStudy(rows, [.. Experiment.Regress(rows, MadeUpStudy.Groups).PValues], []);
            AnalysisResult result = Analysis.Run(
                new(TestStatistics.FromPValues(made.P), SideInformation.FromOrder(made.Errors))
                {
                    Dependence = Dependence.FromDraws(
                        NullDraws.FromData(rows, new() { Design = [MadeUpStudy.Groups] })
                    ),
                }
            );
            Assert.Equal(
                (Shortfall.OwnNoise, result.BhRejectedCount),
                (result.Main.Records[0].Shortfall, result.RejectedCount)
            );
        });

    [Fact]
    public void ADroppedCovariateLeavesNoTraceInTheWeights() =>
        Assert.Equal(
            On($"test input.tsv --covariates level {Matrix}").Output,
            On($"test input.tsv --covariates se,level {Matrix}").Output
        );

    [Theory]
    [InlineData("--covariates level")]
    [InlineData("--order rank")]
    [InlineData("--annotations annotations.tsv --groups pathway")]
    public void MoreSideInformationKeepsTheAllowanceThatRelatedResultsGet(string options)
    {
        string command = $"test input.tsv --related earlier.tsv --no-overlap {options}";
        Outcome outcome = On(command);
        Assert.Equal("correlated-covariates", (string)outcome.Json["route"]);
        Assert.Equal(On($"{command} --correlated").Output, outcome.Output);
        Assert.Equal(options.Contains("--groups"), outcome.Messages.Contains("Neighbours were not used"));
    }

    [Fact]
    public void TypingTheDefaultOfAnArrayChangesNothing()
    {
        string table = Write(
            "time\tp\tx\n" + string.Concat(MadeUpStudy.Of(1000, 1).P.Select((p, i) => $"{i}\t{p}\t{i}.5\n"))
        );
        Outcome plain = Run("test {} --along time --covariates x", table);
        Assert.Equal(Run("test {} --along time --covariates x --correlated", table).Output, plain.Output);
        Assert.True(plain.Rejected > (int)plain.Json["adaptive_bh_rejected"]);
        Assert.Empty(plain.Codes);
    }

    [Fact]
    public void TheDesignOverrulesNoOverlapForARelatedTable()
    {
        Outcome outcome = On($"test input.tsv --related low.tsv --no-overlap {Matrix}");
        Assert.Equal(["overlap-overruled"], outcome.Codes);
        Assert.Equal("design", (string)outcome.Json["related"][0]["overlap"]);
        Assert.Equal(On($"test input.tsv --related low.tsv {Matrix}").Output, outcome.Output);
        Assert.Equal(
            "none",
            (string)On($"test input.tsv --related earlier.tsv --no-overlap {Matrix}").Json["related"][0]["overlap"]
        );
    }

    [Theory]
    [InlineData("--method bh --order rank", true)]
    [InlineData("--method weighted", true)]
    [InlineData("--covariates level", true)]
    [InlineData("--method adapt --order rank", true)]
    [InlineData("--order rank --covariates level --correlated", true)]
    [InlineData("--order rank", false)]
    [InlineData("--order rank --covariates level", false)]
    public void OptionsOfATreeAreNotIgnoredInSilence(string options, bool isIgnored)
    {
        Outcome outcome = On($"test input.tsv {options} --layers 3 --children 2");
        Assert.Equal(isIgnored, outcome.Messages.Contains("--layers does not apply"));
        Assert.Equal(isIgnored, outcome.Messages.Contains("--children does not apply"));
    }

    [Fact]
    public void ALimitOnDistancesIsNotIgnoredInSilence() =>
        Assert.Contains(
            "--max-distance does not apply",
            On("test input.tsv --covariates level --max-distance 2").Messages
        );

    [Theory]
    [InlineData("--order se --method weighted")]
    [InlineData("--covariates se")]
    public void DroppedSideInformationIsNotCalledAbsentOrFlat(string options)
    {
        string summary = On($"test input.tsv {options} {Matrix}").Messages;
        Assert.Contains("The side information could not be used", summary);
        Assert.DoesNotMatch("No side information was given|no clear pattern|Weighted by", summary);
    }

    [Fact]
    public void AMatrixThatGaveTheTestsIsNotCalledUnused()
    {
        string summary = On($"test {Eeg} --along time --graph sensors.tsv --method bh").Messages;
        Assert.Contains("served only to compute the statistics", summary);
        Assert.DoesNotMatch("was not used|was ignored", summary);
        Assert.Contains("The matrix was not used", On($"test input.tsv --method bh {Matrix}").Messages);
    }

    private Outcome On(string command)
    {
        string[] words = command.Split(' ');
        return Run(
            string.Join(' ', words.Select(word => word.EndsWith(".tsv") ? "{}" : word)),
            [
                .. words
                    .Where(word => word.EndsWith(".tsv"))
                    .Select(name => Path.Join(Paths.Root, "tests", "Release", "2.2.0", name)),
            ]
        );
    }
}
