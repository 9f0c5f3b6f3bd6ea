using Dart2.Simulation;
using MathNet.Numerics.Statistics;

namespace Dart2.Tests;

/// <summary>Evidence must not hold a test's own noise. The benchmark has these studies in full, on real noise.</summary>
public class OwnNoiseTests
{
    private static readonly double[][] Normal = Rows(2000, 32, new RandomStream(1));

    [Theory]
    [InlineData("A skewed statistic, `--no-overlap --independent`")]
    [InlineData("A skewed statistic, `--no-overlap`")]
    [InlineData("A skewed statistic, with the overlap estimated")]
    [InlineData("Exact binomial tests, `--no-overlap --independent`")]
    [InlineData("P-values capped at 0.5, with a covariate")]
    [InlineData("Three arms by Welch's test, the control's sd doubled, `--data`")]
    [InlineData("A 2 by 2's interaction, one genotype's sd tripled, `--data`")]
    public void TheRateIsNearBhs(string name)
    {
        (Score Bh, Score Ours)[] scores = Seeded.Many(10, seed =>
        {
            Planted study = Make(name, seed);
            return (Score.Of(Bh(study.Problem), study.Truth), Score.Of(study.Run().Main.Result, study.Truth));
        });
        double Pooled(IEnumerable<Score> all) =>
            1 - (double)all.Sum(one => one.TrueDiscoveries) / all.Sum(one => one.Discoveries);
        double allowed = Math.Max(0.05, Pooled(scores.Select(one => one.Bh))) + 0.02;
        Assert.InRange(Pooled(scores.Select(one => one.Ours)), 0, allowed);
        Assert.True(scores.Sum(one => one.Ours.TrueDiscoveries) >= 0.95 * scores.Sum(one => one.Bh.TrueDiscoveries));
    }

    [Theory]
    [InlineData("All pairs of 3 groups", "rebuilds these tests", 1)]
    [InlineData("All pairs of 4 groups", "rebuilds these tests", 2)]
    [InlineData("All pairs of 3 groups of 4, by Welch's test", "rebuilds these tests", 1)]
    [InlineData("All pairs of 4 groups, `--data`", "", 0)]
    [InlineData("Three arms by Welch's test, the control's sd doubled", "", 0)]
    [InlineData("A t-test beside an F test with its effect", "several effects at once", 1)]
    [InlineData("A t-test beside an F test with its effect, `--data`", "several effects at once", 1)]
    [InlineData("That F test beside the t-tests", "several effects at once", 2)]
    [InlineData("That F test beside the t-tests, `--data`", "several effects at once", 2)]
    [InlineData("Beside a meta-analysis that holds the study", "meta-analysis", 1)]
    [InlineData("DART2 in the order of the standard errors, `--data`", "the test's error", 1)]
    [InlineData("One against three, one-sided, with the mean, `--data`", "single sample", 1)]
    public void WhatCannotBeFreedOfTheNoiseIsLeftOutWithItsReason(string name, string reason, int count)
    {
        Diagnostic[] dropped = [.. Make(name, 0).Run().Diagnostics.Where(one => one.Code.EndsWith("-dropped"))];
        Assert.Equal(count, dropped.Length);
        Assert.All(dropped, one => Assert.Contains(reason, one.Message));
    }

    [Fact]
    public void TheProvedRouteReadsNoTestsOwnSign()
    {
        Planted study = Make("A skewed statistic, `--no-overlap --independent`", 0);
        var random = new RandomStream(2);
        Covariate shuffled = Covariate.FromNumbers("effect", Seeded.Many(study.Truth.Length, _ => random.Normal()));
        double[] Weights(Problem problem) => [.. ((WeightedResult)Analysis.Run(problem).Main.Result).Weights];
        Assert.Equal(Weights(study.Problem), Weights(study.Problem with { Effect = shuffled }));
        Assert.True(Weights(study.Problem).Max() > 3);
    }

