using Dart2.Simulation;

namespace Dart2.Tests;

/// <summary>Each step of the calibration alone, on draws that are built to need it.</summary>
public class CalibrationStepTests
{
    private const int Rows = 4096;
    private const int Draws = 200;
    private const int ClusterSize = 16;
    private static readonly SideInformation Line = SideInformation.FromOrder(Seeded.Many(Rows, i => (double)i));
    private static readonly TestStatistics Real = WithClusters(seed: -1, score: 2.6, 10, 70, 130, 190);

    [Fact]
    public void ANodeHasTheSpreadThatBlockNoiseGivesIt()
    {
        const int Block = 8;
        const double Correlation = 0.5;
        NullDraws source = NullDraws.FromStatistics(Rows, Draws, k =>
            TestStatistics.FromZ(Noise.Blocks(Rows, Block, Correlation, new RandomStream(k)))
        );
        AggregationTree tree = AggregationTree.Build(Line);
        var spread = new DrawnSpread(DrawnSpread.Variances(tree, DrawStream.Of(source, Real, new AnalysisOptions())));
        for (int layer = 2; layer <= 5; layer++)
        {
            int size = 1 << (layer - 1);
            double exact = Math.Sqrt(1 + Correlation * (Math.Min(size, Block) - 1));
            spread.Climb(layer, tree.ChildOffsets(layer), Arrays.Filled(Rows / size, size));
            Assert.Equal(exact, Enumerable.Range(0, Rows / size).Average(node => spread.Of(node, size)), 0.03);
        }
    }

    [Theory]
    [InlineData("dart2")]
    [InlineData("weighted")]
    public void ClustersThatTwoDrawsCanMatchAreNotReported(string method)
    {
        Assert.InRange(Run(method, Real, Quiet).RejectedCount, 2 * ClusterSize, Rows);

        AnalysisResult matched = Run(method, Real, k => k < 2 ? Real : Quiet(k));
        Assert.Equal(matched.BhRejectedCount, matched.RejectedCount);
    }

    [Fact]
    public void FourClustersAreNotReportedIfEveryDrawHasOne()
    {
        AnalysisResult result = Run("dart2", Real, k => WithClusters(k, score: 2.6, k));
        Assert.Equal(result.BhRejectedCount, result.RejectedCount);
    }

    [Fact]
    public void QuietDrawsVouchForNoLessThanOneInTheirNumber()
    {
        TestStatistics clear = WithClusters(seed: -1, score: 3.1, 10, 70, 130, 190);
        var result = (WeightedResult)Run("weighted", clear, Quiet).Main.Result;
        Assert.Equal(1.0 / (Draws + 1), result.QValues.Min(), 1e-6);
    }

    [Fact]
    public void AShiftThatTheDrawsShareDoesNotRaiseTheLevel()
    {
        TestStatistics Shifted(int seed, double shift) =>
            TestStatistics.FromZ([.. Noise.Independent(Rows, new RandomStream(seed)).Select(z => z + shift)]);
        double WeightGiven(Func<int, TestStatistics> draw) =>
            ((WeightedResult)Run("weighted", Shifted(-1, 0.3), draw).Main.Result).Weights.Max();

        Assert.InRange(WeightGiven(Quiet), 1.1, 1.5);
        Assert.Equal(1, WeightGiven(k => Shifted(k, k % 2 == 0 ? 0.4 : -0.4)));
    }

    [Fact]
    public void TiedScoresOnTheDrawsCountInFullAtTheirOwnValue() => Seeded.Check(20, random =>
        {
            double tie = 1e-4 * (1 + random.NextDouble());
            var draw = TestStatistics.FromPValues(Seeded.Many(100, i => i < 30 ? tie : 0.9));
            var flat = new FlatPredictor(Indices.UpTo(100));
            Assert.Equal(30, Tally.ExactCount(flat, draw, 0, tie));
            Assert.Equal(30, Tally.UpTo(Tally.Of(flat, draw, flat.U(draw), 0).Cumulative, tie));
        });

    private static TestStatistics Quiet(int seed) => WithClusters(seed, score: 0);

    private static TestStatistics WithClusters(int seed, double score, params int[] places)
    {
        double[] z = Noise.Independent(Rows, new RandomStream(seed));
        foreach (int place in places)
            Array.Fill(z, score, place * ClusterSize, ClusterSize);
        return TestStatistics.FromZ(z);
    }

    private static AnalysisResult Run(string method, TestStatistics real, Func<int, TestStatistics> draw) =>
        Analysis.Run(
            new Problem(real, Line) { Dependence = Dependence.FromDraws(NullDraws.FromStatistics(Rows, Draws, draw)) },
            new AnalysisOptions { Method = Procedures.Named(method) }
        );
}
