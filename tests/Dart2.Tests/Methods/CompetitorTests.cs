using Dart2.Simulation;

namespace Dart2.Tests;

public class CompetitorTests : ToolTest
{
    /// <summary>
    /// The authors search the threshold on a grid of 0.0001, so only medians within a step of it may differ.
    /// </summary>
    [Theory]
    [InlineData("helpful")]
    [InlineData("misleading")]
    public void FdrLOneMatchesTheAuthorsUpToTheirGrid(string name)
    {
        Tsv data = Tsv.Reference(name + ".tsv");
        double[] x = data.Numbers("x");
        double[] y = data.Numbers("y");
        IReadOnlyList<double> p = TestStatistics.FromZ(data.Numbers("z")).PValues;
        double Median(int i) =>
            Enumerable
                .Range(0, x.Length)
                .OrderBy(j => double.Hypot(x[i] - x[j], y[i] - y[j]))
                .Take(5)
                .Select(j => p[j])
                .Order()
                .ElementAt(2);
        bool[] wanted = Tsv.Reference(name + "-r.tsv").Flags("fdrl1");
        bool[] found = Run("test {} --z z --coords x,y --method fdrl1", Paths.Reference(name + ".tsv"))
            .Table.Flags("rejected");
        double edge = Enumerable.Range(0, x.Length).Where(i => found[i]).Max(Median);
        Assert.All(Enumerable.Range(0, x.Length).Where(i => wanted[i] != found[i]), i =>
            Assert.Equal(edge, Median(i), 1e-4)
        );
    }

    [Theory]
    [InlineData("helpful.tsv", 78, 86)]
    [InlineData("misleading.tsv", 7, 12)]
    public void FdrLTwoIsNearTheAuthorsCounts(string name, int least, int most) =>
        Assert.InRange(Run("test {} --z z --coords x,y --method fdrl", Paths.Reference(name)).Rejected, least, most);

    [Theory]
    [InlineData("ord_high")]
    [InlineData("ord_mod")]
    public void AdaptOverlapsR(string order)
    {
        double[] theirs = Tsv.Read(Paths.Data("tables/estrogen_adapt_q.tsv")).Numbers(order);
        bool[] ours = Run($"test {{}} --order {order} --method adapt --alpha 0.1", Paths.Data("tables/estrogen.tsv"))
            .Table.Flags("rejected");
        Assert.InRange(
            (double)ours.Where((flag, i) => flag && theirs[i] <= 0.1).Count()
                / ours.Where((flag, i) => flag || theirs[i] <= 0.1).Count(),
            0.8,
            1
        );
    }

    [Fact]
    public void AdaptHoldsItsRateAndBeatsBh()
    {
        Scenario scenario = Scenarios.Chance("", 1500, rank => 0.8 * Math.Exp(-8 * rank), 2.2);
        (Estimate fdr, Estimate sensitivity) = scenario.Measure(
            Procedures.Named("adapt"),
            new Dart2Options { Alpha = 0.1 },
            60
        );
        Assert.InRange(fdr.Mean, 0.05, 0.1 + 2 * fdr.StandardError);
        Assert.True(
            sensitivity.Mean
                > 1.5 * scenario.Measure(Procedures.Bh, new Dart2Options { Alpha = 0.1 }, 60).Sensitivity.Mean
        );
    }

    /// <summary>
    /// R: fitted(lm(y ~ splines::ns(x, df = 6))) at x = 1, 10, 25 and 40, for x = 1:40 and y = sin(x / 4).
    /// </summary>
    [Fact]
    public void TheSplinesSpanRsNaturalSplines()
    {
        double[] x = Seeded.Many(40, i => i + 1.0);
        var fit = new SplineRegression(new SplineDesign([x], 6), 0, 0, -9, 9);
        fit.Step([.. x.Select(value => Math.Sin(value / 4))], Seeded.Many(40, _ => 1.0));
        Assert.Equal(
            [0.289849390790046, 0.609695969780313, -0.00491010232753178, -0.605620253591698],
            Indices.Gather(fit.Predictor, new[] { 0, 9, 24, 39 }),
            (a, b) => Math.Abs(a - b) < 1e-10
        );
    }

    [Fact]
    public void AdaptEndsOnDegenerateInput() => Seeded.Check(60, random =>
        {
            int count = random.Pick(1, 2, 7, 60);
            double flat = random.Pick(0, 0.5, 1, 1e-300, double.NaN);
            TestStatistics statistics = TestStatistics.FromPValues(
                Seeded.Many(count, _ => double.IsNaN(flat) ? random.NextDouble() : flat)
            );
            double[][] axes = Seeded.Many(random.Next(1, 5), axis =>
                Seeded.Many(count, _ => random.Next(20) == 0 ? double.NaN : random.Next(1 + axis * axis))
            );
            QValueResult result = Adapt.Run(statistics, SideInformation.FromCoordinates(axes));
            Assert.All(result.QValues, q => Assert.InRange(q, 0, 1));
            if (flat < 0.5)
                Assert.Equal(count >= 20 ? count : 0, result.RejectedCount);
        });
}
