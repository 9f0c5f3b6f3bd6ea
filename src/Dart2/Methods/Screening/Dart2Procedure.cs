namespace Dart2;

/// <summary>DART2 (Xie and Li): screen the tree's nodes layer by layer, then refine each screened node.</summary>
/// <remarks>
/// The false discovery rate is at most alpha only asymptotically, for independent tests with few alternatives.
/// <see cref="TreeWeightedBH"/> has an exact guarantee. The default depth is max(1, floor(log_M(m / 5))).
/// </remarks>
/// <example>
/// <code>
/// var statistics = TestStatistics.FromPValues(pValues);
/// var tree = AggregationTree.Build(SideInformation.FromOrder(order), statistics);
/// Dart2Result result = Dart2Procedure.Run(statistics, tree);
/// </code>
/// </example>
public sealed class Dart2Procedure : Procedure
{
    // The paper's default depth leaves about so many.
    private const int NodesOnTop = 5;

    internal Dart2Procedure() { }

    /// <inheritdoc/>
    public override string Key => "dart2";

    /// <inheritdoc/>
    public override string Title => "DART2";

    /// <inheritdoc/>
    public override Citation Source =>
        new(
            "Xie and Li 2024",
            "Xie J, Li X (2024). DART2: a robust multiple testing method to smartly leverage helpful or "
                + "misleading ancillary information. arXiv:2409.03618."
        );

    /// <inheritdoc/>
    public override string Guarantee =>
        "DART2's guarantee is asymptotic: its false discovery rate nears the target only with very many tests "
        + "and few true signals, and can exceed it otherwise. "
        + ExactAlternative;

    /// <inheritdoc/>
    public override Offers Needs => Offers.Tree;

    /// <inheritdoc/>
    public override IReadOnlyList<DependenceKind> Allows =>
        [DependenceKind.Estimated, DependenceKind.Reach, DependenceKind.Draws];

    internal override int RelativeCost => 1;

    internal override Setting[] Settings => [Setting.Refine, Setting.LayerLevel, Setting.Floor];

    internal override int? TopNodes => NodesOnTop;

    /// <summary>Runs the procedure.</summary>
    /// <exception cref="ArgumentException">
    /// The tree was not built for these statistics, or an option is out of range.
    /// </exception>
    public static Dart2Result Run(TestStatistics statistics, AggregationTree tree, Dart2Options? options = null)
    {
        ArgumentNullException.ThrowIfNull(tree);
        tree.RequireFits(statistics);
        options ??= new Dart2Options();
        Require.Defined(options.Refine);
        ScreeningRules rules = ScreeningRules.Checked(options, options.LayerLevel);
        var plan = ScreeningPlan.Of(
            statistics,
            tree.AtDefaultDepth(statistics.Tested, NodesOnTop),
            rules,
            options.Correlated
        );
        return ResultOf(Refine(plan.Screen(statistics), options), options.Alpha);
    }

    private protected override TestResult Apply(Study study, Route route, AnalysisOptions options)
    {
        var own = Dart2Options.Of(options);
        Require.Defined(own.Refine);
        var plan = ScreeningPlan.Of(study, route, NodesOnTop, ScreeningRules.Checked(own, own.LayerLevel));
        return ResultOf(CalibratedScreening.Run(study, plan, options, members => Refine(members, own)), own.Alpha);
    }

    internal override IEnumerable<Diagnostic> Review(TestResult result)
    {
        if (result is not Dart2Result refined || refined.EstimatedFdp <= 2 * result.Alpha)
            yield break;
        string stricter = refined.Refine == RefineRule.Strict ? "" : $", or {Setting.Refine.To("strict")}";
        string text =
            $"DART2's {refined.Refine.Spell()} rule has an estimated false share of "
            + $"{refined.EstimatedFdp:0.0###}, more "
            + $"than twice the target of {result.Alpha}, so many of its discoveries may be false. Use "
            + $"{Setting.Method.To("weighted")}, whose guarantee is exact for independent tests{stricter}.";
        yield return Diagnostic.Warning("high-estimated-fdp", text) with
        {
            Method = this,
        };
    }

    private static Screenings Refine(ScreenedMembers members, Dart2Options options)
    {
        Refined robust = Refining.Run(members, RefineRule.Robust, options.Alpha);
        RefineRule automatic = robust.EstimatedFdp <= options.Alpha ? RefineRule.Robust : RefineRule.Strict;
        RefineRule rule = options.Refine == RefineRule.Auto ? automatic : options.Refine;
        Refined ByRule(ScreenedMembers any) => Refining.Run(any, rule, options.Alpha);
        return new Screenings(members.Screened, rule == RefineRule.Robust ? robust : ByRule(members), ByRule)
        {
            Rule = rule,
            RobustEstimatedFdp = robust.EstimatedFdp,
        };
    }

    private static Dart2Result ResultOf(Screenings run, double alpha) =>
        new(ScreeningDecisions.Of(run.Screened, run.Refined), alpha)
        {
            Refine = run.Rule,
            EstimatedFdp = run.Refined.EstimatedFdp,
            RobustEstimatedFdp = run.RobustEstimatedFdp,
            Calibration = run.Calibration,
        };
}
