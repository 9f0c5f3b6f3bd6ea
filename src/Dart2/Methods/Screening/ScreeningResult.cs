namespace Dart2;

/// <summary>The decisions of DART or DART2, with how each layer reached them.</summary>
public class ScreeningResult : TestResult
{
    private readonly ScreenedNode[] nodes;
    private readonly int[] nodeOfHypothesis;

    internal ScreeningResult(Screening screening, double alpha, Refinement refinement)
        : base(screening.Statistics, alpha, refinement.Rejected())
    {
        nodes =
        [
            .. refinement.Thresholds.Select(
                (threshold, k) => new ScreenedNode(screening.Nodes[k].Layer, screening.Nodes[k].Number, threshold)
            ),
        ];
        nodeOfHypothesis = screening.Nodes.ByHypothesis();
        Layers =
        [
            .. screening.Layers.Select(layer => layer with { Rejected = refinement.RejectedByLayer[layer.Layer - 1] }),
        ];
    }

    /// <summary>One entry for each layer, from layer 1 up.</summary>
    public IReadOnlyList<LayerSummary> Layers { get; }

    /// <summary>The node that screened a hypothesis, or null if none did.</summary>
    public ScreenedNode? NodeOf(int index) => nodeOfHypothesis[index] == 0 ? null : nodes[nodeOfHypothesis[index] - 1];
}

/// <summary>The decisions of DART2.</summary>
public sealed class Dart2Result : ScreeningResult
{
    internal Dart2Result(Screening screening, double alpha, Refinement used, Refinement robust)
        : base(screening, alpha, used)
    {
        (Refine, EstimatedFdp, RobustEstimatedFdp) = (used.Rule!.Value, used.EstimatedFdp, robust.EstimatedFdp);
    }

    /// <summary>The rule that was used. Never <see cref="RefineRule.Auto"/>.</summary>
    public RefineRule Refine { get; }

    /// <summary>The estimated share of false discoveries under that rule. A rough check, not a bound.</summary>
    public double EstimatedFdp { get; }

    /// <summary>The same estimate for the robust rule, on which <see cref="RefineRule.Auto"/> decides.</summary>
    public double RobustEstimatedFdp { get; }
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
}
