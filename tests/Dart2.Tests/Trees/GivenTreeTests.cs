namespace Dart2.Tests;

public class GivenTreeTests
{
    [Fact]
    public void RankDecidesTheNodeOfAnOrdering() => Seeded.Check(50, random =>
        {
            int[] ranks = random.Permutation(random.Next(1, 200));
            int children = random.Next(2, 6);
            var tree = AggregationTree.Build(
                SideInformation.FromOrder([.. ranks.Select(rank => rank - 50.5)]),
                options: new TreeOptions { Children = children, Layers = 6 }
            );
            for (int layer = 1; layer <= 6; layer++)
                Assert.Equal(ranks.Select(rank => rank / (int)Math.Pow(children, layer - 1) + 1), tree.NodesOn(layer));
        });

    [Theory]
    [InlineData(1000, 2, 5, 7)]
    [InlineData(1000, 2, 35, 4)]
    [InlineData(1215, 3, 5, 5)]
    [InlineData(1214, 3, 5, 4)]
    [InlineData(5000, 10, 5, 3)]
    [InlineData(1, 2, 5, 1)]
    public void DefaultDepthIsExactAtPowers(int tested, int children, int top, int depth) =>
        Assert.Equal(depth, AggregationTree.DefaultDepth(tested, children, top));

    [Fact]
    public void MissingValuesTakeNoRank()
    {
        var tree = AggregationTree.Build(
            SideInformation.FromOrder([1, 2, double.NaN, 4, 5, 6]),
            TestStatistics.FromPValues([0.1, double.NaN, 0.1, 0.1, 0.1, 0.1])
        );
        Assert.Equal([1, 0, 0, 1, 2, 2], tree.NodesOn(2));
    }

    [Fact]
    public void ChromosomesStayApartHoweverTheyAreSpelt()
    {
        var tree = AggregationTree.Build(
            SideInformation.FromPositions(["chr1", "1", "Chr01", "chrX", "x", "2", null], [30, 10, 20, 5, 6, 1, 1])
        );
        Assert.Equal([2, 1, 1, 4, 4, 3, 0], tree.NodesOn(2));
        Assert.Equal([1, 1, 1, 3, 3, 2, 0], tree.NodesOn(tree.Layers));
    }

    [Theory]
    [InlineData(null)]
    [InlineData("gene")]
    [InlineData("same")]
    public void TiesDoNotFollowTheRows(string ids)
    {
        const int Count = 4000;
        int[] ranks = AggregationTree
            .Build(
                SideInformation.FromOrder(
                    new double[Count],
                    ids is null ? null : Seeded.Many(Count, i => ids == "same" ? "." : $"gene{i}")
                )
            )
            .NodesOn(1);
        double[] byRow = [.. ranks.Select(rank => (double)rank)];
        Assert.InRange(
            MathNet.Numerics.Statistics.Correlation.Pearson(byRow, Seeded.Many(Count, i => (double)i)),
            -0.05,
            0.05
        );
        Assert.InRange(MathNet.Numerics.Statistics.Correlation.Pearson(byRow[1..], byRow[..^1]), -0.05, 0.05);
    }

    /// <summary>
    /// Users' published results depend on this order. It was computed in Python from the definition in docs/method.md.
    /// </summary>
    [Fact]
    public void TheIdHashIsFixed() =>
        Assert.Equal(
            [1, 3, 5, 4, 2, 6],
            AggregationTree
                .Build(SideInformation.FromOrder(new double[6], ["a", "b", "c", "d", "é", "gene1"]))
                .NodesOn(1)
        );

    [Fact]
    public void AGroupIsItsWholePathAndABlankMovesUpAlone()
    {
        string[] family = ["A", "A", "B", "B", "A", "A", "", "", ""];
        string[] genus = ["other", "other", "other", "other", "", "", "g", "g", ""];
        var tree = AggregationTree.Build(SideInformation.FromGroups([family, genus]));
        Assert.Equal([0, 0, 1, 1, 2, 3, 4, 4, 5], Seeded.Partition(tree.NodesOn(2)));
        Assert.Equal([0, 0, 1, 1, 0, 0, 2, 2, 3], Seeded.Partition(tree.NodesOn(3)));
        Assert.Equal((3, 0), (tree.Layers, tree.NodesOn(3)[^1]));
    }
}
