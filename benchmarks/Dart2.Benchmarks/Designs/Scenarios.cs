using Dart2.Simulation;

namespace Dart2.Benchmarks;

/// <summary>The designs on which the methods' false discovery rates and sensitivities are measured.</summary>
internal static class Scenarios
{
    private const int Line = 10_000;

    /// <summary>Independent designs on which the weighted method's list of models was tuned.</summary>
    public static IEnumerable<Scenario> Tuning() =>
        Named(
            "Independent, used in tuning",
            [
                Paper(0),
                Paper(0.2),
                Paper(0.4),
                Paper(1),
                Runs(4, 200, 1.5),
                Runs(20, 20, 2),
                Runs(40, 5, 3),
                Runs(100, 3, 3.5),
                Runs(5, 6, 3),
                Runs(2, 10, 3),
                Runs(1, 20, 2),
                Chance("Chance of signal 0.4 (rank/m)^3, mean 2.5", Line, rank => 0.4 * Math.Pow(rank, 3), 2.5),
                Chance("Useless order: 10% at mean 2.5", Line, _ => 0.1, 2.5),
                Chance("Useless order: 0.2% at mean 4", Line, _ => 0.002, 4),
                Chance("Useless order: 0.5% at mean 3", Line, _ => 0.005, 3),
                Chance("Useless order: m = 1,000, 1% at mean 3", 1000, _ => 0.01, 3),
                Chance("Useless order: m = 200, 10% at mean 3", 200, _ => 0.1, 3),
                Chance("Useless order: m = 20, 25% at mean 3", 20, _ => 0.25, 3),
                Chance("All null", Line, _ => 0, 0),
                Chance("All null, m = 20", 20, _ => 0, 0),
            ]
        );

    public static IEnumerable<Scenario> HeldOut() =>
        Named(
            "Independent, not used in tuning",
            [
                Runs(1, 1000, 1),
                Runs(10, 50, 2.5),
                Runs(3, 12, 2.5),
                Runs(30, 4, 3.5),
                Runs(1, 8, 3.5, 2000),
                Runs(3, 15, 2, 500),
                Runs(10, 100, 2.5, filled: 0.4),
                Chance("Chance of signal 0.8 exp(-20 rank/m), mean 2", Line, rank => 0.8 * Math.Exp(-20 * rank), 2),
                Chance("Useless order: 50% at mean 2", Line, _ => 0.5, 2),
                Chance("Useless order: m = 3,000, 3% at mean 2.5", 3000, _ => 0.03, 2.5),
                Chance("Useless order: m = 50, 6% at mean 3.5", 50, _ => 0.06, 3.5),
                Field("2-D, 100 x 100: 5 discs at mean 2", 100, 2, 5, 6, 2, 0),
                Field("3-D, 22 x 22 x 22: 4 balls at mean 2", 22, 3, 4, 3, 2, 0),
                Conservative(),
            ]
        );

    public static IEnumerable<Scenario> Correlated() =>
        Named(
            "Correlated neighbours",
            [
                .. ((double[])[0.3, 0.6, 0.9]).SelectMany(correlation =>
                    (Scenario[])
                        [
                            Autoregressive(Runs(20, 20, 2.5), correlation),
                            Autoregressive(Chance("all null", Line, _ => 0, 0), correlation),
                        ]
                ),
                Autoregressive(Runs(4, 200, 1.5), 0.6),
                Autoregressive(Chance("5% scattered at mean 3", Line, _ => 0.05, 3), 0.6),
                Autoregressive(
                    Runs(20, 20, 2.5) with
                    {
                        Name = "two-sided, 20 runs of 20 at mean 2.5",
                        Tail = Tail.Both,
                    },
                    0.6
                ),
                Autoregressive(Chance("two-sided, all null", Line, _ => 0, 0) with { Tail = Tail.Both }, 0.6),
                Field("Smoothed 2-D: 5 discs at mean 2.5", 100, 2, 5, 6, 2.5, 1.5),
                Field("Smoothed 2-D: all null", 100, 2, 0, 0, 0, 1.5),
                Field("Smoothed 3-D: 4 balls at mean 2.5", 22, 3, 4, 3, 2.5, 1),
                Field("Smoothed 3-D: all null", 22, 3, 0, 0, 0, 1),
            ]
        );

