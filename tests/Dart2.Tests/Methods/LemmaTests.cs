using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace Dart2.Tests;

/// <summary>The partial tests, against regressions that are fitted the long way.</summary>
public class LemmaTests
{
    private const int Samples = 12;
    private const int Rows = 300;
    private static readonly double[] Ones = Column(_ => 1);
    private static readonly double[] Group = Column(j => j % 2);

    public static TheoryData<string, bool> Cases =>
        [
            .. from design in (string[])["two groups", "one sample", "paired", "continuous", "contrast", "no design"]
            from signed in (bool[])[true, false]
            select (design, signed),
        ];

    [Theory]
    [MemberData(nameof(Cases))]
    public void APartialTestIsTheRegressionWithTheOtherRowAsACovariate(string name, bool signed)
    {
        double[][] pairs = Seeded.Many(5, pair => Column(j => j / 2 == pair ? 1 : 0));
        double[][] levels = Seeded.Many(3, level => Column(j => j % 3 == level ? 1 : 0));
        double[] age = Column(j => Math.Sqrt(j));
        (double[] Tested, double[][] Nuisance, double[][] Given) design = name switch
        {
            "two groups" => (Group, [Ones], [Group]),
            "one sample" => (Ones, [], []),
            "paired" => (Group, [Ones, .. pairs], [.. pairs, Group]),
            "continuous" => (age, [Ones, Group], [Group, age]),
            "contrast" => (levels[1], [Ones, levels[0]], [levels[1], levels[2]]),
            _ => (Group, [Ones], []),
        };
        double[][] rows = Correlated(new RandomStream(1), design.Tested, effect: 1);
        double[] t = [.. rows.Select(row => Regress(row, design.Tested, design.Nuisance))];
        var statistics = TestStatistics.FromT(t, Samples - 1 - design.Nuisance.Length, Tail.Both);
        var tests = (SignedPartialTests)
            NullDraws
                .FromData(rows, new DataOptions { Design = design.Given })
                .Beside(signed ? statistics : TestStatistics.FromPValues([.. statistics.PValues]))
                .TestsAgain();

        // A direction that the design does not name is fitted, and p-values do not say which way is up.
        double tolerance = name is "contrast" or "no design" ? 0.1 : 1e-3;
        double Seen(double value) => signed ? value : Math.Abs(value);
        for (int i = 0; i < 40; i++)
        {
            double expected = Regress(rows[i + 1], design.Tested, [.. design.Nuisance, rows[i]]);
            Assert.Equal(Seen(expected), Seen(tests.T(i, i + 1)), tolerance * (1 + Math.Abs(expected)));
        }
    }

    [Fact]
    public void BesideResidualsTheStatisticIsOneMoreSample()
    {
        double[][] rows = Correlated(new RandomStream(2), Group, effect: 0);
        double[] t = [.. rows.Select(row => Regress(row, Ones, []))];
        double[][] residuals = [.. rows.Select(row => row.Select(value => value - row.Average()).ToArray())];
        var tests = (SignedPartialTests)
            NullDraws.FromData(residuals).Beside(TestStatistics.FromT(t, Samples - 1, Tail.Both)).TestsAgain();
        for (int i = 0; i < 40; i++)
            Assert.Equal(Regress(rows[i + 1], Ones, [rows[i]]), tests.T(i, i + 1), 0.05);
    }

