using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace Dart2.Tests;

/// <summary>The lines that the proof in docs/borrowing.md rests on.</summary>
public sealed class BorrowingProofTests
{
    private const int Samples = 15;
    private const int Genes = 200;

    private static readonly double[] First = Seeded.Many(Samples, j => j % 3 == 1 ? 1.0 : 0);
    private static readonly double[] Second = Seeded.Many(Samples, j => j % 3 == 2 ? 1.0 : 0);
    private static readonly double[] Age = Seeded.Many(Samples, j => Math.Sin(j * j));

    [Fact]
    public void WithASharedControlTheScoreIsTheRegressionWithoutTheTestedContrast()
    {
        double[][] rows = Noise(new RandomStream(1));
        NullDraws matrix = MatrixOf(rows, Indices.UpTo(Samples));
        float[] scores = MatrixScores.WithoutTested(
            Tested(matrix, rows, First, [Second, Age]),
            Tested(matrix, rows, Second, [First, Age]),
            Indices.UpTo(Genes)
        );
        Assert.All(rows.Index(), row =>
            Assert.Equal(Normal(Regress(row.Item, Second, [Age]), Samples - 3), scores[row.Index], 0.005)
        );
    }

    /// <summary>The other tissue has its samples in another order, and lacks two of the subjects.</summary>
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void WithSharedSubjectsTheScoreIsTheRegressionOnTheOwnRowsResiduals(bool isSameContrast)
    {
        var random = new RandomStream(2);
        int[] subjects = new Random(1).Permutation(Samples)[2..];
        double[] In(double[] column) => Indices.Gather(column, subjects);
        double[][] own = Noise(random);
        double[][] other = [.. own.Zip(Noise(random), (x, y) => In([.. x.Zip(y, (a, b) => a + b)]))];
        (double[] tested, double[] rest) = isSameContrast ? (First, Second) : (Second, First);
        float[] scores = MatrixScores.GivenOwnRow(
            Tested(MatrixOf(own, Indices.UpTo(Samples)), own, First, [Second, Age]),
            Tested(MatrixOf(other, subjects), other, In(tested), [In(rest), In(Age)]),
            Indices.UpTo(Genes)
        );
        for (int i = 0; i < Genes; i++)
            Assert.Equal(
                Normal(
                    Regress(other[i], In(tested), [In(rest), In(Age), In(Residuals(own[i], [Second, Age]))]),
                    subjects.Length - 5
                ),
                scores[i],
                0.005
            );
    }

    [Fact]
    public void AFittedDirectionBecomesTheContrastItStandsFor()
    {
        // The second arm against the first is no column of the design.
        double[][] rows = Noise(new RandomStream(3));
        double[] either = [.. First.Zip(Second, (a, b) => a + b)];
        TestStatistics blurred = TestStatistics.FromT(
            [.. rows.Select((row, i) => Regress(row, Second, [either, Age]) + 0.2 * Math.Sin(i))],
            Samples - 4,
            Tail.Both
        );
        float[] effects = MatrixOf(rows, Indices.UpTo(Samples)).RowsTestedBy(blurred).Effects[0];
        Assert.All(rows.Index(), row =>
            Assert.Equal(Regress(row.Item, Second, [either, Age]), effects[row.Index] * Math.Sqrt(Samples - 4), 1e-3)
        );
    }

    [Theory]
    [InlineData(-0.6)]
    [InlineData(0)]
    [InlineData(0.5)]
    [InlineData(0.85)]
    public void TheEstimatedCorrelationAllowsForTheTruncation(double v)
    {
        var random = new RandomStream(4);
        float[] z = Seeded.Many(100_000, _ => (float)random.Normal());
        float[] other = Array.ConvertAll(z, own => (float)(v * own + Math.Sqrt(1 - v * v) * random.Normal()));
        Assert.Equal(v, NoiseCorrelation.Estimate(z, other).Value, 0.015);
        Assert.Equal(v != 0, NoiseCorrelation.IsPlainlyShared(z, other));

        float[] left = BorrowedColumn
            .Of(new(z, true, false), new("other", new(other, true, false), Indices.UpTo(z.Length)), hasNoOverlap: false)
            .Effects;
        Assert.InRange(Correlation.Spearman(z.Select(x => (double)x), left.Select(x => (double)x)), -0.02, 0.02);
    }

    /// <summary>Shared effects make the estimate too large, so what is left must not count against them.</summary>
    [Fact]
    public void AnEstimatedOverlapFixesTheSignOfTheCoefficient()
    {
        var random = new RandomStream(5);
        float[] z = Seeded.Many(5000, i => (float)random.Normal() + (i % 5 == 0 ? 3 : 0));
        float[] other = Seeded.Many(5000, i => (float)random.Normal() + (i % 5 == 0 ? 3 : 0));
        int SignOf(float[] scores) =>
            BorrowedColumn
                .Of(
                    new(z, true, false),
                    new("other", new(scores, true, false), Indices.UpTo(z.Length)),
                    hasNoOverlap: false
                )
                .Sign;
        Assert.Equal((1, -1), (SignOf(other), SignOf(Array.ConvertAll(other, x => -x))));
        Assert.All(new Combination([other], [-1], z, Folds.InTurn(z.Length), isCentred: false).Predict(0), value =>
            Assert.Equal(0, value)
        );
    }

