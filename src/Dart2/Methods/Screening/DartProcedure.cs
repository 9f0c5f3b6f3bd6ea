namespace Dart2;

/// <summary>DART (Li, Sung and Xie 2023): screen every layer at alpha, and reject whole nodes.</summary>
/// <remarks>
/// The false discovery rate is at most alpha only asymptotically, and only if neighbours are null or non-null together.
/// The default depth is max(1, floor(log_M(m / 35))).
/// </remarks>
public sealed class DartProcedure : Procedure
{
    // The DART paper's default depth leaves about so many.
    private const int NodesOnTop = 35;

    internal DartProcedure() { }

    /// <inheritdoc/>
    public override string Key => "dart";

    /// <inheritdoc/>
    public override string Title => "DART";

    /// <inheritdoc/>
    public override Citation Source =>
        new(
            "Li, Sung and Xie 2023",
            "Li X, Sung AD, Xie J (2023). DART: distance assisted recursive testing. Journal of Machine Learning "
                + "Research 24, 1-41."
        );

    /// <inheritdoc/>
    public override string Guarantee =>
        "DART's guarantee is asymptotic, and fails when the side information misleads, because it rejects whole nodes. "
        + ExactAlternative;

    /// <inheritdoc/>
    public override Offers Needs => Offers.Tree;

    /// <inheritdoc/>
    public override IReadOnlyList<DependenceKind> Allows =>
        [DependenceKind.Estimated, DependenceKind.Reach, DependenceKind.Draws];

    internal override int RelativeCost => 1;

    internal override Setting[] Settings => [Setting.Floor];

    internal override int? TopNodes => NodesOnTop;

    /// <summary>Runs the procedure.</summary>
    /// <exception cref="ArgumentException">
    /// The tree was not built for these statistics, or an option is out of range.
    /// </exception>
    public static ScreeningResult Run(TestStatistics statistics, AggregationTree tree, ScreeningOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(tree);
        tree.RequireFits(statistics);
        options ??= new ScreeningOptions();
        ScreeningRules rules = ScreeningRules.Checked(options, LayerLevel.Alpha);

        var plan = ScreeningPlan.Of(
            statistics,
            tree.AtDefaultDepth(statistics.Tested, NodesOnTop),
            rules,
            options.Correlated
        );
        return ResultOf(RejectWhole(plan.Screen(statistics)), options.Alpha);
    }

    private protected override TestResult Apply(Study study, Route route, AnalysisOptions options)
    {
        ScreeningRules rules = ScreeningRules.Checked(Dart2Options.Of(options), LayerLevel.Alpha);
        var plan = ScreeningPlan.Of(study, route, NodesOnTop, rules);
        return ResultOf(CalibratedScreening.Run(study, plan, options, RejectWhole), options.Alpha);
    }

    private static Screenings RejectWhole(ScreenedMembers members) =>
        new(members.Screened, Refining.WholeNodes(members), Refining.WholeNodes);

    private static ScreeningResult ResultOf(Screenings run, double alpha) =>
        new(ScreeningDecisions.Of(run.Screened, run.Refined), alpha) { Calibration = run.Calibration };
}
