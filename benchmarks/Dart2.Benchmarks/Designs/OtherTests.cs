using MathNet.Numerics;
using MathNet.Numerics.Statistics;

namespace Dart2.Benchmarks;

/// <summary>A study of 2,000 rows whose test is not a plain t-test of its matrix.</summary>
/// <param name="Name">It also seeds the experiments.</param>
/// <param name="Make">Makes one.</param>
internal sealed record OtherTest(string Name, Func<RandomStream, (Problem Problem, bool[] Truth)> Make);

/// <summary>Signal is in 10% of the rows, or of the modules of 20 rows, with either sign.</summary>
internal static class OtherTests
{
    private const int Rows = 2000;
    private const int Module = 20;

    public static OtherTest[] WithCovariates { get; } =
    [
        new("Moderated t, 3 against 3, with the overall variance", random => Moderated(Varied(6, random), random)),
        new("The same with the ordinary t", random => Moderated(Varied(6, random), random, moderates: false)),
        new("The test's own standard error, 3 against 3, all null", OwnError),
        new("Another contrast's p-value, three groups of 6", SharedControl),
        new("Moderated t without a trend, with the mean", WithoutTrend),
        new("A test against a threshold, 6 against 6, with a useful covariate", Threshold),
    ];

    public static OtherTest[] WithNeighbours { get; } =
    [
        new("6 subjects against 6, each measured 3 times, undeclared", random =>
            Repeated(random, 0.1, declares: false)
        ),
        new("The same, all null", random => Repeated(random, 0, declares: false)),
        new("The same with signal and `--subject`", random => Repeated(random, 0.1, declares: true)),
        new("12 against 12, with a factor that the design lacks", random => WithFactor(random, declares: false)),
        new("The same with the term", random => WithFactor(random, declares: true)),
        new("Welch's test, 10 against 30, with modules only in the 10", random => Welch(random, isSkewed: false)),
        new("Welch's test, 10 against 30, log-normal, 20% scattered and downward", random =>
            Welch(random, isSkewed: true)
        ),
    ];

    public static (Problem, bool[]) Moderated(double[][] noise, RandomStream random, bool moderates = true)
    {
        double[] groups = Halves(noise[0].Length);
        double[] means = Means(0.1, 1, 4, random);
        double[][] rows = Planted(noise, groups, means, i => noise[i].StandardDeviation());
        Covariate variance = Covariate.FromNumbers("x", Array.ConvertAll(rows, row => row.Variance()));
        return Study(rows, moderates ? ModeratedT(rows, groups) : OrdinaryT(rows, groups), [groups], means, variance);
    }

    private static (Problem, bool[]) OwnError(RandomStream random)
    {
        double[][] rows = Varied(6, random);
        return Study(
            rows,
            OrdinaryT(rows, Halves(6)),
            [Halves(6)],
            new double[Rows],
            Covariate.FromNumbers("x", Fit(rows, Halves(6)).Errors)
        );
    }

    private static (Problem, bool[]) SharedControl(RandomStream random)
    {
        double[][] arms = [.. Enumerable.Range(1, 2).Select(arm => Arrays.Of(18, j => j % 3 == arm ? 1.0 : 0))];
        double[] shared = Means(0.15, 1, 2.5, random);
        double[] means = Array.ConvertAll(shared, mean => random.Uniform() < 0.5 ? mean : 0);
        double[][] rows = Planted(Planted(Modules(18, 0, random), arms[0], means), arms[1], shared);
        return Study(
            rows,
            OrdinaryT(rows, arms[0], arms[1]),
            arms,
            means,
            Covariate.FromNumbers("x", OrdinaryT(rows, arms[1], arms[0]).P)
        );
    }

    private static (Problem, bool[]) WithoutTrend(RandomStream random)
    {
        double[] levels = [.. Enumerable.Range(0, Rows).Select(_ => 4 + 8 * random.Uniform())];
        double[] spreads = Array.ConvertAll(levels, level => Math.Exp((8 - level) / 6));
        double[] means = Means(0.1, 1, 4, random);
        double[][] rows = Planted(
            [.. Varied(6, random).Select((row, i) => Array.ConvertAll(row, value => levels[i] + spreads[i] * value))],
            Halves(6),
            means,
            i => spreads[i]
        );
        return Study(
            rows,
            ModeratedT(rows, Halves(6)),
            [Halves(6)],
            means,
            Covariate.FromNumbers("x", Array.ConvertAll(rows, row => row.Average()))
        );
    }

