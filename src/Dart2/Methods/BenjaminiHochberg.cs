namespace Dart2;

/// <summary>
/// The step-up procedure of Benjamini and Hochberg (1995), as R's <c>p.adjust(p, "BH")</c>. It uses no side
/// information.
/// </summary>
/// <remarks>The false discovery rate is at most alpha if the tests are independent or positively dependent.</remarks>
public static class BenjaminiHochberg
{
    /// <summary>Runs the procedure at the target false discovery rate <paramref name="alpha"/>.</summary>
    public static QValueResult Run(TestStatistics statistics, double alpha = 0.05)
    {
        ArgumentNullException.ThrowIfNull(statistics);
        Require.Alpha(alpha);
        return new QValueResult(statistics, alpha, AdjustedValues.StepUp(statistics));
    }

    /// <summary>The threshold alone, which needs no full sort.</summary>
    internal static StepUp.Cut Cut(TestStatistics statistics, double alpha) =>
        StepUp.Solve(statistics.P, null, statistics.Tested, alpha);
}
