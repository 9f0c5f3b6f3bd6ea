namespace Dart2.Tests;

/// <summary>Studies whose test is not a plain t-test of the matrix.</summary>
public sealed class OwnErrorTests : ToolTest
{
    private static readonly string[] Findings =
    [
        "covariate-dropped",
        "neighbours-dropped",
        "data-mismatch",
        "replicates",
        "averaged",
        "hidden-factor",
    ];

    [Theory]
    [InlineData("Moderated t, 3", "covariate-dropped", Route.CorrelatedCovariates, 4)]
    [InlineData("The same with the ordinary t", null, Route.CorrelatedCovariates, 4)]
    [InlineData("The test's own standard error", "covariate-dropped", Route.CorrelatedCovariates, 4)]
    [InlineData("Another contrast's", "covariate-dropped", Route.CorrelatedCovariates, 15)]
    [InlineData("A test against a threshold", null, Route.CorrelatedCovariates, 10)]
    [InlineData("6 subjects against 6", "replicates", Route.PartialTests, 10)]
    [InlineData("The same with signal and", "averaged", Route.PartialTests, 10)]
    [InlineData("12 against 12", "hidden-factor", Route.PartialTests, 21)]
    [InlineData("The same with the term", null, Route.PartialTests, 21)]
    [InlineData("Welch's test, 10 against 30, with", "neighbours-dropped", Route.CorrelatedCovariates, 38)]
    public void TheRunFindsTheTestsOwnErrorAndKeepsItsGuarantee(string name, string code, Route route, int df)
    {
        OtherTest study = OtherTests
            .WithCovariates.Concat(OtherTests.WithNeighbours)
            .Single(one => one.Name.StartsWith(name));
        AnalysisResult result = Analysis.Run(
            study.Make(new RandomStream(1)).Problem,
            new AnalysisOptions { Method = Procedures.Weighted, Draws = 1 }
        );
        RunRecord record = result.Main.Records[0];
        Assert.Equal(code, result.Diagnostics.Select(one => one.Code).Intersect(Findings).SingleOrDefault());
        Assert.Equal((route, df, true), (record.Route, record.Model.DegreesOfFreedom, record.IsGuaranteed));
        if (code == "covariate-dropped")
            Assert.Equal(
                (EvidenceUse.Dropped, record.AdaptiveBhRejected),
                (record.Covariates[0], result.RejectedCount)
            );
    }

    [Fact]
    public void ATestAgainstAThresholdLosesNothingToItsLargePValues()
    {
        OtherTest study = OtherTests.WithCovariates.Single(one => one.Name.Contains("threshold"));
        AnalysisResult[] results = Seeded.Many(5, seed =>
            Analysis.Run(study.Make(new RandomStream(seed)).Problem with { Dependence = Dependence.Independent })
        );
        Assert.True(results.Sum(result => result.RejectedCount) >= results.Sum(result => result.BhRejectedCount));
    }

    [Theory]
    [InlineData("lfcSE", "rank", true)]
    [InlineData("row_variance", "rank", true)]
    [InlineData("other", "p", true)]
    [InlineData("other", "uniform", false)]
    [InlineData("baseMean", "rank", false)]
    public void WithoutAMatrixADoubtfulCovariateGetsAWarning(string name, string shape, bool isDoubtful)
    {
        (double[] own, double[] other) = (MadeUpStudy.Of(1000, 1).P, MadeUpStudy.Of(1000, 2).P);
        string input = Write(
            $"p\t{name}\n"
                + string.Concat(
                    own.Select((p, i) => $"{p}\t{(shape == "p" ? other[i] : shape == "rank" ? i : i / 1000.0)}\n")
                )
        );
        Assert.Equal(
            isDoubtful,
            Run($"test {{}} --covariates {name} --correlated", input).Codes.Contains("covariate-doubtful")
        );
    }

    /// <summary>Thirty pairs are removed by their means, and the columns of the same model give the same residuals.</summary>
    [Fact]
    public void AFactorWithManyLevelsIsAbsorbedExactly()
    {
        var random = new RandomStream(1);
        double[][] columns = [Seeded.Many(61, j => j % 2 * 1.0), Seeded.Many(61, _ => random.Normal())];
        int[][] blocks = [.. Indices.UpTo(61).GroupBy(j => Math.Min(j / 2, 29), (_, samples) => samples.ToArray())];
        var absorbed = SampleSpace.Of(61, columns, blocks);
        var literal = SampleSpace.Of(
            61,
            [.. columns, .. blocks.Select(block => Seeded.Many(61, j => block.Contains(j) ? 1.0 : 0))]
        );
        double[] row = Seeded.Many(61, _ => random.Normal());
        Assert.Equal(literal.DegreesOfFreedom, absorbed.DegreesOfFreedom);
        Assert.Equal(literal.Remove([.. row]), absorbed.Remove([.. row]), 1e-10);
        Assert.Equal(
            Products.Dot(row, literal.InSamples(literal.Directions[0])),
            Products.Dot(row, absorbed.InSamples(absorbed.Directions[0])),
            1e-10
        );
    }

