using Dart2.Simulation;

namespace Dart2.Benchmarks;

/// <summary>Independent tests with uniform covariates, on which the chance and the size of a signal depend.</summary>
internal sealed record CovariateDesign(string Name, int Tests, int Columns, Func<double[], double> Chance, double Mean)
{
    public static CovariateDesign[] Tuning { get; } =
    [
        new("One useful", 5000, 1, x => 0.4 * Math.Pow(x[0], 3), 2.5),
        new("Three useful", 10_000, 3, x => Logistic(-8.5 + 4 * (x[0] + x[1] + x[2]) - 0.5), 2.5),
        new("Five useless", 5000, 5, _ => 0.1, 2.5),
        new("Five useless, 200 tests", 200, 5, _ => 0.1, 3),
        new("An interaction alone", 10_000, 2, x => x[0] > 0.5 == x[1] > 0.5 ? 0.2 : 0.005, 2.5),
        new("Sparse, two useful", 100_000, 2, x => 0.02 * Math.Pow(x[0] * x[1], 3), 4),
        new("All null", 2000, 5, _ => 0, 0),
    ];

    public static CovariateDesign[] HeldOut { get; } =
    [
        new(
            "Two useful among twenty",
            10_000,
            20,
            x => Logistic(-7 + 4 * x[0] + 4 * Math.Sin(Math.PI * x[1])) / 2,
            2.5
        ),
        new(
            "A disc in two, and a third",
            20_000,
            3,
            x => double.Hypot(x[0] - 0.3, x[1] - 0.6) < 0.25 ? 0.6 * x[2] : 0.01,
            2
        ),
        new("Five useless, sparse", 20_000, 5, _ => 0.005, 3.5),
        new("Five useless, 50 tests", 50, 5, _ => 0.2, 3),
        new("Dense, one useful", 1000, 2, x => 0.2 + 0.7 * x[0], 2),
        new("Misleading: marks the weak signals", 5000, 2, x => x[0] > 0.7 ? 0.5 : 0.03, 0)
        {
            MeanAt = x => x[0] > 0.7 ? 1 : 4,
        },
        new("All null, twenty", 500, 20, _ => 0, 0),
        new("All null, 50 tests", 50, 1, _ => 0, 0),
    ];

    public Func<double[], double>? MeanAt { get; init; }

    public (Problem Problem, bool[] Truth) Make(int repetition)
    {
        var random = new RandomStream(repetition, Tests, Columns);
        double[][] rows =
        [
            .. Enumerable
                .Range(0, Tests)
                .Select(_ => Enumerable.Range(0, Columns).Select(_ => random.Uniform()).ToArray()),
        ];
        bool[] truth = Array.ConvertAll(rows, row => random.Uniform() < Chance(row));
        double[] z = [.. rows.Select((row, i) => random.Normal() + (truth[i] ? MeanAt?.Invoke(row) ?? Mean : 0))];
        Covariate[] covariates =
        [
            .. Enumerable
                .Range(0, Columns)
                .Select(k => Covariate.FromNumbers($"x{k}", Array.ConvertAll(rows, row => row[k]))),
        ];
        return (new Problem(TestStatistics.FromZ(z)) { Covariates = covariates }, truth);
    }

    /// <summary>With only the first <paramref name="columns"/> covariates. With none it is BH.</summary>
    public (Estimate Fdr, Estimate Sensitivity) Measure(int repetitions, Range columns)
    {
        Score ScoreOf(int repetition, int _)
        {
            (Problem problem, bool[] truth) = Make(repetition);
            problem = problem with { Covariates = problem.Covariates.Take(columns).ToArray() };
            Procedure method = problem.Covariates.Count == 0 ? Procedures.Bh : Procedures.Weighted;
            return Score.Of(
                new AnalysisPlan(null, null, new TreeOptions()).Run(
                    method,
                    problem with
                    {
                        Dependence = Dependence.Independent,
                    },
                    new AnalysisOptions()
                ),
                truth
            );
        }

        Score[] scores = Parallelism.MapRanges(repetitions, ScoreOf, 1);
        return (Estimate.Of(scores.Select(score => score.Fdp)), Estimate.Of(scores.Select(score => score.Sensitivity)));
    }

    private static double Logistic(double x) => 1 / (1 + Math.Exp(-x));
}
