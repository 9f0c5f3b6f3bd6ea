namespace Dart2.Tests;

/// <summary>The weights for correlated tests: what they may depend on, and their budget.</summary>
public class RobustWeightTests
{
    private const int Rows = 600;
    private const int Samples = 12;
    private static readonly double[] Group = Seeded.Many(Samples, j => j % 2 * 1.0);

    [Theory]
    [InlineData("order")]
    [InlineData("coordinates")]
    [InlineData("groups")]
    [InlineData("covariates")]
    public void TheyDependOnNeitherAlphaNorSeedNorDrawsNorThreadsNorTheOrderOfTheRows(string kind)
    {
        var random = new RandomStream(1);
        double[] means = Seeded.Many(Rows, i => i / 20 % 6 == 0 ? 3.0 : 0);
        double[][] rows = Experiment.WithSignal(WithFactor(random, 0.5), Group, means);
        rows[7] = new double[Samples];
        WeightedResult Run(int[] order, AnalysisOptions options)
        {
            T[] Each<T>(Func<int, T> of) => Array.ConvertAll(order, i => of(i));
            string[] ids = Each(i => $"g{i}");
            var ties = TieBreaker.FromIds(ids, Rows);
            SideInformation side = kind switch
            {
                "order" => SideInformation.FromOrder(Each(i => (double)(i / 3)), ids),
                "coordinates" => SideInformation.FromCoordinates(
                    [Each(i => (double)(i / 5)), Each(i => i % 5 * 1.0)],
                    ids
                ),
                "groups" => SideInformation.FromGroups([Each(i => $"a{i / 60}"), Each(i => $"b{i / 10}")], ids),
                _ => null,
            };
            double[][] matrix = Each(i => rows[i]);
            var problem = new Problem(Experiment.Regress(matrix, Group), side)
            {
                Ties = ties,
                Covariates = side is null
                    ?
                    [
                        Covariate.FromCategories("set", Each(i => $"s{i / 20}")),
                        Covariate.FromNumbers("x", Each(i => i % 7 * 1.0)),
                    ]
                    : [],
                Dependence = Dependence.FromDraws(
                    NullDraws.FromData(matrix, new DataOptions { Design = [Group], Ties = ties })
                ),
            };
            return (WeightedResult)Analysis.Run(problem, options with { Method = Procedures.Weighted }).Main.Result;
        }

        WeightedResult plain = Run(Indices.UpTo(Rows), new AnalysisOptions { Threads = 1 });
        Assert.True(plain.Weights.Max() > 3 * plain.Weights.Where(weight => weight > 0).Min());
        int[] shuffled = new Random(1).Permutation(Rows);
        WeightedResult other = Run(
            shuffled,
            new AnalysisOptions
            {
                Alpha = 0.001,
                Seed = 9,
                Draws = 7,
                Threads = 3,
            }
        );
        Assert.Equal(shuffled.Select(i => plain.Weights[i]), other.Weights);
        Assert.Equal(shuffled.Select(i => plain.QValues[i]), other.QValues);
    }

    [Fact]
    public void ALoudOrQuietFactorDoesNotRaiseTheRate()
    {
        var rates = Experiment.Repeat(
            200,
            SideInformation.FromOrder(Seeded.Many(Rows, i => (double)i)),
            repetition => Experiment.Of(WithFactor(new RandomStream(repetition), 1.5), Group, new double[Rows]),
            Contender.Unaware(Procedures.Bh),
            Contender.WithData(Procedures.Weighted)
        );
        Assert.InRange(rates[1].Fdr.Mean, 0, Math.Max(0.06, rates[0].Fdr.Mean + 0.015));
    }

    [Fact]
    public void TheBudgetIsWorkedByHand()
    {
        // Of ten p-values two are above 0.5 and seven above 0.05, so Storey's estimates are 6 and 8 / 0.95.
        double[] p = [0.01, 0.02, 0.03, 0.1, 0.2, 0.3, 0.4, 0.45, 0.6, 0.9];
        double[] u = [4, 1, 1, 1, 1, 1, 1, 1, 1, 2];
        Assert.Equal(10 / (8 / 0.95), CorrelatedBudget.PerNull(p), 1e-12);
        Assert.Equal(4 / ((1 + 2 + 4) / 3.0), CorrelatedBudget.Scaled(p, u, [1, 1])[0], 1e-12);
        Assert.Equal(4 / ((5 + 5 + 4) / 3.0), CorrelatedBudget.Scaled(p, u, [4, 6])[0], 1e-12);

        // With nothing small and nothing learnt, the weights are BH's.
        Assert.Equal([1, 1, 1], CorrelatedBudget.Scaled([0.6, 0.7, 0.8], [2, 2, 2], []));
        Assert.Equal(1, CorrelatedBudget.PerNull([0.6, 0.7, 0.8]));
    }

