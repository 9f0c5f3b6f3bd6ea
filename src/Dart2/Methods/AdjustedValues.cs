namespace Dart2;

/// <summary>Q-values, with the natural logs of those that come from p-values too small for a double.</summary>
internal sealed record AdjustedValues(double[] Q, Dictionary<int, double> TinyLogs)
{
    /// <summary>
    /// The step-up adjustment: the running minimum of factor * m / rank * p / weight from the largest down, capped at
    /// 1. A weight of 0 rules its hypothesis out.
    /// </summary>
    public static AdjustedValues StepUp(
        TestStatistics statistics,
        double factor = 1,
        double[]? weights = null,
        long? total = null
    )
    {
        double[] p = statistics.P;
        double Score(int i) => weights is null ? p[i] : p[i] / weights[i];
        double LogScore(int i) => statistics.LogP(i) - (weights is null ? 0 : Math.Log(weights[i]));

        int[] order = Indices.Where(p.Length, i => statistics.IsTested(i) && (weights is null || weights[i] > 0));
        ulong[] sorted = KeySort.SortBy(order, i => KeySort.Key(Score(i)));

        // Far above where doubles give out, so that no weight can lift an underflowed p-value out of this stretch.
        int tiny = order.TakeWhile(i => Score(i) < 1e-200).Count();
        KeySort.SortBy(order.AsMemory(0, tiny), i => KeySort.Key(LogScore(i)));

        // Each score's key gives way to that of its q-value.
        double scale = factor * (total ?? statistics.Tested);
        double least = 1;
        for (int rank = order.Length; rank > tiny; rank--)
        {
            least = double.MinNative(least, scale / rank * KeySort.Number(sorted[rank - 1]));
            sorted[rank - 1] = KeySort.Key(least);
        }

        double leastLog = Math.Log(least);
        var tinyLogs = new Dictionary<int, double>();
        for (int rank = tiny; rank >= 1; rank--)
        {
            int i = order[rank - 1];
            leastLog = Math.Min(leastLog, Math.Log(scale / rank) + LogScore(i));
            least = Math.Min(least, p[i] < NormalTail.Tiny ? Math.Exp(leastLog) : scale / rank * Score(i));
            sorted[rank - 1] = KeySort.Key(least);
            if (least < NormalTail.Tiny)
                tinyLogs[i] = leastLog;
        }

        double[] q = Arrays.Of(p.Length, i => statistics.IsTested(i) ? 1 : double.NaN);
        Parallelism.ForRanges(order.Length, (start, end) =>
        {
            for (int k = start; k < end; k++)
                q[order[k]] = KeySort.Number(sorted[k]);
        });
        return new AdjustedValues(q, tinyLogs);
    }
}