    [Theory]
    [InlineData("both", false)]
    [InlineData("upper", false)]
    [InlineData("both", true)]
    public void NullEvidenceHasMeanZeroWhateverTheTestsOwnPValue(string tail, bool inReplicate)
    {
        // Each group of four rows is a study of its own, with a correlation of 0.8.
        const int Studies = 6000;
        var random = new RandomStream(3);
        double[][] shared = Seeded.Many(Studies, _ => Noise.Independent(Samples, random));
        double[][] rows = Seeded.Many(4 * Studies, i => Column(j => 2 * shared[i / 4][j] + random.Normal()));
        var statistics = TestStatistics.FromT(
            [.. rows.Select(row => Regress(row, Group, [Ones]))],
            Samples - 2,
            tail == "both" ? Tail.Both : Tail.Upper
        );
        PartialTests tests = NullDraws
            .FromData(rows, new DataOptions { Design = [Group] })
            .Beside(statistics)
            .TestsAgain();
        (float Size, float Sign)[] evidence = Seeded.Many(Studies, k =>
            (inReplicate ? tests.NullReplicate(k) : tests).Sum(4 * k, [4 * k + 1, 4 * k + 2, 4 * k + 3])
        );
        double[] own = Seeded.Many(Studies, k => statistics.PValue(4 * k));
        Assert.InRange(Correlation.Spearman(own, Seeded.Many(Studies, k => statistics.PValue(4 * k + 1))), 0.3, 1);
        foreach (
            double[] values in (double[][])
                [
                    [.. evidence.Select(one => one.Size)],
                    [.. evidence.Select(one => one.Sign)],
                ]
        )
        {
            Assert.Equal(0, values.Mean(), 3.5 * values.StandardDeviation() / Math.Sqrt(Studies));
            Assert.Equal(0, Correlation.Spearman(own, values), 3.5 / Math.Sqrt(Studies));
            Assert.Equal(0, Correlation.Spearman(own, values.Select(Math.Abs)), 3.5 / Math.Sqrt(Studies));
        }
    }

    [Fact]
    public void AOneSidedTestsSignIsNotUsed()
    {
        double[][] rows = Correlated(new RandomStream(4), Group, effect: 0);
        double[] t = [.. rows.Select(row => Regress(row, Group, [Ones]))];
        NullDraws source = NullDraws.FromData(rows, new DataOptions { Design = [Group] });
        float Sign(Tail tail, int i) =>
            source.Beside(TestStatistics.FromT(t, Samples - 2, tail)).TestsAgain().Sum(i, [i + 1]).Sign;
        for (int i = 0; i < 10; i++)
        {
            double partial = Math.Clamp(Regress(rows[i + 1], Group, [Ones, rows[i]]), -3, 3);
            Assert.Equal(partial, Sign(Tail.Upper, i), 1e-3);
            Assert.Equal(partial * Math.Sign(t[i]), Sign(Tail.Both, i), 1e-3);
        }
    }

    [Fact]
    public void WithoutSignsTheFoldedNormalLawIsUsed()
    {
        const float Shared = 0.64f;
        var random = new RandomStream(5);
        double[] first = Noise.Independent(20_000, random);
        double[] sizes = [.. first.SelectMany(z => (double[])[z, 0.8 * z + 0.6 * random.Normal()]).Select(Math.Abs)];
        var tests = new UnsignedPartialTests(i => sizes[i], (_, _) => Shared, null);
        double[] evidence = Seeded.Many(first.Length, k => (double)tests.Sum(2 * k, [2 * k + 1]).Size);
        Assert.Equal(0, evidence.Mean(), 0.02);
        Assert.Equal(0, Correlation.Spearman(first.Select(Math.Abs), evidence), 0.025);
        Assert.Equal(Normal.CDF(0, 1, -1), evidence.Average(value => value == evidence.Min() ? 1 : 0), 0.01);
    }

    private static double[] Column(Func<int, double> of) => Seeded.Many(Samples, of);

    private static double[][] Correlated(RandomStream random, double[] tested, double effect)
    {
        double[] last = Noise.Independent(Samples, random);
        return Seeded.Many(Rows, i =>
        {
            last = Column(j => 0.7 * last[j] + 0.7 * random.Normal());
            return Column(j => last[j] + (i % 5 == 0 ? effect * tested[j] : 0));
        });
    }

    /// <summary>The t statistic of one term, by ordinary least squares.</summary>
    private static double Regress(double[] row, double[] tested, double[][] others)
    {
        Matrix<double> x = CreateMatrix.DenseOfColumnArrays([tested, .. others]);
        Vector<double> y = CreateVector.DenseOfArray(row);
        Matrix<double> inverse = x.TransposeThisAndMultiply(x).Inverse();
        Vector<double> beta = inverse * x.TransposeThisAndMultiply(y);
        double variance = Math.Pow((y - x * beta).L2Norm(), 2) / (Samples - x.ColumnCount);
        return beta[0] / Math.Sqrt(variance * inverse[0, 0]);
    }
}
