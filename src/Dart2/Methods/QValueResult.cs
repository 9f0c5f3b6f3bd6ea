namespace Dart2;

/// <summary>Decisions with q-values: a hypothesis is rejected exactly when its q-value is at most alpha.</summary>
public class QValueResult : TestResult
{
    internal QValueResult(TestStatistics statistics, double alpha, AdjustedValues adjusted)
        : base(statistics, alpha, Arrays.Of(adjusted.Q.Length, i => adjusted.Q[i] <= alpha)) => Adjusted = adjusted;

    /// <summary>
    /// The least alpha at which each hypothesis is rejected, capped at 1. NaN where the statistic is missing.
    /// </summary>
    public IReadOnlyList<double> QValues => Q.AsReadOnly();

    /// <inheritdoc/>
    public override IReadOnlyList<ResultColumn> Columns =>
        [.. base.Columns, .. ColumnsBeforeQ, new("q", ColumnKind.Real, i => Q[i]) { Log10At = Log10Q }];

    internal AdjustedValues Adjusted { get; }

    internal double[] Q => Adjusted.Q;

    private protected virtual ResultColumn[] ColumnsBeforeQ => [];

    /// <summary>
    /// The base-10 logarithm of a q-value, which stays exact where the q-value is too small for a double.
    /// </summary>
    public double Log10Q(int index) =>
        Adjusted.TinyLogs.TryGetValue(index, out double log) ? log / Math.Log(10) : Math.Log10(Q[index]);
}
