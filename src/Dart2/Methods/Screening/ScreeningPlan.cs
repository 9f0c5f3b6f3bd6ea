namespace Dart2;

/// <summary>What screening needs besides the statistics.</summary>
/// <param name="Tree">The layers to screen.</param>
/// <param name="Rules">The levels.</param>
/// <param name="NewSpread">Makes the nodes' null spreads for one run.</param>
internal sealed record ScreeningPlan(AggregationTree Tree, ScreeningRules Rules, Func<INodeSpread> NewSpread)
{
    public static ScreeningPlan Of(
        TestStatistics statistics,
        AggregationTree tree,
        ScreeningRules rules,
        bool correlated
    ) => new(tree, rules, () => correlated ? NestedSpread.Estimate(statistics, tree) : new IndependentSpread());

    public static ScreeningPlan Of(Study study, Route route, int topNodes, ScreeningRules rules)
    {
        // Layer 1 is BH, and needs no tree.
        if (route == Route.Bh)
            return Of(study.Statistics, new(study.Statistics.Count, [], [], null), rules, correlated: false);
        AggregationTree tree = study.Side!.TreeUpTo(topNodes);
        if (route != Route.ReachScreening || tree.Layers == 1 || tree.LeafCount == 0)
            return Of(study.Statistics, tree, rules, route == Route.EstimatedScreening);
        int[] neighbours = study.Side.CountsWithin(study.Dependence.Reach!.Value);
        return new(tree, rules, () => new ReachSpread(neighbours));
    }

    public ScreeningPlan Scaled(double scale) => this with { Rules = Rules with { Scale = scale } };

    /// <summary>Progress is reported if there are <paramref name="options"/>.</summary>
    public ScreenedMembers Screen(TestStatistics statistics, AnalysisOptions? options = null)
    {
        Screened screened = Screening.Run(statistics, Tree, Rules, NewSpread());
        options?.BeginPart("Refining", statistics);
        return ScreenedMembers.Of(screened);
    }
}

/// <summary>The outcome of both stages, and the rule that would refine other data in the same way.</summary>
internal sealed record Screenings(Screened Screened, Refined Refined, Func<ScreenedMembers, Refined> Refine)
{
    public int Found => Refined.RejectedByLayer.Sum();

    /// <summary>The discoveries above layer 1.</summary>
    public int Extra => Found - Refined.RejectedByLayer[0];

    public Calibration? Calibration { get; init; }

    public RefineRule Rule { get; init; }

    public double RobustEstimatedFdp { get; init; }
}
