namespace Dart2.Tests;

public class Dart2Tests
{
    [Fact]
    public void TheFastCodeEqualsTheLiteralOne() => Seeded.Check(600, random =>
        {
            (double[] z, TestStatistics statistics, AggregationTree tree) = Case(random);
            var options = new Dart2Options
            {
                Alpha = random.Pick(0.01, 0.05, 0.2),
                Refine = random.Pick(RefineRule.Naive, RefineRule.Robust, RefineRule.Strict),
                LayerLevel = random.Pick(Enum.GetValues<LayerLevel>()),
                Floor = random.Pick(Enum.GetValues<FloorRule>()),
            };
            Dart2Result result = Dart2Procedure.Run(statistics, tree, options);
            (bool[] rejected, int[] layers, double fdp) = LiteralDart2.Run(
                z,
                statistics.Tail == Tail.Both,
                tree,
                options
            );
            Assert.Equal(rejected, result.Rejected);
            Assert.Equal(layers, Seeded.Many(z.Length, i => result.NodeOf(i)?.Layer ?? 0));
            Assert.Equal(fdp, result.EstimatedFdp, 1e-9);
        });

    [Fact]
    public void BhIsWithinStrictWhichIsWithinRobust() => Seeded.Check(300, random =>
        {
            (_, TestStatistics statistics, AggregationTree tree) = Case(random);
            var options = new Dart2Options { Alpha = random.Pick(0.01, 0.1), Correlated = random.Next(2) == 0 };
            HashSet<int> Found(RefineRule rule) =>
                [.. Dart2Procedure.Run(statistics, tree, options with { Refine = rule }).Discoveries];
            IReadOnlyList<int> bh = BenjaminiHochberg.Run(statistics, options.Alpha).Discoveries;
            Assert.All(Enum.GetValues<RefineRule>(), rule => Assert.Superset(bh.ToHashSet(), Found(rule)));
            Assert.Subset(Found(RefineRule.Robust), Found(RefineRule.Strict));
            Assert.Equal(bh, Dart2Procedure.Run(statistics, tree.Truncate(1), options).Discoveries);
        });

    [Fact]
    public void PValuesExactlyOnTheLineFallAsInBh() => Seeded.Check(300, random =>
        {
            int count = random.Next(1, 30);
            TestStatistics statistics = TestStatistics.FromPValues(
                Seeded.Many(count, _ => Math.Round(0.05 * random.Next(count + 3) / count, 4))
            );
            var tree = AggregationTree.Build(
                SideInformation.FromOrder(new double[count]),
                options: new TreeOptions { Layers = 1 }
            );
            Assert.Equal(BenjaminiHochberg.Run(statistics).Rejected, Dart2Procedure.Run(statistics, tree).Rejected);
        });

    [Fact]
    public void AutoIsRobustExactlyWhenItsEstimateHolds() => Seeded.Check(200, random =>
        {
            (_, TestStatistics statistics, AggregationTree tree) = Case(random);
            Dart2Result Under(RefineRule rule) =>
                Dart2Procedure.Run(statistics, tree, new Dart2Options { Refine = rule });
            Dart2Result wanted = Under(
                Under(RefineRule.Robust).EstimatedFdp <= 0.05 ? RefineRule.Robust : RefineRule.Strict
            );
            Dart2Result auto = Under(RefineRule.Auto);
            Assert.Equal((wanted.Refine, wanted.EstimatedFdp), (auto.Refine, auto.EstimatedFdp));
            Assert.Equal(wanted.Rejected, auto.Rejected);
        });

    [Fact]
    public void TinyPValuesKeepTheirSizeInQValues()
    {
        QValueResult result = BenjaminiHochberg.Run(
            TestStatistics.FromNegLog10PValues([400, 1255, double.PositiveInfinity, 0.5])
        );
        Assert.Equal(-400 + Math.Log10(4.0 / 3), result.Log10Q(0), 1e-9);
        Assert.Equal(-1255 + Math.Log10(2), result.Log10Q(1), 1e-9);
        Assert.Equal(double.NegativeInfinity, result.Log10Q(2));
    }

    [Fact]
    public void NothingToTestIsNoDiscoveries()
    {
        foreach (
            double[] p in (double[][])
                [
                    [],
                    [double.NaN, double.NaN],
                ]
        )
        {
            TestStatistics statistics = TestStatistics.FromPValues(p);
            SideInformation side = SideInformation.FromCoordinates([new double[p.Length]]);
            var tree = AggregationTree.Build(side, statistics);
            TestResult[] results =
            [
                Dart2Procedure.Run(statistics, tree, new Dart2Options { Correlated = true }),
                DartProcedure.Run(statistics, tree),
                TreeWeightedBH.Run(statistics, tree),
                BenjaminiYekutieli.Run(statistics),
                Adapt.Run(statistics, side),
                FdrL.Run(statistics, side),
            ];
            Assert.All(results, result => Assert.Equal(new bool[p.Length], result.Rejected));
        }
    }

    private static (double[] Z, TestStatistics Statistics, AggregationTree Tree) Case(Random random)
    {
        double[] z =
        [
            .. random
                .Scores(random.Next(1, 90))
                .Select((score, i) => i > 0 && random.Next(25) == 0 ? double.NaN : score),
        ];
        TestStatistics statistics = TestStatistics.FromZ(z, random.Pick(Tail.Upper, Tail.Both));
        var tree = AggregationTree.Build(
            random.Side(z.Length),
            statistics,
            new TreeOptions { Children = random.Next(2, 5) }
        );
        return (z, statistics, tree.Truncate(tree.Layers));
    }
}
