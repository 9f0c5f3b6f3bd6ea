namespace Dart2.Simulation;

/// <summary>The paper's stand-in for the truth on real data.</summary>
public static class ConsensusBenchmark
{
    private static readonly string[] Voters = ["bh", "dart", "dart2", "adapt", "fdrl"];

    /// <summary>The hypotheses that two or more of the paper's five methods find with a better ordering.</summary>
    public static bool[] Of(Problem problem, AnalysisOptions options)
    {
        Procedure[] voters = Array.ConvertAll(Voters, Procedures.Named);
        if (voters.Select(voter => voter.Obstacle(problem)).OfType<string>().FirstOrDefault() is { } obstacle)
            throw new InputException($"{obstacle}, and the benchmark needs it. Leave that option out.");

        var plan = new AnalysisPlan(problem.Side, problem.Statistics, options.Tree with { MaxDistances = [] });
        TestResult[] votes = Array.ConvertAll(voters, voter => plan.Run(voter, problem.Statistics, options));
        return Arrays.Of(problem.Statistics.Count, i => votes.Count(vote => vote.IsRejected(i)) >= 2);
    }
}