    [Fact]
    public void WhereTheNullMayBeSkewedTheBudgetCountsTheBetterSign()
    {
        Planted study = Make("A skewed statistic, with the overlap estimated", 0).With(Dependence.Independent);
        Study prepared = Prepare.Both(study.Problem, null);
        int[] members = prepared.ByCovariates();
        (CrossFit fit, double[] u) = CovariateRoute.Learn(
            prepared,
            members,
            Indices.Gather(prepared.Statistics.P, members)
        );
        double[] costs = fit.Costs(u);
        Assert.All(costs.Zip(u), pair => Assert.True(pair.First >= pair.Second * (1 - 1e-9)));
        Assert.True(costs.Sum() > 1.1 * u.Sum());
    }

    [Theory]
    [InlineData("A skewed statistic, `--no-overlap --independent`", "is at most the target", "share no samples")]
    [InlineData("All pairs of 3 groups", "is not proved", "only approximate")]
    public void OnlyAKnownOverlapIsCalledProved(string name, string claim, string condition)
    {
        string said = Make(name, 0).With(Dependence.Independent).Run().Main.Guarantee;
        Assert.Contains(claim, said);
        Assert.Contains(condition, said);
    }

    [Theory]
    [InlineData(8, 8, true)]
    [InlineData(3, 13, false)]
    public void TheNullIsSymmetricBetweenEqualGroups(int first, int second, bool isSymmetric)
    {
        double[] groups = Seeded.Many(first + second, j => j < first ? 1.0 : 0);
        double[][] skewed = [.. Normal.Select(row => Array.ConvertAll(row[..groups.Length], Math.Exp))];
        NullDraws matrix = NullDraws.FromData(skewed, new() { Design = [groups], AreCounts = false });
        Assert.Equal(isSymmetric, matrix.RowsTestedBy(Experiment.Regress(skewed, groups)).IsSymmetric());
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void EachGroupsSpreadIsFound(double ratio)
    {
        double[] groups = Seeded.Many(12, j => j < 4 ? 1.0 : 0);
        double[][] rows =
        [
            .. Normal.Select((row, i) => Seeded.Many(12, j => row[j] * (1 + i % 7) * (j < 4 ? ratio : 1))),
        ];
        NullDraws matrix = NullDraws.FromData(rows, new() { Design = [groups], AreCounts = false });
        double[] variances = matrix.RowsTestedBy(Experiment.Regress(rows, groups)).Spreads.Variances;
        Assert.Equal(ratio, Math.Sqrt(variances[0] / variances[^1]), 0.05 * ratio);
    }

    [Fact]
    public void WithUnequalSpreadsTheBorrowedScoreIsUncorrelatedWithTheTests()
    {
        var design = new GroupStudy(Normal, [3, 1, 1], GroupStudy.AllPairs(3)[..2])
        {
            HasMatrix = true,
            IsWelch = true,
        };
        Problem problem = design.Make(SharedSignal.Nothing, new RandomStream(3)).Problem;
        NullDraws matrix = problem.Dependence.Draws;
        TestedRows own = matrix.RowsTestedBy(problem.Statistics);
        TestedRows other = matrix.RowsTestedBy(problem.Borrowing.Related[0].Statistics);
        double[] scores = [.. MatrixScores.WithoutTested(own, other, Indices.UpTo(Normal.Length))];
        Assert.Equal(0, Correlation.Pearson(scores, own.Effects[0].Select(effect => (double)effect)), 0.07);
        Assert.Equal(1, scores.StandardDeviation(), 0.07);
    }

    [Fact]
    public void CappedPValuesAreNamedAndLeaveBhAsItIs()
    {
        Problem problem = Make("P-values capped at 0.5, with a covariate", 0).Problem;
        AnalysisResult result = Analysis.Compare(problem, [Procedures.Weighted, Procedures.Bh]);
        Assert.Contains(result.Diagnostics, one => one.Code == "capped");
        Assert.DoesNotContain(result.Diagnostics, one => one.Code == "filtered");
        Assert.Equal(0.5, ((QValueResult)result.Findings[1].Result).QValues.Max(), 1e-12);
    }

    [Theory]
    [InlineData(0, true)]
    [InlineData(0.6, false)]
    public void TheMeanOfLogRatiosIsDroppedWhereEitherGroupMayBeTheNoisier(double unevenness, bool isKept)
    {
        var random = new RandomStream(5);
        double[] groups = Seeded.Many(32, j => j % 2 * 1.0);
        double[] Row(double[] noise)
        {
            double[] spreads = Seeded.Many(2, _ => Math.Exp(unevenness * random.Normal()));
            return Seeded.Many(32, j => noise[j] * spreads[j % 2]);
        }
        double[][] rows = Array.ConvertAll(Normal, Row);
        Experiment study = Experiment.Of(rows, groups, new double[rows.Length]);
        var problem = new Problem(study.Statistics)
        {
            Covariates = [Covariate.FromNumbers("mean", Array.ConvertAll(rows, row => row.Average()))],
            Dependence = Dependence.FromDraws(study.Draws()),
        };
        Assert.Equal(isKept, Prepare.Both(problem, null).GivenCovariates[0].IsSound);
    }

    [Fact]
    public void ACapIsFoundInSpiteOfFailedFitsAndOfStrata()
    {
        double[] p = [.. Make("P-values capped at 0.5, with a covariate", 0).Problem.Statistics.PValues];
        double[] rough = [.. p.Select((value, i) => i < 10 ? 1 : value * (1 - 1e-7 * i))];
        Assert.Equal(0.5, CappedPValues.CapOf(TestStatistics.FromPValues(rough)));
        var stacked = new Problem(TestStatistics.FromPValues([.. p, .. p.Reverse()]))
        {
            By = new(Covariate.FromCategories("contrast", Seeded.Many(2 * p.Length, i => i < p.Length ? "a" : "b"))),
            Ties = TieBreaker.FromIds(Seeded.Many(2 * p.Length, i => $"g{i % p.Length}"), 2 * p.Length),
        };
        Assert.True(Analysis.Run(stacked, new() { Method = Procedures.Weighted }).Main.IsGuaranteed);
    }

    [Fact]
    public void SparseCountsDoNotPassForOneTestHoldingAnother() => Seeded.Check(50, seeds =>
        {
            var random = new RandomStream(seeds.Next());
            double[] control = Noise.Independent(2000, random);
            float[] Scores(double spread) =>
                Seeded.Many(2000, i =>
                    (float)((i % 2 == 0 ? spread : 1) * (control[i] + random.Normal()) / Math.Sqrt(2))
                );
            Assert.False(NoiseCorrelation.IsNested(Scores(0.3), Scores(0.5)));
        });

    [Fact]
    public void TheMeanIsNotCircularForATestAgainstAThreshold()
    {
        var random = new RandomStream(4);
        double[] means = Seeded.Many(5000, _ => 10 * random.Uniform());
        double Treat(double error, double size) =>
            NormalTail.Probability((size - 0.26) / error) + NormalTail.Probability((size + 0.26) / error);
        double[] p = Array.ConvertAll(means, mean =>
            0.3 * Math.Exp(-mean / 4) is var error ? Treat(error, error * Math.Abs(random.Normal())) : 1
        );
        var problem = new Problem(TestStatistics.FromPValues(p))
        {
            Covariates = [Covariate.FromNumbers("mean", means)],
        };
        Assert.DoesNotContain(Analysis.Run(problem).Diagnostics, one => one.Code == "circular");
    }

    [Fact]
    public void TheOrderOfTheCovariatesChangesNothing()
    {
        Problem problem = Make("All pairs of 3 groups", 0).Problem;
        Covariate[] covariates =
        [
            .. "abc".Select((name, k) => Covariate.FromNumbers($"{name}", Array.ConvertAll(Normal, row => row[k]))),
        ];
        WeightedResult With(Covariate[] some) =>
            (WeightedResult)Analysis.Run(problem with { Covariates = some }).Main.Result;
        (WeightedResult forward, WeightedResult back) = (With(covariates), With([.. covariates.Reverse()]));
        Assert.Equal(forward.Weights, back.Weights);
        Assert.Equal(forward.Effects, back.Effects.Reverse());
    }

    private static double[][] Rows(int count, int samples, RandomStream random) =>
        Seeded.Many(count, _ => Noise.Independent(samples, random));

    private static Planted Make(string name, int seed) =>
        OwnNoiseStudies.All(Normal).Single(one => one.Name == name).Make(SharedSignal.Half, new RandomStream(seed));

    private static TestResult Bh(Problem problem) => Procedures.Bh.RunOn(new(problem.Statistics), new()).Result;
}
