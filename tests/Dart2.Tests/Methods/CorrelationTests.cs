using Dart2.Simulation;

namespace Dart2.Tests;

public class CorrelationTests
{
    private static readonly Dart2Options Allowing = new() { Correlated = true };

    public static TheoryData<string> CorrelatedDesigns => [.. Scenarios.Correlated().Select(scenario => scenario.Name)];

    [Theory]
    [MemberData(nameof(CorrelatedDesigns))]
    public void TheRateHoldsOnlyWithTheAllowance(string name)
    {
        Scenario scenario = Named(name);
        bool allNull = name.Contains("all null");
        // Enough repetitions that the bounds need no allowance for chance: the standard errors are under 0.009 and
        // 0.003.
        Estimate fdr = scenario.Measure(Procedures.Dart2, Allowing, allNull ? 1000 : 200).Fdr;
        Assert.True(fdr.Mean <= (allNull ? 0.09 : 0.06), $"FDR {fdr}");
        Assert.True(scenario.Measure(Procedures.Dart2, new Dart2Options(), 20).Fdr.Mean > (allNull ? 0.5 : 0.06));
    }

    [Theory]
    [InlineData("Paper, misleading level 0")]
    [InlineData("4 runs of 200 at mean 1.5")]
    [InlineData("40 runs of 5 at mean 3")]
    [InlineData("All null")]
    [InlineData("3,000 conservative nulls, then 14 runs of 20 at mean 2.5")]
    public void IndependentDataLoseLittleAndRarelyRaiseTheWarning(string name)
    {
        Scenario scenario = Named(name);
        Assert.InRange(scenario.ShareFlagged(100), 0, 0.04);
        if (name == "All null")
            return;
        Assert.InRange(
            scenario.Measure(Procedures.Dart2, Allowing, 100).Sensitivity.Mean
                / scenario.Measure(Procedures.Dart2, new Dart2Options(), 100).Sensitivity.Mean,
            0.95,
            1.01
        );
    }

    [Theory]
    [InlineData("AR(1) 0.3: all null")]
    [InlineData("AR(1) 0.3: 20 runs of 20 at mean 2.5")]
    public void TheCheckSeesWeakCorrelation(string name) => Assert.InRange(Named(name).ShareFlagged(50), 0.9, 1);

    /// <summary>For AR(1), a sum of n has variance n + 2 * the sum over lags of (n - lag) r^lag.</summary>
    [Fact]
    public void TheSpreadIsThatOfTheTrueProcess()
    {
        const int Count = 400_000;
        TestStatistics statistics = TestStatistics.FromZ(Noise.Autoregressive(Count, 0.6, new RandomStream(1)));
        var tree = AggregationTree.Build(
            SideInformation.FromOrder(Seeded.Many(Count, i => (double)i)),
            options: new TreeOptions { Layers = 7 }
        );
        foreach (LayerSummary layer in Dart2Procedure.Run(statistics, tree, Allowing).Layers)
        {
            int size = 1 << (layer.Layer - 1);
            Assert.Equal(
                1,
                layer.Spread
                    / Math.Sqrt(1 + 2 * Enumerable.Range(1, size).Sum(lag => (size - lag) * Math.Pow(0.6, lag)) / size),
                0.04
            );
        }
    }

    [Fact]
    public void CorrelationWithinGivenGroupsIsAllowedFor()
    {
        var random = new RandomStream(1);
        double[] shared = Noise.Independent(200, random);
        TestStatistics statistics = TestStatistics.FromZ(
            Seeded.Many(10_000, i => Math.Sqrt(0.3) * shared[i / 50] + Math.Sqrt(0.7) * random.Normal())
        );
        var tree = AggregationTree.Build(SideInformation.FromGroups([Seeded.Many(10_000, i => $"pathway{i / 50}")]));
        Assert.True(NeighbourCorrelation.Check(statistics, tree).Detected);
        Assert.Equal(Math.Sqrt(1 + 49 * 0.3), Dart2Procedure.Run(statistics, tree, Allowing).Layers[1].Spread, 0.6);
    }

    private static Scenario Named(string name) => Scenarios.All().Single(scenario => scenario.Name == name);

    [Fact]
    public void WeakCorrelationOverWideBlocksIsSeenAndAllowedFor()
    {
        Scenario blocks = Named("All null") with { Noise = (count, random) => Noise.Blocks(count, 100, 0.05, random) };
        Assert.InRange(blocks.ShareFlagged(100), 0.9, 1);
        Assert.InRange(blocks.Measure(Procedures.Dart2, new Dart2Options(), 50).Fdr.Mean, 0.7, 1);
        Assert.InRange(blocks.Measure(Procedures.Dart2, Allowing, 400).Fdr.Mean, 0, 0.15);
    }
}
