namespace Dart2.Studies;

/// <summary>One method's result within an analysis.</summary>
internal sealed record Finding(Method Method, TestResult Result);

/// <summary>One or more methods run on a user's data, beside what BH finds.</summary>
internal sealed class Analysis
{
    /// <summary>The methods whose agreement makes the paper's real-data benchmark.</summary>
    private static readonly Method[] Voters = [Method.Bh, Method.Dart, Method.Dart2, Method.Adapt, Method.Fdrl];

    public Analysis(
        MethodRunner runner,
        TestStatistics statistics,
        IEnumerable<Method> methods,
        MethodSettings settings,
        Action<Method> starting
    )
    {
        Runner = runner;
        Statistics = statistics;
        Settings = settings;
        Findings =
        [
            .. methods.Select(method =>
            {
                starting(method);
                return new Finding(method, runner.Run(method, statistics, settings));
            }),
        ];
        BhCut = BenjaminiHochberg.Cut(statistics, settings.Alpha);
        if (UsesSideInformation)
            Correlation = NeighbourCorrelation.Check(statistics, runner.Tree);
    }

    public MethodRunner Runner { get; }

    public TestStatistics Statistics { get; }

    public MethodSettings Settings { get; }

    public IReadOnlyList<Finding> Findings { get; }

    public StepUp.Cut BhCut { get; }

    public NeighbourCorrelation? Correlation { get; }

    public bool UsesSideInformation => Findings.Any(finding => finding.Method.UsesSideInformation());

    /// <summary>Tested hypotheses that have no side information.</summary>
    public int OutsideTree => UsesSideInformation ? Statistics.Tested - Runner.Tree.Leaves.Length : 0;

    /// <summary>The hypotheses that two or more of the paper's five methods find with another ordering.</summary>
    public static bool[] Benchmark(MethodRunner runner, TestStatistics statistics, MethodSettings settings)
    {
        bool[][] votes = [.. Voters.Select(method => runner.Run(method, statistics, settings).Flags)];
        return [.. Enumerable.Range(0, statistics.Count).Select(i => votes.Count(vote => vote[i]) >= 2)];
    }

    /// <summary>The number of discoveries after each of several seeded shuffles of the side information.</summary>
    public int[] ShuffledCounts(Method method, MethodSettings settings)
    {
        // Fewer where each run is slow, by a rule that does not depend on the clock.
        long cost =
            Statistics.Tested
            * (
                method == Method.Adapt ? 100L
                : method.Screens() ? 1
                : 5
            );
        int[] counts = new int[cost <= 2_000_000 ? 20 : 5];
        for (int k = 0; k < counts.Length; k++)
            counts[k] = Runner
                .Run(method, Statistics.Shuffled(Runner.Tree.Leaves, new RandomStream(settings.Seed, k)), settings)
                .RejectedCount;
        return counts;
    }
}
