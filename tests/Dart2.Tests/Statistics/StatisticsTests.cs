namespace Dart2.Tests;

public class StatisticsTests
{
    [Fact]
    public void NormalTailAndItsInverseMatchR()
    {
        Tsv r = Tsv.Reference("normal-tail.tsv");
        foreach ((double z, double log10) in r.Numbers("z").Zip(r.Numbers("log10_upper_tail")))
        {
            Assert.Equal(1, NormalTail.LogProbability(z) / Math.Log(10) / log10, 1e-12);
            Assert.Equal(z, TestStatistics.FromNegLog10PValues([-log10]).Scores[0], 1e-11);
        }
    }

    // R: pt(abs(t), df, lower.tail = FALSE, log.p = TRUE)
    [Theory]
    [InlineData(2, 5, -2.9765231671618126)]
    [InlineData(-1.3, 30, -2.2852317444095092)]
    [InlineData(0.001, 3, -0.69388255591267223)]
    [InlineData(50, 10, -29.720791687120553)]
    [InlineData(1000000, 100, -1154.5165700865107)]
    [InlineData(60, 2000, -1034.1182928762432)]
    [InlineData(45, 200000, -1012.1296155917133)]
    [InlineData(3, 10000000, -6.6077237591877767)]
    [InlineData(38, 90000, -720.81843315060632)]
    [InlineData(9.9999999999999997e+199, 1, -461.66174848465857)]
    public void StudentsTMatchesR(double t, double df, double logTail)
    {
        double z = TestStatistics.FromT([t], df).Scores[0];
        Assert.Equal(Math.Sign(t), Math.Sign(z));
        Assert.Equal(1, NormalTail.LogProbability(Math.Abs(z)) / logTail, 1e-9);
    }

    [Fact]
    public void ZeroAndOneBecomeTheMostExtremeFiniteScores()
    {
        // R: qnorm(1 / 8)
        Assert.Equal(
            [40, -1.1503493803760079, 0, 0, double.NaN],
            TestStatistics.FromPValues([0, 1, 0.5, 0.5, double.NaN]).Scores,
            (a, b) => a.Equals(b) || Math.Abs(a - b) < 1e-12
        );
        Assert.Equal(
            [55, 55, -9, -9],
            TestStatistics.FromZ([double.PositiveInfinity, 55, -9, double.NegativeInfinity]).Scores
        );
    }

    [Fact]
    public void MinusInfinityIsFullEvidenceForTwoTails()
    {
        TestStatistics statistics = TestStatistics.FromZ([double.NegativeInfinity, 1], Tail.Both);
        Assert.Equal((-40, 0), (statistics.Scores[0], statistics.PValues[0]));
    }

    [Fact]
    public void TailsGiveTheirPValues()
    {
        Assert.Equal(0.022750131948179212, TestStatistics.FromZ([-2], Tail.Lower).PValues[0], 1e-15);
        Assert.Equal(0.045500263896358424, TestStatistics.FromZ([-2], Tail.Both).PValues[0], 1e-15);
    }

    [Fact]
    public void BadArgumentsNameTheCause()
    {
        Assert.Contains(
            "index 1",
            Assert.Throws<ArgumentOutOfRangeException>(() => TestStatistics.FromPValues([0.1, 1.2])).Message
        );
        Assert.Contains(
            "negative",
            Assert.Throws<ArgumentOutOfRangeException>(() => TestStatistics.FromNegLog10PValues([-1])).Message
        );
        Assert.Throws<ArgumentOutOfRangeException>(() => TestStatistics.FromT([1], 0));
        TestStatistics statistics = TestStatistics.FromPValues([0.1, double.NaN]);
        Assert.Contains(
            "Alpha",
            Assert.Throws<ArgumentOutOfRangeException>(() => BenjaminiHochberg.Run(statistics, 5)).Message
        );
        Assert.Contains(
            "3 hypotheses",
            Assert
                .Throws<ArgumentException>(() =>
                    AggregationTree.Build(SideInformation.FromOrder([1, 2, 3]), statistics)
                )
                .Message
        );
        Assert.Contains(
            "missing",
            Assert
                .Throws<ArgumentException>(() =>
                    Dart2Procedure.Run(statistics, AggregationTree.Build(SideInformation.FromOrder([1, 2])))
                )
                .Message
        );
        Assert.Contains(
            "not symmetric",
            Assert
                .Throws<ArgumentException>(() =>
                    SideInformation.FromDistances([
                        [0, 1],
                        [2, 0],
                    ])
                )
                .Message
        );
        Assert.Contains(
            "not a tip",
            Assert.Throws<ArgumentException>(() => SideInformation.FromPhylogeny([-1, 0], [0, 1], [0])).Message
        );
    }

    [Fact]
    public void RadixSortEqualsAStableSort() => Seeded.Check(40, random =>
        {
            int count = random.Pick(0, 5, 300, 5000, 70_000);
            int kind = random.Next(3);
            double[] values = Seeded.Many(count, _ => kind == 0 ? random.Next(-3, 4) * random.Pick(1.0, -1.0)
                : kind == 1 ? Math.Exp(-200 * random.NextDouble())
                : random.NextDouble() - 0.5);
            int[] sorted = Seeded.Many(count, i => i);
            KeySort.SortBy(sorted, i => KeySort.Key(values[i]));
            Assert.Equal(Enumerable.Range(0, count).OrderBy(i => values[i]).ToArray(), sorted);
        });
}
