namespace Dart2;

/// <summary>DART (Li, Sung and Xie 2023): screen every layer at alpha, and reject whole nodes.</summary>
/// <remarks>
/// The false discovery rate is at most alpha only asymptotically, and only if neighbours are null or non-null together.
/// The default depth is max(1, floor(log_M(m / 35))).
/// </remarks>
public sealed class DartProcedure : Procedure
{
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
    public override IReadOnlyList<DependenceKind> Allows => [DependenceKind.Estimated];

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

        AggregationTree layers = tree.AtDefaultDepth(statistics.Tested, NodesOnTop);
        Screened screened = Screening.Run(statistics, layers, rules, options.SpreadOn(statistics, layers));
        Refined whole = Refining.WholeNodes(ScreenedMembers.Of(screened));
        return new ScreeningResult(ScreeningDecisions.Of(screened, whole), options.Alpha);
    }

    internal override TestResult Apply(Assignment assignment) =>
        Run(assignment.Statistics, assignment.Plan.Tree, Dart2Options.Of(assignment));
}
