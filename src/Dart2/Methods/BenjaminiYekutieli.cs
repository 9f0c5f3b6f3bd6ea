namespace Dart2;

/// <summary>
/// The procedure of Benjamini and Yekutieli (2001), as R's <c>p.adjust(p, "BY")</c>. It uses no side information.
/// </summary>
/// <remarks>The false discovery rate is at most alpha under any dependence.</remarks>
public static class BenjaminiYekutieli
{
    /// <summary>Runs the procedure at the target false discovery rate <paramref name="alpha"/>.</summary>
    public static QValueResult Run(TestStatistics statistics, double alpha = 0.05)
    {
        ArgumentNullException.ThrowIfNull(statistics);
        Require.Alpha(alpha);
        double harmonic = 0;
        for (int k = statistics.Tested; k >= 1; k--)
            harmonic += 1.0 / k;
        return new QValueResult(statistics, alpha, AdjustedValues.StepUp(statistics, harmonic));
    }
}
