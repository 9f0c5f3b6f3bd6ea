using MathNet.Numerics;

namespace Dart2.Benchmarks;

/// <summary>Simulated studies in which the evidence could hold the tests' own noise.</summary>
internal static class OwnNoiseDesigns
{
    private const int Features = 2000;

    // For each number of trials, the null chance of each outcome.
    private static readonly double[][] Binomials = Table(12, (n, k) =>
        SpecialFunctions.BinomialLn(n, k) + k * Math.Log(0.1) + (n - k) * Math.Log(0.9)
    );
    private static readonly double[][] Hypergeometric = Table(40, (n, k) =>
        SpecialFunctions.BinomialLn(500, k)
        + SpecialFunctions.BinomialLn(4500, n - k)
        - SpecialFunctions.BinomialLn(5000, n)
    );

    /// <summary>One test's p-value and effect, given about the mean that its score should have.</summary>
    public delegate (double P, double Effect) Test(double mean, RandomStream random);

    /// <summary>
    /// Four separate studies with a test whose null is skewed. Every effect goes the way of its long tail.
    /// </summary>
    public static Planted Skewed(Test test, SharedSignal signal, RandomStream random, bool hasNoOverlap)
    {
        double[][] means = signal.Means(4, Features, new double[Features], random);
        var tests = Array.ConvertAll(means, study => Array.ConvertAll(study, mean => test(Math.Abs(mean), random)));
        return Planted.Borrowing(tests, Array.ConvertAll(means[0], mean => mean != 0), hasNoOverlap);
    }

    /// <summary>The exact test of a chance of 0.1, in 4 to 12 trials.</summary>
    public static (double P, double Effect) Binomial(double mean, RandomStream random)
    {
        int trials = 4 + (int)(9 * random.Uniform());
        return Exact(Binomials[trials], 0.1 + 0.2 * mean, random);
    }

    /// <summary>Fisher's test of 10 to 40 carriers, among 500 cases and 4,500 controls.</summary>
    public static (double P, double Effect) Fisher(double mean, RandomStream random)
    {
        int carriers = 10 + (int)(31 * random.Uniform());
        return Exact(Hypergeometric[carriers], 0.1 + 0.08 * mean, random);
    }

    /// <summary>A centred exponential statistic, whose size has an exactly uniform p-value.</summary>
    public static (double P, double Effect) Exponential(double mean, RandomStream random)
    {
        double value = 1.5 * mean - Math.Log(random.Uniform()) - 1;
        double size = Math.Abs(value);
        return (Math.Exp(-1 - size) + Math.Max(0, 1 - Math.Exp(size - 1)), value);
    }

    /// <summary>
    /// The related result pools this study with others. Its share of the information runs from 5% to 85%.
    /// </summary>
    public static Planted InMetaAnalysis(SharedSignal signal, RandomStream random)
    {
        double[][] means = signal.Means(2, Features, new double[Features], random);
        static (double, double) Of(double z, double error) => (2 * NormalTail.Probability(Math.Abs(z)), z * error);
        (double, double)[][] tests = [new (double, double)[Features], new (double, double)[Features]];
        for (int i = 0; i < Features; i++)
        {
            double share = 0.05 + 0.8 * random.Uniform();
            double own = means[0][i] + random.Normal();
            double pooled = Math.Sqrt(share) * own + Math.Sqrt(1 - share) * (means[1][i] + random.Normal());
            (tests[0][i], tests[1][i]) = (Of(own, 1), Of(pooled, Math.Sqrt(share)));
        }
        return Planted.Borrowing(tests, Array.ConvertAll(means[0], mean => mean != 0));
    }

    /// <summary>
    /// One-sided p-values that are one half wherever the score is negative, and a covariate that tells a little.
    /// </summary>
    public static Planted Capped(SharedSignal signal, RandomStream random)
    {
        double[] means = signal.Means(1, Features, new double[Features], random)[0];
        double[] p = Array.ConvertAll(means, mean =>
            NormalTail.Probability(Math.Max(0, Math.Abs(mean) + random.Normal()))
        );
        var level = Covariate.FromNumbers(
            "level",
            Array.ConvertAll(means, mean => (mean == 0 ? 0 : 1) + random.Normal())
        );
        return new(
            new(TestStatistics.FromPValues(p)) { Covariates = [level] },
            Array.ConvertAll(means, mean => mean != 0)
        );
    }

    /// <summary>DART2 on 3,000 normal rows, 4 against 4, in the order of their standard errors.</summary>
    public static Planted OrderedByError(SharedSignal signal, RandomStream random)
    {
        double[] groups = Experiment.RandomGroups(8, random);
        double[] means = Array.ConvertAll(signal.Means(1, 3000, new double[3000], random)[0], mean =>
            2 * Math.Abs(mean)
        );
        double[][] rows = Experiment.WithSignal(
            Array.ConvertAll(means, _ => Noise.Independent(8, random)),
            groups,
            means
        );
        var space = SampleSpace.Of(8, [groups]);
        var study = Experiment.Of(rows, groups, means);
        var order = SideInformation.FromOrder(Array.ConvertAll(rows, row => space.Remove([.. row])));
        return new(new(study.Statistics, order) { Dependence = Dependence.FromDraws(study.Draws()) }, study.Truth)
        {
            Method = Procedures.Dart2,
        };
    }

    /// <summary>
    /// A screen with a library that has no noise, three samples that drift together, and the mean as a covariate. The
    /// z-test is told the variance, as a moderated test nearly is.
    /// </summary>
    public static Planted OneAgainstThree(SharedSignal signal, RandomStream random)
    {
        double[] means = signal.Means(1, Features, new double[Features], random)[0];
        double error = Math.Sqrt(4.0 / 3);
        double[] Row(double mean)
        {
            double level = 2 * random.Normal();
            double drift = random.Normal() - Math.Abs(mean) * error;
            return [level, .. Noise.Independent(3, random).Select(noise => level + drift + noise)];
        }
        double[][] rows = Array.ConvertAll(means, Row);
        var statistics = TestStatistics.FromZ(
            Array.ConvertAll(rows, row => (row[1..].Average() - row[0]) / error),
            Tail.Lower
        );
        var options = new DataOptions
        {
            Design =
            [
                [0, 1, 1, 1],
            ],
            Tested = statistics,
            AreCounts = false,
        };
        var problem = new Problem(statistics)
        {
            Covariates = [Covariate.FromNumbers("mean", Array.ConvertAll(rows, row => row.Average()))],
            Dependence = Dependence.FromDraws(NullDraws.FromData(rows, options)),
        };
        return new(problem, Array.ConvertAll(means, mean => mean != 0));
    }

    private static double[][] Table(int most, Func<int, int, double> logChance) =>
        [.. Enumerable.Range(0, most + 1).Select(n => Arrays.Of(n + 1, k => Math.Exp(logChance(n, k))))];

    /// <summary>The p-value sums the outcomes that are no likelier than the one seen, as R's exact tests do.</summary>
    private static (double P, double Effect) Exact(double[] chances, double chance, RandomStream random)
    {
        int trials = chances.Length - 1;
        int seen = Enumerable.Range(0, trials).Count(_ => random.Uniform() < chance);

        double p = chances.Max() == chances[seen] ? 1 : chances.Where(one => one <= chances[seen] * (1 + 1e-7)).Sum();
        return (p, (double)seen / trials - 0.1);
    }
}
