using MathNet.Numerics.Distributions;

namespace Dart2.Benchmarks;

/// <summary>A made-up input, and the diagnostic that it should get. A sound one should get none.</summary>
internal sealed record InputFault(string Name, string? Code, Func<int, RandomStream, Problem> Make)
{
    public static InputFault[] All { get; } =
    [
        new("Only p below 0.05 kept", "filtered", (count, random) => Kept(count, random, p => p < 0.05)),
        new("Only p below 0.5 kept", "filtered", (count, random) => Kept(count, random, p => p < 0.5)),
        new("Only p below 0.95 kept", "filtered", (count, random) => Kept(count, random, p => p < 0.95)),
        new("Below 0.05, to three decimals", "filtered", (count, random) =>
            Ordered([
                .. Kept(count, random, p => p is > 0.001 and < 0.05).Statistics.PValues.Select(p => Math.Round(p, 3)),
            ])
        ),
        new("Above 0.05, one in ten kept", "filtered", (count, random) =>
            Kept(count, random, p => p < 0.05 || random.Below(10) == 0)
        ),
        new("Ordered by the effect size", "circular", (count, random) =>
            Scores(count, random, 0.1, 3) is var z
                ? Ordered(TwoSided(z), [.. z.Select(score => score * Math.Exp(0.5 * random.Normal()))])
                : null!
        ),
        new("Grouped by significance", "circular", (count, random) => TwoSided(Scores(count, random, 0.1, 3)) is var p
                ? new(
                    TestStatistics.FromPValues(p),
                    SideInformation.FromGroups([
                        [.. p.Select(value => value < 0.05 ? "hit" : "rest")],
                    ])
                )
                : null!),
        new("Ordered by how many of four guides agree", "circular", (count, random) =>
            Scores(count, random, 0, 0) is var z
                ? Ordered([.. z.Select(NormalTail.Probability)], [.. z.Select(score => (double)Guides(score, random))])
                : null!
        ),
        new("Zeros from 100 permutations", "coarse-zeros", (count, random) =>
            Ordered([.. TwoSided(Scores(count, random, 0.1, 3)).Select(p => Math.Floor(101 * p) / 100)])
        ),
        new("All null, ordered by 4 blocks with correlation 0.8", null, (count, random) =>
            Ordered(
                TwoSided(Noise.Blocks(count, count / 4, 0.8, random)),
                Arrays.Of(count, i => (double)(i / (count / 4)))
            )
        ),
        new("All null", null, (count, random) => Ordered(TwoSided(Scores(count, random, 0, 0)))),
        new("All null, in 10 blocks with correlation 0.8", null, (count, random) =>
            Ordered(TwoSided(Noise.Blocks(count, count / 10, 0.8, random)))
        ),
        new("All null, in 4 blocks with correlation 0.8", null, (count, random) =>
            Ordered(TwoSided(Noise.Blocks(count, count / 4, 0.8, random)))
        ),
        new("All null, correlation halving every tenth of the rows", null, (count, random) =>
            Ordered(TwoSided(Noise.Autoregressive(count, Math.Pow(0.5, 10.0 / count), random)))
        ),
        new("90% signal at mean 4", null, (count, random) => Ordered(TwoSided(Scores(count, random, 0.9, 4)))),
        new("All signal, at mean 3", null, (count, random) => Ordered(TwoSided(Scores(count, random, 1, 3)))),
        new("All signal, at mean 6", null, (count, random) => Ordered(TwoSided(Scores(count, random, 1, 6)))),
        new("An order that finds all the signal", null, (count, random) =>
            Ordered(
                TwoSided([
                    .. Enumerable.Range(0, count).Select(i => random.Normal() + Math.Max(0, 10.0 * i / count - 4)),
                ])
            )
        ),
        new("Exact binomial tests, by count", null, (count, random) => Discrete(count, random, 0)),
        new("Their mid-p values", null, (count, random) => Discrete(count, random, 0.5)),
        new("999 permutations, plus one", null, (count, random) =>
            Ordered([.. TwoSided(Scores(count, random, 0.3, 3)).Select(p => Math.Ceiling(1000 * p) / 1000)])
        ),
    ];

    /// <summary>The share of inputs that get the right diagnostic or, if they are sound, any.</summary>
    public double ShareFlagged(int count, int repetitions, Func<Problem, Problem>? change = null) =>
        Parallelism
            .MapRanges(
                repetitions,
                (repetition, _) =>
                    Review((change ?? (same => same))(Make(count, new RandomStream(count, repetition))))
                        .Any(one => one.VoidsGuarantee && (Code ?? one.Code) == one.Code)
                        ? 1
                        : 0,
                1
            )
            .Average();

    /// <summary>What a run of DART2 would say of its input.</summary>
    public static IEnumerable<Diagnostic> Review(Problem problem) =>
        Checks.Review(problem, usesSide: true).Concat(ZeroCheck.Review(problem, [Procedures.Dart2], 0.05));

    private static double[] Scores(int count, RandomStream random, double share, double mean) =>
        [.. Enumerable.Range(0, count).Select(_ => random.Normal() + (random.Uniform() < share ? mean : 0))];

    /// <summary>How many of four scores are high, given their scaled sum.</summary>
    private static int Guides(double score, RandomStream random)
    {
        double[] own = Scores(4, random, 0, 0);
        return own.Count(guide => guide - own.Average() + score / 2 > 0.5);
    }

    private static double[] TwoSided(double[] z) =>
        Array.ConvertAll(z, score => 2 * NormalTail.Probability(Math.Abs(score)));

    private static Problem Ordered(double[] p, double[]? order = null) =>
        new(TestStatistics.FromPValues(p), SideInformation.FromOrder(order ?? Arrays.Of(p.Length, i => (double)i)));

    private static Problem Kept(int count, RandomStream random, Func<double, bool> keeps) =>
        Ordered([.. TwoSided(Scores(25 * count, random, 0.02, 3)).Where(keeps).Take(count)]);

    private static Problem Discrete(int count, RandomStream random, double shareOfTie)
    {
        double PValue(int trials)
        {
            int heads = Enumerable.Range(0, trials).Sum(_ => random.Below(2));
            int fewer = Math.Min(heads, trials - heads);
            return Math.Min(1, 2 * (Binomial.CDF(0.5, trials, fewer) - shareOfTie * Binomial.PMF(0.5, trials, fewer)));
        }

        return Ordered([
            .. Enumerable.Range(0, count).Select(i => PValue((int)Math.Pow(60, Math.Pow((double)i / count, 2)))),
        ]);
    }
}
