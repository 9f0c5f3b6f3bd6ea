using Dart2.Simulation;
using MathNet.Numerics.Statistics;

namespace Dart2.Benchmarks;

/// <summary>One made-up experiment: its statistics, the truth, and the matrix that a user would hand over.</summary>
internal sealed record Experiment(TestStatistics Statistics, bool[] Truth, Func<NullDraws> Draws)
{
    /// <summary>Half of the samples are 1 and the rest 0, at random.</summary>
    public static double[] RandomGroups(int samples, RandomStream random)
    {
        double[] groups = [.. Enumerable.Range(0, samples).Select(sample => (double)(sample % 2))];
        random.Shuffle<double>(groups);
        return groups;
    }

    /// <summary>Adds a multiple of the trait to each row, so that its t statistic has about that row's mean.</summary>
    public static double[][] WithSignal(double[][] rows, double[] trait, double[] means)
    {
        double step = 1 / (trait.PopulationStandardDeviation() * Math.Sqrt(trait.Length));
        double[] Shifted(double[] row, double shift) => [.. row.Select((value, j) => value + shift * trait[j])];
        return
        [
            .. rows.Select((row, i) => means[i] == 0 ? row : Shifted(row, means[i] * step * row.StandardDeviation())),
        ];
    }

    /// <summary>Two-sided p-values of each row's regression on the trait, which for two groups is the t-test.</summary>
    public static TestStatistics Regress(double[][] rows, double[] trait)
    {
        int df = trait.Length - 2;
        double[] t =
        [
            .. rows.Select(row => Correlation.Pearson(row, trait))
                .Select(r => double.IsNaN(r) ? 0 : r * Math.Sqrt(df / (1 - r * r))),
        ];
        return TestStatistics.FromPValues([.. TestStatistics.FromT(t, df, Tail.Both).PValues]);
    }

    public static Experiment Of(double[][] rows, double[] trait, double[] means, TestStatistics? statistics = null) =>
        new(statistics ?? Regress(rows, trait), Array.ConvertAll(means, mean => mean > 0), () =>
            NullDraws.FromData(rows, new DataOptions { Design = [trait] })
        );

    /// <summary>The false discovery rate and sensitivity of each contender, on the same experiments.</summary>
    public static (Estimate Fdr, Estimate Sensitivity)[] Repeat(
        int repetitions,
        SideInformation side,
        Func<int, Experiment> make,
        params Contender[] contenders
    )
    {
        var plan = new AnalysisPlan(side, null, new TreeOptions());
        Score[] Scores(int repetition, int _)
        {
            Experiment experiment = make(repetition);
            var options = new AnalysisOptions { Seed = repetition };
            return Array.ConvertAll(contenders, contender =>
                Score.Of(
                    plan.Run(contender.Method, experiment.Statistics, options, contender.Knows(experiment, plan)),
                    experiment.Truth
                )
            );
        }
        Score[][] scores = Parallelism.MapRanges(repetitions, Scores, 1);
        return
        [
            .. contenders.Select(
                (_, k) =>
                    (
                        Estimate.Of(scores.Select(all => all[k].Fdp)),
                        Estimate.Of(scores.Select(all => all[k].Sensitivity))
                    )
            ),
        ];
    }
}

/// <summary>A method, with what it is told of dependence.</summary>
internal sealed record Contender(string Name, Procedure Method, Func<Experiment, AnalysisPlan, Dependence> Knows)
{
    public static Contender Given(Procedure method, Dependence dependence, string suffix = "") =>
        new(method.Title + suffix, method, (_, _) => dependence);

    public static Contender Unaware(Procedure method) =>
        Given(method, Dependence.Independent, method.UsesSideInformation ? " `--independent`" : "");

    public static Contender WithData(Procedure method) =>
        new($"{method.Title} `--data`", method, (experiment, _) => Dependence.FromDraws(experiment.Draws()));

    public static Contender WithNoOption(Procedure method) =>
        new($"{method.Title}, no option", method, (experiment, plan) =>
            DependenceRules.Assumed(new Problem(experiment.Statistics, plan.Side), plan.Tree)
        );
}