    /// <summary>Step 1 of the proof for covariates.</summary>
    [Theory]
    [InlineData(Tail.Both)]
    [InlineData(Tail.Upper)]
    public void MovingARejectablePValueChangesNoWeight(Tail tail)
    {
        (double[] z, Func<double[], WeightedResult> weigh) = Independent(1, 3000, tail);
        WeightedResult before = weigh(z);
        Assert.True(before.Weights.Max() > 5 * before.Weights.Where(weight => weight > 0).Min());
        Assert.Equal(
            before.Weights,
            weigh([.. z.Select((score, i) => before.Weights[i] > 0 ? score * (1 + i % 4) : score)]).Weights
        );
    }

    /// <summary>Step 3: no test has a say in its own fold's coefficients.</summary>
    [Fact]
    public void NoTestChangesTheUnscaledWeightsOfItsOwnFold()
    {
        (double[] z, Func<double[], WeightedResult> weigh) = Independent(2, 3000, Tail.Both);
        var study = new Study(TestStatistics.FromZ(z, Tail.Both));
        int[] fold = [.. study.ByCovariates().Where((_, k) => k % 4 == 0)];
        double[] changed = [.. z];
        foreach (int i in fold[100..])
            changed[i] = Math.CopySign(i % 6 == 0 ? 0.1 : 4, z[i]);

        // Most of the fold's real tests now have large p-values, and its nulls small ones.
        (WeightedResult before, WeightedResult after) = (weigh(z), weigh(changed));
        int[] kept = fold[..100];
        double Odds(WeightedResult result, int i) => result.Priors[i];
        Assert.True(kept.DistinctBy(i => Odds(before, i)).Count() > 3);
        Assert.Equal(kept.Select(i => Odds(before, i)), kept.Select(i => Odds(after, i)));
    }

    /// <summary>With a one-sided p-value the sign says how small it is, so it must not enter the evidence.</summary>
    [Fact]
    public void OneSidedPValuesWithEffectsAreNotTakenForTwoSided()
    {
        var random = new RandomStream(6);
        double[] z = Seeded.Many(1000, i => random.Normal() + (i % 5 == 0 ? 3 : 0));
        StudyScores Of(Tail tail) =>
            StudyScores.Of(
                TestStatistics.FromPValues([.. TestStatistics.FromZ(z, tail).PValues]),
                Covariate.FromNumbers("effect", z),
                null
            );
        Assert.Equal(
            (true, true, false),
            (Of(Tail.Upper).IsOneSided, Of(Tail.Lower).IsOneSided, Of(Tail.Both).IsOneSided)
        );
    }

    private static (double[] Z, Func<double[], WeightedResult> Weigh) Independent(int seed, int count, Tail tail)
    {
        var random = new RandomStream(seed);
        double[] means = Seeded.Many(count, i => i % 6 == 0 ? 2.5 * (tail == Tail.Both && i % 12 == 0 ? -1 : 1) : 0);
        double[] Scores() => Array.ConvertAll(means, mean => mean + random.Normal());
        var borrowing = new Borrowing
        {
            HasNoOverlap = true,
            Related = [.. "ab".Select(name => new RelatedResult($"{name}", TestStatistics.FromZ(Scores(), Tail.Both)))],
        };
        return (Scores(), z =>
            (WeightedResult)
                Analysis
                    .Run(
                        new Problem(TestStatistics.FromZ(z, tail))
                        {
                            Borrowing = borrowing,
                            Dependence = Dependence.Independent,
                        }
                    )
                    .Main.Result
        );
    }

    private static double[][] Noise(RandomStream random) =>
        Seeded.Many(Genes, i => Seeded.Many(Samples, j => random.Normal() + (i % 4) * Second[j] + (i % 3) * First[j]));

    private static NullDraws MatrixOf(double[][] rows, int[] subjects) =>
        NullDraws.FromData(
            rows,
            new DataOptions
            {
                Design = [.. new[] { First, Second, Age }.Select(column => Indices.Gather(column, subjects))],
                Subjects = DesignColumn.FromLabels("subject", Array.ConvertAll(subjects, subject => $"s{subject}")),
                AreCounts = false,
            }
        );

    private static TestedRows Tested(NullDraws matrix, double[][] rows, double[] tested, double[][] others) =>
        matrix.RowsTestedBy(
            TestStatistics.FromT([.. rows.Select(row => Regress(row, tested, others))], tested.Length - 4, Tail.Both)
        );

    private static Matrix<double> ModelOf(double[][] columns) =>
        CreateMatrix.DenseOfColumnArrays([.. columns, Seeded.Many(columns[0].Length, _ => 1.0)]);

    private static double[] Residuals(double[] y, double[][] columns) =>
        ModelOf(columns) is var x && CreateVector.Dense(y) is var values ? [.. values - x * x.QR().Solve(values)] : [];

    private static double Regress(double[] y, double[] tested, double[][] others)
    {
        Matrix<double> x = ModelOf([tested, .. others]);
        double variance = Residuals(y, [tested, .. others]).Sum(value => value * value) / (y.Length - x.ColumnCount);
        return x.QR().Solve(CreateVector.Dense(y))[0]
            / Math.Sqrt(variance * x.TransposeThisAndMultiply(x).Inverse()[0, 0]);
    }

    private static double Normal(double t, int df) =>
        Math.Sign(t) * Math.Sqrt(df * Math.Log(1 + t * t / df)) * (8 * df + 1) / (8 * df + 3);
}
