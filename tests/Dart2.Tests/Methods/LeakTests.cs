using MathNet.Numerics.Distributions;

namespace Dart2.Tests;

/// <summary>Ways in which the p-values could reach a step that must not see them.</summary>
public class LeakTests : ToolTest
{
    [Fact]
    public void RotatingBranchesOrReorderingAMatrixChangesNothing() => Seeded.Check(10, random =>
        {
            const int Count = 60;
            double[] z = random.Scores(Count);
            string table = Write("id\tz\n" + string.Concat(z.Select((score, i) => $"t{i}\t{score}\n")));

            string Newick(int[] order) =>
                $"({string.Join(',', order.GroupBy(i => i / 15).Select(genus => $"({string.Join(',', genus.Select(i => $"t{i}:1"))}):1"))});";
            string Matrix(int[] order) =>
                "id"
                + string.Concat(order.Select(i => $"\tt{i}"))
                + "\n"
                + string.Concat(
                    order.Select(i =>
                        $"t{i}"
                        + string.Concat(
                            order.Select(j =>
                                i == j ? "\t0"
                                : i / 15 == j / 15 ? "\t2"
                                : "\t4"
                            )
                        )
                        + "\n"
                    )
                );

            int[] byScore = [.. Enumerable.Range(0, Count).OrderBy(i => z[i])];
            foreach (string method in (string[])["dart2", "weighted", "fdrl"])
            {
                string Result(string option, string text) =>
                    Run($"test {{}} --z z --method {method} {option} {{}}", table, Write(text, "side")).Output;
                string expected = Result("--newick", Newick(random.Permutation(Count)));
                Assert.Equal(expected, Result("--newick", Newick(byScore)));
                Assert.Equal(expected, Result("--distances", Matrix(byScore)));
            }
        });

    [Theory]
    [InlineData("R")]
    [InlineData("G6")]
    [InlineData("G3")]
    [InlineData("single")]
    public void APValueAndItsMirrorImageFoldAlike(string format)
    {
        double[] p = Seeded.Many(14, k => Recorded(MidP(13, k), format));
        double[] folded = Folding.Of(p, 0.45);
        Assert.Equal(folded, folded.Reverse());
    }

    [Theory]
    [InlineData("R")]
    [InlineData("G4")]
    public void AdaptHoldsOnMidPValuesWithATiedCovariate(string format)
    {
        SideInformation side = SideInformation.FromCoordinates([Seeded.Many(1500, i => (double)(i % 2))]);
        int runsWithDiscoveries = 0;
        Seeded.Check(40, random =>
        {
            double[] p = Seeded.Many(1500, _ =>
                Recorded(MidP(9 + format.Length, Binomial.Sample(random, 0.5, 9 + format.Length)), format)
            );
            runsWithDiscoveries += Adapt.Run(TestStatistics.FromPValues(p), side).RejectedCount > 0 ? 1 : 0;
        });
        Assert.InRange(runsWithDiscoveries, 0, 4);
    }

    [Theory]
    [InlineData(FdrLVersion.One)]
    [InlineData(FdrLVersion.Two)]
    public void FdrLRejectsEverythingWhenEveryPValueIsTiny(FdrLVersion version)
    {
        TestStatistics statistics = TestStatistics.FromPValues(Seeded.Many(50, i => 1e-9 * (i + 1)));
        SideInformation side = SideInformation.FromOrder(Seeded.Many(50, i => (double)i));
        Assert.Equal(50, FdrL.Run(statistics, side, new FdrLOptions { Version = version }).RejectedCount);
    }

    private static double MidP(int trials, int successes) =>
        Binomial.CDF(0.5, trials, successes) - Binomial.PMF(0.5, trials, successes) / 2;

    private static double Recorded(double p, string format) =>
        format == "single" ? (float)p : double.Parse(p.ToString(format));
}
