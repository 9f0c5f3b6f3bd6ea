namespace Dart2;

/// <summary>The decisions of one method.</summary>
public class TestResult
{
    internal TestResult(TestStatistics statistics, double alpha, bool[] rejected)
    {
        Statistics = statistics;
        Alpha = alpha;
        Flags = rejected;
        RejectedCount = rejected.AsSpan().Count(true);
    }

    /// <summary>The statistics that were tested.</summary>
    public TestStatistics Statistics { get; }

    /// <summary>The target false discovery rate.</summary>
    public double Alpha { get; }

    /// <summary>Whether each hypothesis is a discovery. False where the statistic is missing.</summary>
    public IReadOnlyList<bool> Rejected => Flags.AsReadOnly();

    /// <summary>The number of discoveries.</summary>
    public int RejectedCount { get; }

    /// <summary>The indices of the discoveries, ascending.</summary>
    public IReadOnlyList<int> Discoveries => field ??= Indices.Where(Flags.Length, i => Flags[i]).AsReadOnly();

    /// <summary>The result as named columns: <c>rejected</c>, then the method's own.</summary>
    public virtual IReadOnlyList<ResultColumn> Columns => [ResultColumn.Decisions("rejected", Statistics, IsRejected)];

    /// <summary>How the result stands beside the null draws, if there were any.</summary>
    public Calibration? Calibration { get; internal init; }

    internal bool[] Flags { get; }

    /// <summary>What was made of the side information, on a route that uses it.</summary>
    internal virtual Usage Usage => Usage.None.WithSide(mattered: true);

    /// <summary>One of <see cref="Rejected"/>.</summary>
    public bool IsRejected(int index) => Flags[index];
}
