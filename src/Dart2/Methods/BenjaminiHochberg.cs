namespace Dart2;

/// <summary>
/// The step-up procedure of Benjamini and Hochberg (1995), as R's <c>p.adjust(p, "BH")</c>. It uses no side
/// information.
/// </summary>
/// <remarks>The false discovery rate is at most alpha if the tests are independent or positively dependent.</remarks>
public sealed class BenjaminiHochberg : Procedure
{
    internal BenjaminiHochberg() { }

    /// <inheritdoc/>
    public override string Key => "bh";

    /// <inheritdoc/>
    public override string Title => "BH";

    /// <inheritdoc/>
    public override Citation Source =>
        new(
            "Benjamini and Hochberg 1995",
            "Benjamini Y, Hochberg Y (1995). Controlling the false discovery rate: a practical and powerful "
                + "approach to multiple testing. Journal of the Royal Statistical Society B 57, 289-300."
        );

    /// <inheritdoc/>
    public override string Guarantee =>
        "The false discovery rate is at most the target if the tests are independent or positively dependent.";

    /// <inheritdoc/>
    public override Offers Needs => Offers.None;

    /// <inheritdoc/>
    public override string Name => "Benjamini-Hochberg (BH)";

    /// <inheritdoc/>
    public override string FormalName => "the Benjamini-Hochberg procedure";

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

    private protected override TestResult Apply(Study study, Route route, AnalysisOptions options) =>
        new QValueResult(
            study.Statistics,
            options.Alpha,
            AdjustedValues.StepUp(study.Statistics, total: study.TotalTests)
        );
}