    /// <summary>
    /// As limma's treat. The nulls' effects lie anywhere within the threshold, which is two standard errors.
    /// </summary>
    private static (Problem, bool[]) Threshold(RandomStream random)
    {
        const double Least = 2;
        double[] means =
        [
            .. Enumerable
                .Range(0, Rows)
                .Select(i => random.Uniform() < 0.3 * i / Rows ? Math.CopySign(7, random.Normal()) : 0),
        ];
        double[][] rows = Planted(
            Modules(12, 0.5, random),
            Halves(12),
            Array.ConvertAll(means, mean => mean != 0 ? mean : Least * (2 * random.Uniform() - 1) * random.Uniform())
        );
        (double[] effects, double[] errors, int df) = Fit(rows, Halves(12));
        double[] Tails(int side) =>
            TestStatistics
                .FromT([.. effects.Zip(errors, (effect, error) => (Math.Abs(effect) + side * Least) / error)], df)
                .P;
        return Study(
            rows,
            TestStatistics.FromPValues([.. Tails(-1).Zip(Tails(1), (near, far) => Math.Min(1, near + far))]),
            [Halves(12)],
            means,
            Covariate.FromNumbers("x", Arrays.Of(Rows, i => (double)i))
        );
    }

    private static (Problem, bool[]) Repeated(RandomStream random, double share, bool declares)
    {
        double[] means = Means(share, Module, 3.6, random);
        double[][] rows =
        [
            .. Planted(Modules(12, 0.8, random), Halves(12), means)
                .Select(row => Arrays.Of(36, j => row[j / 3]).Select(value => value + random.Normal()).ToArray()),
        ];
        TestStatistics ofMeans = OrdinaryT(
            [.. rows.Select(row => row.Chunk(3).Select(three => three.Average()).ToArray())],
            Halves(12)
        );
        return Study(
            rows,
            ofMeans,
            [Arrays.Of(36, j => Halves(12)[j / 3])],
            means,
            subjects: declares ? [.. Enumerable.Range(0, 36).Select(j => $"s{j / 3}")] : null
        );
    }

    private static (Problem, bool[]) WithFactor(RandomStream random, bool declares)
    {
        double[] factor = Noise.Independent(24, random);
        double[] means = Means(0.1, Module, 2.8, random);
        double[][] rows =
        [
            .. Planted(Modules(24, 0.5, random), Halves(24), means)
                .Select(row =>
                    0.5 * random.Normal() is var loading
                        ? row.Zip(factor, (value, level) => value + loading * level).ToArray()
                        : []
                ),
        ];
        return Study(rows, OrdinaryT(rows, Halves(24), factor), declares ? [Halves(24), factor] : [Halves(24)], means);
    }

    private static (Problem, bool[]) Welch(RandomStream random, bool isSkewed)
    {
        double[] groups = Arrays.Of(40, j => j < 10 ? 1.0 : 0);
        double[] means = isSkewed
            ? Array.ConvertAll(Means(0.2, 1, 3, random), mean => -Math.Abs(mean))
            : Means(0.1, Module, 3, random);
        double[][] noise = isSkewed
            ? [.. Modules(40, 0.5, random).Select(row => Array.ConvertAll(row, value => 1.65 * Math.Exp(0.5 * value)))]
            : [.. Modules(10, 0.7, random).Zip(Modules(30, 0, random), (few, many) => (double[])[.. few, .. many])];
        double[][] rows = Planted(noise, groups, means);
        double P(double[] row)
        {
            (double first, double second) = (row[..10].Variance() / 10, row[10..].Variance() / 30);
            double df = Math.Pow(first + second, 2) / (first * first / 9 + second * second / 29);
            return SpecialFunctions.BetaRegularized(
                df / 2,
                0.5,
                df / (df + Math.Pow(row[..10].Average() - row[10..].Average(), 2) / (first + second))
            );
        }

        return Study(rows, TestStatistics.FromPValues(Array.ConvertAll(rows, P)), [groups], means);
    }

