namespace Dart2;

/// <summary>
/// The procedure of Benjamini and Yekutieli (2001), as R's <c>p.adjust(p, "BY")</c>. It uses no side information.
/// </summary>
/// <remarks>The false discovery rate is at most alpha under any dependence.</remarks>
public sealed class BenjaminiYekutieli : Procedure
{
    internal BenjaminiYekutieli() { }

    /// <inheritdoc/>
    public override string Key => "by";

    /// <inheritdoc/>
    public override string Title => "BY";

    /// <inheritdoc/>
    public override Citation Source =>
        new(
            "Benjamini and Yekutieli 2001",
            "Benjamini Y, Yekutieli D (2001). The control of the false discovery rate in multiple testing under "
                + "dependency. Annals of Statistics 29, 1165-1188."
        );

    /// <inheritdoc/>
    public override string Guarantee =>
        "The false discovery rate is at most the target under any dependence between the tests.";

    /// <inheritdoc/>
    public override Offers Needs => Offers.None;

    /// <inheritdoc/>
    public override string Name => "Benjamini-Yekutieli (BY)";

    /// <inheritdoc/>
    public override string FormalName => "the Benjamini-Yekutieli procedure";

    /// <summary>Runs the procedure at the target false discovery rate <paramref name="alpha"/>.</summary>
    public static QValueResult Run(TestStatistics statistics, double alpha = 0.05)
    {
        ArgumentNullException.ThrowIfNull(statistics);
        Require.Alpha(alpha);
        return Run(statistics, alpha, statistics.Tested);
    }

    private static QValueResult Run(TestStatistics statistics, double alpha, long total)
    {
        // Beyond this many terms the sum is a logarithm, to the last digit.
        const long Summed = 1_000_000_000;
        double harmonic = total > Summed ? Math.Log((total + 0.5) / (Summed + 0.5)) : 0;
        for (long k = Math.Min(total, Summed); k >= 1; k--)
            harmonic += 1.0 / k;
        return new QValueResult(statistics, alpha, AdjustedValues.StepUp(statistics, harmonic, total: total));
    }

    private protected override TestResult Apply(Study study, Route route, AnalysisOptions options) =>
        Run(study.Statistics, options.Alpha, study.TotalTests ?? study.Statistics.Tested);
}