    public static IEnumerable<Scenario> All() => [.. Tuning(), .. HeldOut(), .. Correlated()];

    /// <summary>One run at a random place in each of <paramref name="count"/> equal stretches.</summary>
    public static Scenario Runs(int count, int length, double mean, int size = Line, double filled = 1)
    {
        string prefix = size == Line ? "" : $"m = {size}: ";
        string filling = filled < 1 ? $", {filled * 100:0}% filled," : "";
        string name = $"{prefix}{count} run{(count == 1 ? "" : "s")} of {length}{filling} at mean {mean}";
        return new Scenario(
            "",
            name,
            () => InOrder(size),
            random =>
            {
                double[] means = new double[size];
                for (int run = 0; run < count; run++)
                {
                    foreach (
                        ref double value in means.AsSpan(
                            run * (size / count) + random.Below(size / count - length + 1),
                            length
                        )
                    )
                        value = random.Uniform() < filled ? mean : 0;
                }

                return means;
            }
        );
    }

    public static Scenario Autoregressive(Scenario scenario, double correlation) =>
        scenario with
        {
            Name = FormattableString.Invariant($"AR(1) {correlation}: {scenario.Name}"),
            Noise = (count, random) => Noise.Autoregressive(count, correlation, random),
        };

    public static Scenario Chance(string name, int size, Func<double, double> chanceAtRank, double mean) =>
        new(
            "",
            name,
            () => InOrder(size),
            random =>
                [
                    .. Enumerable
                        .Range(1, size)
                        .Select(rank => random.Uniform() < chanceAtRank((double)rank / size) ? mean : 0),
                ]
        );

    /// <summary>Low-count genes: the first 3,000 nulls sit near p = 0.7 and hardly vary.</summary>
    public static Scenario Conservative()
    {
        const int Stretch = 3000;
        Scenario runs = Runs(14, 20, 2.5, Line - Stretch);
        return new Scenario(
            "",
            "3,000 conservative nulls, then 14 runs of 20 at mean 2.5",
            () => InOrder(Line),
            random => [.. new double[Stretch], .. runs.Means(random)]
        )
        {
            Noise = (count, random) =>
                [.. Noise.Independent(count, random).Select((noise, i) => i < Stretch ? 0.6 * noise - 0.6 : noise)],
        };
    }

    public static Scenario Field(
        string name,
        int side,
        int dimensions,
        int balls,
        double radius,
        double mean,
        double smoothing
    )
    {
        int size = (int)Math.Pow(side, dimensions);
        double[][] axes =
        [
            .. Enumerable
                .Range(0, dimensions)
                .Select(axis =>
                    Enumerable.Range(0, size).Select(i => (double)(i / (int)Math.Pow(side, axis) % side)).ToArray()
                ),
        ];
        double[] Means(RandomStream random)
        {
            double[] means = new double[size];
            for (int ball = 0; ball < balls; ball++)
            {
                int centre = random.Below(size);
                for (int i = 0; i < size; i++)
                {
                    double squared = 0;
                    foreach (double[] axis in axes)
                        squared += (axis[i] - axis[centre]) * (axis[i] - axis[centre]);
                    if (squared <= radius * radius)
                        means[i] = mean;
                }
            }

            return means;
        }

        var scenario = new Scenario("", name, () => SideInformation.FromCoordinates(axes), Means);
        return smoothing == 0
            ? scenario
            : scenario with
            {
                Noise = (_, random) => Noise.Smoothed(side, dimensions, smoothing, random),
            };
    }

    private static Scenario Paper(double misleading)
    {
        var design = new PaperDesign(EtaVersion.Main);
        return new Scenario(
            "",
            FormattableString.Invariant($"Paper, misleading level {misleading}"),
            () => design.Side,
            random => Array.ConvertAll(design.Mislead(misleading, random), Simulator.GaussianMean)
        );
    }

    private static SideInformation InOrder(int size) =>
        SideInformation.FromOrder([.. Enumerable.Range(0, size).Select(rank => (double)rank)]);

    private static IEnumerable<Scenario> Named(string family, Scenario[] scenarios) =>
        scenarios.Select(scenario => scenario with { Family = family });
}
