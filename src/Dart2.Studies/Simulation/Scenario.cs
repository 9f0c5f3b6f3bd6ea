using System.Text;

namespace Dart2.Studies;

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
    public Func<int, RandomStream, double[]> Noise { get; init; } = Studies.Noise.Independent;

    public Tail Tail { get; init; }

    /// <summary>Every method sees the same data sets.</summary>
    public (Estimate Fdr, Estimate Sensitivity) Measure(Method method, Dart2Options options, int repetitions)
    {
        Score[] scores = Repeat(repetitions, (runner, statistics, truth) =>
            Score.Of(runner.Run(method, statistics, new MethodSettings(options)).Flags, truth)
        );
        return (Estimate.Of(scores.Select(score => score.Fdp)), Estimate.Of(scores.Select(score => score.Sensitivity)));
    }

    /// <summary>The share of data sets on which the check for correlated neighbours fires.</summary>
    public double ShareFlagged(int repetitions) =>
        Repeat(repetitions, (runner, statistics, _) =>
                NeighbourCorrelation.Check(statistics, runner.Tree).Detected ? 1 : 0
            )
            .Average();

    private T[] Repeat<T>(int repetitions, Func<MethodRunner, TestStatistics, bool[], T> measure)
    {
        var runner = new MethodRunner(Side(), null, new TreeOptions());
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
