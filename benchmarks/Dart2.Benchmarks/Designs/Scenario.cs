using System.Text;
using Dart2.Simulation;

namespace Dart2.Benchmarks;

/// <summary>
/// A simulated design with fixed side information. A hypothesis is non-null where its mean is positive.
/// </summary>
internal sealed record Scenario(
    string Family,
    string Name,
    Func<SideInformation> Side,
    Func<RandomStream, double[]> Means
)
{
    public Func<int, RandomStream, double[]> Noise { get; init; } = Benchmarks.Noise.Independent;

    public Tail Tail { get; init; }

    /// <summary>Every method sees the same data sets.</summary>
    public (Estimate Fdr, Estimate Sensitivity) Measure(Procedure method, Dart2Options options, int repetitions)
    {
        var settings = new AnalysisOptions { Alpha = options.Alpha, Refine = options.Refine };
        Dependence dependence = options.Correlated ? Dependence.Estimated : Dependence.Independent;
        Score[] scores = Repeat(repetitions, (runner, statistics, truth) =>
            Score.Of(runner.Run(method, statistics, settings, dependence), truth)
        );
        return (Estimate.Of(scores.Select(score => score.Fdp)), Estimate.Of(scores.Select(score => score.Sensitivity)));
    }

    /// <summary>The share of data sets on which the check for correlated neighbours fires.</summary>
    public double ShareFlagged(int repetitions) =>
        Repeat(repetitions, (runner, statistics, _) =>
                NeighbourCorrelation.Check(statistics, runner.Tree).Detected ? 1 : 0
            )
            .Average();

    private T[] Repeat<T>(int repetitions, Func<AnalysisPlan, TestStatistics, bool[], T> measure)
    {
        var runner = new AnalysisPlan(Side(), null, new TreeOptions());
        return Parallelism.MapRanges(
            repetitions,
            (repetition, _) =>
            {
                Draw draw = Simulate(new RandomStream((long)TieBreaker.Hash(Encoding.UTF8.GetBytes(Name)), repetition));
                return measure(runner, TestStatistics.FromZ(draw.Z, Tail), draw.Alternative);
            },
            1
        );
    }

    private Draw Simulate(RandomStream random)
    {
        double[] means = Means(random);
        double[] z = Noise(means.Length, random);
        for (int i = 0; i < z.Length; i++)
            z[i] += means[i];
        return new Draw(z, Array.ConvertAll(means, mean => mean > 0));
    }
}