    [Fact]
    public void ASubjectPairsItsSamplesForAnEffectWithinSubjects()
    {
        var random = new RandomStream(1);
        double[][] rows = Seeded.Many(400, i =>
            Seeded
                .Many(30, _ => 2 * random.Normal())
                .SelectMany(own => (double[])[own + random.Normal(), own + random.Normal() + (i < 40 ? 1 : 0)])
                .ToArray()
        );
        double T(double[] row) =>
            row.Chunk(2).Select(pair => pair[1] - pair[0]).ToArray() is var gaps
                ? gaps.Average() / Math.Sqrt(MathNet.Numerics.Statistics.ArrayStatistics.Variance(gaps) / 30)
                : 0;
        TestStatistics tested = TestStatistics.FromT(Array.ConvertAll(rows, T), 29, Tail.Both);
        NullDraws matrix = NullDraws.FromData(
            rows,
            new DataOptions
            {
                Design = [Seeded.Many(60, j => j % 2 * 1.0)],
                Tested = tested,
                Subjects = DesignColumn.FromLabels("donor", Seeded.Many(60, j => $"d{j / 2}")),
            }
        );
        Assert.Equal((60, 29), (matrix.Samples, matrix.DegreesOfFreedom));
        Assert.Equal(1, matrix.RowsTestedBy(tested).Agreement, 6);
    }

    [Fact]
    public void NeitherTheOrderOfTheSamplesNorTheCodingChangesAResult() => Seeded.Check(3, random =>
        {
            MadeUpStudy study = MadeUpStudy.Of(1500, random.Next());
            double[] age = Seeded.Many(12, _ => random.NextDouble());
            double[] Weights(int[] order, params double[][] design)
            {
                var tested = TestStatistics.FromPValues(study.P);
                NullDraws matrix = NullDraws.FromData(
                    [.. study.Rows.Select(row => Indices.Gather(row, order))],
                    new DataOptions
                    {
                        Design = [.. design.Select(column => Indices.Gather(column, order))],
                        Tested = tested,
                    }
                );
                var problem = new Problem(tested, SideInformation.FromOrder(Seeded.Many(1500, i => (double)i)))
                {
                    Dependence = Dependence.FromDraws(matrix),
                };
                return (
                    (WeightedResult)
                        Analysis
                            .Run(problem, new AnalysisOptions { Method = Procedures.Weighted, Draws = 1 })
                            .Main.Result
                ).W;
            }

            double[] usual = Weights(Indices.UpTo(12), MadeUpStudy.Groups, age);
            Assert.True(usual.Max() > 2);
            Assert.Equal(usual, Weights(random.Permutation(12), MadeUpStudy.Groups, age));
            double[] recoded = Weights(
                random.Permutation(12),
                [.. age.Select(value => value - age.Average())],
                [.. MadeUpStudy.Groups.Select(group => 1 - group)],
                MadeUpStudy.Groups
            );
            Assert.All(usual.Zip(recoded), pair => Assert.Equal(pair.First, pair.Second, 1e-6));
        });

    /// <summary>The true groups' samples are alike, but their means must not stand in for a design with the wrong labels.</summary>
    [Fact]
    public void WrongLabelsAreNotTakenForRepeatedMeasures()
    {
        var random = new RandomStream(2);
        double[][] rows = Seeded.Many(2000, _ =>
            Seeded
                .Many(24, _ => random.Normal())
                .SelectMany(own => Seeded.Many(3, _ => own + random.Normal()))
                .ToArray()
        );
        TestStatistics tested = Experiment.Regress(
            [.. rows.Select(row => row.Chunk(3).Select(three => three.Average()).ToArray())],
            Seeded.Many(24, j => j % 2 * 1.0)
        );
        var options = new DataOptions
        {
            Tested = tested,
            Terms =
            [
                [DesignColumn.FromLabels("group", Seeded.Many(72, j => $"g{j % 3 % 2}"))],
            ],
        };
        Assert.False(NullDraws.FromData(rows, options).Beside(tested).Fits);
    }
}
