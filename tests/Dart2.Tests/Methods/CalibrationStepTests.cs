using Dart2.Simulation;

namespace Dart2.Tests;

/// <summary>Each step of DART2's calibration alone, on draws that are built to need it.</summary>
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
        var spread = new DrawnSpread(
            DrawnSpread.Variances(tree, DrawStream.Of(source.Beside(Real), new AnalysisOptions(), vouches: true))
        );
        for (int layer = 2; layer <= 5; layer++)
        {
            int size = 1 << (layer - 1);
            double exact = Math.Sqrt(1 + Correlation * (Math.Min(size, Block) - 1));
            spread.Climb(layer, tree.ChildOffsets(layer), Arrays.Filled(Rows / size, size));
            Assert.Equal(exact, Enumerable.Range(0, Rows / size).Average(node => spread.Of(node, size)), 0.03);
        }
    }

    [Fact]
    public void ClustersThatTwoDrawsCanMatchAreNotReported()
    {
        Assert.InRange(Run(Real, Quiet).RejectedCount, 2 * ClusterSize, Rows);

        AnalysisResult matched = Run(Real, k => k < 2 ? Real : Quiet(k));
        Assert.Equal(matched.BhRejectedCount, matched.RejectedCount);
    }

    [Fact]
    public void FourClustersAreNotReportedIfEveryDrawHasOne()
    {
        AnalysisResult result = Run(Real, k => WithClusters(k, score: 2.6, k));
        Assert.Equal(result.BhRejectedCount, result.RejectedCount);
    }

    private static TestStatistics Quiet(int seed) => WithClusters(seed, score: 0);

    private static TestStatistics WithClusters(int seed, double score, params int[] places)
    {
        double[] z = Noise.Independent(Rows, new RandomStream(seed));
        foreach (int place in places)
            Array.Fill(z, score, place * ClusterSize, ClusterSize);
        return TestStatistics.FromZ(z);
    }

    private static AnalysisResult Run(TestStatistics real, Func<int, TestStatistics> draw) =>
        Analysis.Run(
            new Problem(real, Line) { Dependence = Dependence.FromDraws(NullDraws.FromStatistics(Rows, Draws, draw)) }
        );
}
