namespace Dart2;

/// <summary>The decisions of DART or DART2, with how each layer reached them.</summary>
public class ScreeningResult : TestResult
{
    // The first stands for no node, so that a column is read without a branch.
    private readonly Entry[] nodes;
    private readonly int[] nodeOfHypothesis;

    internal ScreeningResult(ScreeningDecisions decisions, double alpha)
        : base(decisions.Statistics, alpha, decisions.Rejected)
    {
        nodes = Arrays.Of(1 + decisions.Nodes.Length, k => k == 0 ? Entry.None : Entry.Of(decisions.Nodes[k - 1]));
        nodeOfHypothesis = decisions.NodeOfHypothesis;
        Layers = decisions.Layers;
    }

    /// <inheritdoc/>
    public override IReadOnlyList<ResultColumn> Columns =>
        [
            .. base.Columns,
            new("layer", ColumnKind.Whole, i => Statistics.IsTested(i) ? nodes[nodeOfHypothesis[i]].Layer : double.NaN),
            new("node", ColumnKind.Whole, i => nodes[nodeOfHypothesis[i]].Node),
            new("threshold", ColumnKind.Real, i => nodes[nodeOfHypothesis[i]].Threshold),
        ];

    /// <summary>One entry for each layer, from layer 1 up.</summary>
    public IReadOnlyList<LayerSummary> Layers { get; }

    internal override Usage Usage => Usage.None.WithSide(Layers.Skip(1).Any(layer => layer.Rejected > 0));

    /// <summary>The node that screened a hypothesis, or null if none did.</summary>
    public ScreenedNode? NodeOf(int index) =>
        nodes[nodeOfHypothesis[index]] is { Layer: > 0 } entry
            ? new ScreenedNode(entry.Layer, (int)entry.Node, entry.Threshold)
            : null;

    private readonly record struct Entry(int Layer, double Node, double Threshold)
    {
        public static Entry None => new(0, double.NaN, double.NaN);

        public static Entry Of(ScreenedNode node) => new(node.Layer, node.Node, node.Threshold);
    }
}

/// <summary>The decisions of DART2.</summary>
public sealed class Dart2Result : ScreeningResult
{
    internal Dart2Result(ScreeningDecisions decisions, double alpha)
        : base(decisions, alpha) { }

    /// <summary>The rule that was used. Never <see cref="RefineRule.Auto"/>.</summary>
    public RefineRule Refine { get; internal init; }

    /// <summary>The estimated share of false discoveries under that rule. A rough check, not a bound.</summary>
    public double EstimatedFdp { get; internal init; }

    /// <summary>The same estimate for the robust rule, on which <see cref="RefineRule.Auto"/> decides.</summary>
    public double RobustEstimatedFdp { get; internal init; }
}

/// <summary>A node that passed screening.</summary>
/// <param name="Layer">Its layer.</param>
/// <param name="Node">
/// Its number, as in <see cref="AggregationTree.NodesOn"/>. On layer 1 it is the rank of the p-value.
/// </param>
/// <param name="Threshold">
/// The score that a member had to reach in DART2, or that the node's combined score had to reach in DART.
/// </param>
public readonly record struct ScreenedNode(int Layer, int Node, double Threshold);

/// <summary>What happened on one layer.</summary>
public sealed record LayerSummary
{
    internal LayerSummary() { }

    /// <summary>The layer, from 1.</summary>
    public int Layer { get; internal init; }

    /// <summary>The number of nodes tested.</summary>
    public int NodesTested { get; internal init; }

    /// <summary>The number of nodes that passed.</summary>
    public int NodesScreened { get; internal init; }

    /// <summary>The level of the step-up. NaN if nothing was tested.</summary>
    public double Level { get; internal init; } = double.NaN;

    /// <summary>The threshold on a node's tail probability. NaN if nothing was tested.</summary>
    public double Threshold { get; internal init; } = double.NaN;

    /// <summary>How many times wider than under independence a typical node's sum was taken to be.</summary>
    public double Spread { get; internal init; } = 1;

    /// <summary>The number of discoveries made on this layer.</summary>
    public int Rejected { get; internal init; }

    internal static LayerSummary Of(
        int layer,
        int tested,
        int screened,
        double level,
        StepUp.Cut cut,
        double spread = 1
    ) =>
        tested == 0
            ? new() { Layer = layer }
            : new()
            {
                Layer = layer,
                NodesTested = tested,
                NodesScreened = screened,
                Level = level,
                Threshold = cut.Threshold,
                Spread = spread,
            };
}