    /// <summary>With a covariate, or else with the rows' order as side information.</summary>
    private static (Problem, bool[]) Study(
        double[][] rows,
        TestStatistics tested,
        double[][] design,
        double[] means,
        Covariate? covariate = null,
        string[]? subjects = null
    )
    {
        var options = new DataOptions
        {
            Design = design,
            Tested = tested,
            AreCounts = false,
            Subjects = subjects is null ? null : DesignColumn.FromLabels("subject", subjects),
        };
        var problem = new Problem(
            tested,
            covariate is null ? SideInformation.FromOrder(Arrays.Of(rows.Length, i => (double)i)) : null
        )
        {
            Covariates = covariate is null ? [] : [covariate],
            Dependence = Dependence.FromDraws(NullDraws.FromData(rows, options)),
        };
        return (problem, Array.ConvertAll(means, mean => mean != 0));
    }

    private static double[] Halves(int samples) => Arrays.Of(samples, j => (double)(j % 2));

    private static double[] Means(double share, int run, double size, RandomStream random) =>
        [
            .. Enumerable
                .Range(0, Rows / run)
                .SelectMany(_ =>
                    Enumerable.Repeat(random.Uniform() < share ? Math.CopySign(size, random.Normal()) : 0, run)
                ),
        ];

    private static double[][] Modules(int samples, double correlation, RandomStream random) =>
        [
            .. from module in Enumerable.Range(0, Rows / Module)
            let shared = Noise.Independent(samples, random)
            from row in Enumerable.Range(0, Module)
            select Array.ConvertAll(shared, value =>
                Math.Sqrt(correlation) * value + Math.Sqrt(1 - correlation) * random.Normal()
            ),
        ];

    /// <summary>The variances follow limma's prior, with 8 degrees of freedom.</summary>
    private static double[][] Varied(int samples, RandomStream random) =>
        [
            .. Modules(samples, 0, random)
                .Select(row =>
                    Math.Sqrt(8 / Noise.Independent(8, random).Sum(value => value * value)) is var spread
                        ? Array.ConvertAll(row, value => spread * value)
                        : []
                ),
        ];

    private static double[][] Planted(
        double[][] noise,
        double[] groups,
        double[] means,
        Func<int, double>? spread = null
    )
    {
        double step = 1 / (groups.PopulationStandardDeviation() * Math.Sqrt(groups.Length));
        return
        [
            .. noise.Select(
                (row, i) =>
                    means[i] * step * (spread?.Invoke(i) ?? 1) is var shift
                        ? row.Zip(groups, (value, group) => value + shift * group).ToArray()
                        : []
            ),
        ];
    }

    private static (double[] Effects, double[] Errors, int Df) Fit(double[][] rows, params double[][] columns)
    {
        var space = SampleSpace.Of(columns[0].Length, columns);
        double[] direction = space.InSamples(space.Directions[0]);
        return (
            Array.ConvertAll(rows, row => Products.Dot(row, direction)),
            Array.ConvertAll(rows, row => space.Remove([.. row]) / Math.Sqrt(space.DegreesOfFreedom)),
            space.DegreesOfFreedom
        );
    }

    private static TestStatistics TwoSided(IEnumerable<double> t, double df) =>
        TestStatistics.FromPValues([.. TestStatistics.FromT([.. t], df, Tail.Both).PValues]);

    private static TestStatistics OrdinaryT(double[][] rows, params double[][] columns) =>
        Fit(rows, columns) is var (effects, errors, df)
            ? TwoSided(effects.Zip(errors, (effect, error) => effect / error), df)
            : null!;

    /// <summary>Smyth (2004), with the prior from the moments of the log variances.</summary>
    private static TestStatistics ModeratedT(double[][] rows, double[] groups)
    {
        (double[] effects, double[] errors, int df) = Fit(rows, groups);
        static double Shift(double degrees) => SpecialFunctions.DiGamma(degrees / 2) - Math.Log(degrees / 2);
        static double Scatter(double degrees) =>
            (SpecialFunctions.DiGamma(degrees / 2 + 1e-4) - SpecialFunctions.DiGamma(degrees / 2 - 1e-4)) / 2e-4;
        double[] logs = Array.ConvertAll(errors, error => 2 * Math.Log(error) - Shift(df));
        double excess = logs.Variance() - Scatter(df);
        double priorDf = Enumerable
            .Range(5, 2000)
            .Select(tenths => tenths / 10.0)
            .MinBy(degrees => Math.Abs(Scatter(degrees) - excess));
        double prior = Math.Exp(logs.Average() + Shift(priorDf));
        return TwoSided(
            effects.Zip(errors, (effect, error) =>
                effect / Math.Sqrt((priorDf * prior + df * error * error) / (priorDf + df))
            ),
            priorDf + df
        );
    }
}
