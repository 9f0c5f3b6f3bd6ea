namespace Dart2.Tests;

public sealed class LocalFdrTests : ToolTest
{
    /// <summary>The scores come from a known mixture, so Bayes' rule gives each test's true local FDR.</summary>
    [Theory]
    [InlineData("--covariates x --independent", 2.2, Tail.Both)]
    [InlineData("--order x --method weighted --independent", 3.2, Tail.Upper)]
    [InlineData("--covariates x --correlated --by half", 2.7, Tail.Both)]
    public void ItIsRightInEachBand(string options, double mean, Tail tail)
    {
        const int Count = 60_000;
        var random = new RandomStream(1);
        double Chance(int i) => 0.4 * Math.Pow((i + 0.5) / Count, 3);
        double[] z = Seeded.Many(Count, i => random.Normal() + (random.Uniform() < Chance(i) ? mean : 0));
        double Ratio(int i) =>
            Math.Exp(-mean * mean / 2) * (tail == Tail.Both ? Math.Cosh(mean * z[i]) : Math.Exp(mean * z[i]));
        double Truth(int i) => (1 - Chance(i)) / (1 - Chance(i) + Chance(i) * Ratio(i));

        string input = Write("z\tx\thalf\n" + string.Concat(Seeded.Many(Count, i => $"{z[i]}\t{i}\t{i % 2}\n")));
        Outcome outcome = Run($"test {{}} --z z --tail {tail} {options} --local-fdr", input);
        double[] estimates = [.. outcome.Table["local_fdr"].Select(double.Parse)];
        var bands = Enumerable.Range(0, Count).GroupBy(i => Math.Min(9, (int)(10 * estimates[i]))).ToArray();
        Assert.Equal(10, bands.Length);
        Assert.All(bands, band => Assert.InRange(band.Average(i => estimates[i] - Truth(i)), -0.05, 0.05));
    }

    [Fact]
    public void TheFalseShareIsTheMeanOverTheGainedAndNoDecisionChanges()
    {
        MadeUpStudy study = MadeUpStudy.Of(2000, 1);
        string input = Write("p\tx\nNA\t0\n" + string.Concat(study.P.Select((p, i) => $"{p}\t{i}\n")));
        Outcome outcome = Run("test {} --covariates x --independent --local-fdr", input);
        string[] found = [.. outcome.Table["rejected"]];
        string[] byBh = [.. Run("test {} --method bh", input).Table["rejected"]];
        string[] local = [.. outcome.Table["local_fdr"]];
        Assert.Equal("NA", local[0]);
        Assert.Equal(found, Run("test {} --covariates x --independent", input).Table["rejected"]);
        Assert.Equal(
            local.Where((_, i) => found[i] == "TRUE" && byBh[i] == "FALSE").Average(double.Parse),
            (double)outcome.Json["gained_false_share"],
            6
        );
    }
}