    [Fact]
    public void LowEvidenceNeverEarnsWeight()
    {
        var random = new Random(1);
        double[] evidence = Seeded.Many(2000, _ => random.NextDouble());
        double[] p = [.. evidence.Select(value => (value is < 0.1 or > 0.9 ? 0.02 : 1) * random.NextDouble())];
        var features = new FeatureSet([Binning.Of(evidence).Code(evidence) with { Rises = true }]);
        CrossFit fit = CrossFit.At(Bin.Significant, features, p, Folds.Stretches(p.Length));
        double[] u = [.. Indices.UpTo(p.Length).OrderBy(i => evidence[i]).Select(i => fit.Models[0].U(features, i))];
        Assert.True(u[^1] > 2 * u[0]);
        Assert.All(u.Zip(u[1..]), pair => Assert.True(pair.First <= pair.Second * (1 + 1e-9)));
    }

    [Fact]
    public void AFoldLosesNothingByHoldingTheSignal()
    {
        var random = new Random(1);
        var problem = new Problem(
            TestStatistics.FromPValues(Seeded.Many(2000, i => (i < 100 ? 1e-3 : 1) * random.NextDouble()))
        )
        {
            Covariates = [Covariate.FromNumbers("x", Seeded.Many(2000, i => (double)i))],
            Dependence = Dependence.Estimated,
        };
        AnalysisResult result = Analysis.Run(problem, new AnalysisOptions { Method = Procedures.Weighted });
        Assert.InRange(((WeightedResult)result.Main.Result).Weights[0], 0.95, 20);
        Assert.Equal(Safeguard.Budget, result.Main.Safeguard);
    }

    /// <summary>The covariate marks a sixth of the rows, which may share a factor, and may have a real effect.</summary>
    [Theory]
    [InlineData(0, 0, 0.4, 1)]
    [InlineData(1.5, 0, 0, 0.2)]
    [InlineData(0, 6, 0.9, 1)]
    public void ACovariateIsDiscountedOnlyIfTheNoiseCouldMakeItsPattern(
        double loading,
        double effect,
        double least,
        double most
    )
    {
        double InformationFraction(int seed)
        {
            var random = new RandomStream(seed);
            double[] factor = Noise.Independent(Samples, random);
            double[][] rows = Seeded.Many(Rows, i =>
                Array.ConvertAll(factor, shared => random.Normal() + (i < Rows / 6 ? loading : 0) * shared)
            );
            double[] means = Seeded.Many(Rows, i => i < Rows / 6 ? effect : 0);
            Experiment study = Experiment.Of(Experiment.WithSignal(rows, Group, means), Group, means);
            int[] all = Indices.UpTo(Rows);
            var feature = Feature.Of(Covariate.FromNumbers("x", Seeded.Many(Rows, i => (double)i)), all);
            return new DesignEffect(study.Statistics, all, study.Draws().Beside(study.Statistics))
                .Discounted(feature, 0)
                .InformationFraction;
        }

        Assert.InRange(Seeded.Many(20, InformationFraction).Average(), least, most);
    }

    [Fact]
    public void TheCountOnTheDrawsIsThatOfTheirPValues() => Seeded.Check(6, random =>
        {
            double[][] rows = WithFactor(new RandomStream(random.Next()), 0.5);
            var real = TestStatistics.FromZ(new double[Rows], random.Pick(Tail.Both, Tail.Upper, Tail.Lower));
            double[] thresholds = Seeded.Many(Rows, _ => random.Pick(0, 0.2 * random.NextDouble()));
            var options = new AnalysisOptions { Draws = 20 };
            var draws = DrawStream.Of(NullDraws.FromData(rows).Beside(real), options, vouches: false);
            IEnumerable<int> slowly = draws.Select(DrawKind.Noise, "", draw =>
                Indices.Count(Rows, i => draw.PValue(i) < thresholds[i])
            );
            Assert.All(slowly.Zip(draws.CountUnder(thresholds)), pair =>
                Assert.InRange(pair.Second - pair.First, -1, 1)
            );
        });

    /// <summary>Each row has a loading of its own on one factor.</summary>
    private static double[][] WithFactor(RandomStream random, double strength)
    {
        double[] factor = Noise.Independent(Samples, random);
        return Seeded
            .Many(Rows, _ => strength * random.Normal())
            .Select(loading => Array.ConvertAll(factor, value => loading * value + random.Normal()))
            .ToArray();
    }
}

public class HedgeTests
{
    [Fact]
    public void WeightsThatPredictNothingBecomeEqualAndATestHasNoVoteOnItsOwn()
    {
        double[] learnt = Seeded.Many(1000, i => i < 100 ? 9.1 : 0.1);
        double[] anywhere = Seeded.Many(1000, i => i % 20 == 0 ? 0.01 : 0.5);
        Assert.All(Hedge.Weights(anywhere, learnt)[100..], weight => Assert.InRange(weight, 0.8, 1));
        Assert.Equal(learnt, Hedge.Weights(Seeded.Many(1000, i => i < 50 ? 0.01 : 0.5), learnt), (a, b) =>
            Math.Abs(a - b) < 1e-9
        );
        Assert.Equal(
            Hedge.Weights(anywhere, learnt)[1],
            Hedge.Weights([0.01, 1e-9, .. anywhere[2..]], learnt)[1],
            1e-12
        );
    }
}
