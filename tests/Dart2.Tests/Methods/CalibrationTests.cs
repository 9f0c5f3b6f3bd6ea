using Dart2.Simulation;
using MathNet.Numerics.Statistics;

namespace Dart2.Tests;

/// <summary>Made-up matrices whose rows share factors, or come in blocks.</summary>
public class CalibrationTests
{
    private const int Rows = 800;
    private const int Samples = 16;
    private static readonly SideInformation Line = SideInformation.FromOrder(Seeded.Many(Rows, i => (double)i));
    private static readonly AggregationTree Tree = AggregationTree.Build(Line);

    [Theory]
    [InlineData("factor")]
    [InlineData("block")]
    public void WithAllNullTheRateHoldsOnlyWithTheDraws(string noise)
    {
        var rates = Experiment.Repeat(
            200,
            Line,
            repetition => Make(noise, repetition, (_, _) => new double[Rows]),
            Contender.Unaware(Procedures.Dart2),
            Contender.Unaware(Procedures.Weighted),
            Contender.WithData(Procedures.Dart2),
            Contender.WithData(Procedures.Weighted),
            Contender.Unaware(Procedures.Bh)
        );

        // BH holds here, and its errors on the same runs take most of the chance out of the comparison.
        double bh = rates[4].Fdr.Mean;
        Assert.All(rates[..2], rate => Assert.InRange(rate.Fdr.Mean, bh + 0.08, 1));
        Assert.All(rates[2..4], rate => Assert.InRange(rate.Fdr.Mean, 0, bh + 0.025));
    }

    [Theory]
    [InlineData("factor")]
    [InlineData("block")]
    public void ClustersAreStillFound(string noise)
    {
        var rates = Experiment.Repeat(
            40,
            Line,
            repetition => Make(noise, repetition, Signals.Clusters),
            Contender.Unaware(Procedures.Bh),
            Contender.WithData(Procedures.Dart2),
            Contender.WithData(Procedures.Weighted)
        );
        Assert.All(rates, rate => Assert.InRange(rate.Fdr.Mean, 0, 0.05 + 2 * rate.Fdr.StandardError));
        Assert.All(rates[1..], rate => Assert.InRange(rate.Sensitivity.Mean, 1.5 * rates[0].Sensitivity.Mean, 1));
    }

    [Fact]
    public void DrawsAreUniformAndHaveTheRowsCorrelation()
    {
        var random = new RandomStream(1);
        double[] group = Experiment.RandomGroups(12, random);
        double[] first = Noise.Independent(12, random);

        // The second row is the first plus an effect, which the design removes.
        double[][] rows =
        [
            first,
            [.. first.Zip(group, (value, member) => value + 50 * member)],
            Noise.Independent(12, random),
            new double[12],
        ];
        NullDraws source = NullDraws.FromData(rows, new DataOptions { Design = [group] });
        TestStatistics[] draws =
        [
            .. DrawStream
                .Of(
                    source.Beside(TestStatistics.FromZ([0, 0, 0, 0])),
                    new AnalysisOptions { Draws = 4000 },
                    vouches: false
                )
                .Select(DrawKind.Noise, "", draw => draw),
        ];
        Assert.All(draws, draw => Assert.Equal(draw.Score(0), draw.Score(1), 1e-3));
        for (int row = 0; row < rows.Length; row++)
        {
            Assert.Equal(1, draws.Select(draw => draw.Score(row)).StandardDeviation(), 0.04);
            Assert.Equal(0.05, draws.Average(draw => draw.PValue(row) <= 0.05 ? 1 : 0), 0.012);
        }

        double[] Centred(double[] row) =>
            [.. row.Select((value, j) => value - row.Where((_, k) => group[k] == group[j]).Average())];
        Assert.Equal(
            Correlation.Pearson(Centred(rows[0]), Centred(rows[2])),
            Correlation.Pearson(draws.Select(draw => draw.Score(0)), draws.Select(draw => draw.Score(2))),
            0.05
        );
    }

    [Theory]
    [InlineData("dart2")]
    [InlineData("weighted")]
    public void ThreadsChangeNothing(string method)
    {
        Experiment experiment = Make("factor", 1, Signals.Clusters);
        var problem = new Problem(experiment.Statistics, Line)
        {
            Dependence = Dependence.FromDraws(experiment.Draws()),
        };
        TestResult With(int threads) =>
            Analysis
                .Run(problem, new AnalysisOptions { Method = Procedures.Named(method), Threads = threads })
                .Main.Result;
        Assert.Equal(With(1).Discoveries, With(3).Discoveries);
        Assert.Equal(With(1).Calibration.Counts, With(3).Calibration.Counts);
    }

    [Fact]
    public void OnSmoothNoiseTheRateHoldsOnlyWithTheReach()
    {
        var field = new SmoothField(50, 1.5, 0, 0, 0);
        Dependence reach = Dependence.WithinReach(field.TrueReach);
        var rates = Experiment.Repeat(
            300,
            field.Places,
            field.Make,
            Contender.Unaware(Procedures.Dart2),
            Contender.Unaware(Procedures.Weighted),
            Contender.Given(Procedures.Dart2, reach),
            Contender.Given(Procedures.Weighted, reach)
        );
        Assert.All(rates[..2], rate => Assert.InRange(rate.Fdr.Mean, 0.3, 1));
        Assert.All(rates[2..], rate => Assert.InRange(rate.Fdr.Mean, 0, 0.07));
    }

    [Fact]
    public void RingsHoldNothingWithinReachAndNeighbourCountsMissNobody() => Seeded.Check(15, random =>
        {
            const int Count = 150;
            double[][] axes = Seeded.Many(random.Next(1, 4), _ => Seeded.Many(Count, _ => 10 * random.NextDouble()));
            var places = new Places(PlaceKind.Space, axes);
            double reach = 0.5 + 3 * random.NextDouble();
            int[] all = Indices.UpTo(Count);
            PlaceCells cells = PlaceCells.Of(places, all, reach);
            int[] counts = cells.CountsWithin(reach);
            Assert.All(all, i =>
                Assert.InRange(
                    counts[i],
                    all.Count(j => places.Distance(i, j) <= reach),
                    all.Count(j => places.Distance(i, j) <= 1.3 * reach)
                )
            );

            int lit = random.Next(Count);
            double[][] means = ReachRings
                .Of(cells, reach)
                .Means(TestStatistics.FromZ(Seeded.Many(Count, i => i == lit ? 1.0 : 0)), all);
            int[] seeing = [.. all.Where(i => means[0][i] > 0 || means[1][i] > 0)];
            Assert.NotEmpty(seeing);
            Assert.All(seeing, i => Assert.True(places.Distance(i, lit) > reach));
        });

    private static Experiment Make(string noise, int repetition, Func<AggregationTree, RandomStream, double[]> signal)
    {
        var random = new RandomStream(repetition, noise.Length);
        double[] Sample()
        {
            if (noise == "block")
                return Noise.Blocks(Rows, 16, 0.3, random);
            double[] factors = Noise.Independent(3, random);
            return Seeded.Many(Rows, i => random.Normal() + Math.Sin(i / 40.0) * factors[i / 100 % 3]);
        }

        double[][] samples = Seeded.Many(Samples, _ => Sample());
        double[] groups = Experiment.RandomGroups(Samples, random);
        double[] means = signal(Tree, random);
        double[][] rows = Seeded.Many(Rows, i => Seeded.Many(Samples, j => samples[j][i]));
        return Experiment.Of(Experiment.WithSignal(rows, groups, means), groups, means);
    }
}
