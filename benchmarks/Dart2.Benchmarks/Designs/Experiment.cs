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
        double middle = trait.Average();
        double[] centred = Array.ConvertAll(trait, value => value - middle);
        double spread = Products.Dot(centred, centred);
        int df = trait.Length - 2;
        double T(double[] row)
        {
            (double sum, double squares, double product) = (0, 0, 0);
            for (int j = 0; j < row.Length; j++)
            {
                double value = row[j] - row[0];
                sum += value;
                squares += value * value;
                product += value * centred[j];
            }
            double r = product / Math.Sqrt(spread * (squares - sum * sum / row.Length));
            return double.IsNaN(r) ? 0 : r * Math.Sqrt(df / (1 - r * r));
        }
        return TestStatistics.FromPValues([.. TestStatistics.FromT(Array.ConvertAll(rows, T), df, Tail.Both).PValues]);
    }

    public static Experiment Of(double[][] rows, double[] trait, double[] means, TestStatistics? statistics = null)
    {
        // Where the rows themselves are tested there is no other scale to look for.
        var options = new DataOptions
        {
            Design = [trait],
            Tested = statistics,
            AreCounts = statistics is null ? false : null,
        };
        var draws = new Lazy<NullDraws>(() => NullDraws.FromData(rows, options));
        return new(statistics ?? Regress(rows, trait), Array.ConvertAll(means, mean => mean > 0), () => draws.Value);
    }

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
            return Array.ConvertAll(contenders, contender =>
                Score.Of(contender.Run(experiment, plan, repetition), experiment.Truth)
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
