namespace Dart2;

/// <summary>The outcome of both stages, arranged by hypothesis for a <see cref="ScreeningResult"/>.</summary>
internal sealed record ScreeningDecisions(
    TestStatistics Statistics,
    bool[] Rejected,
    ScreenedNode[] Nodes,
    int[] NodeOfHypothesis,
    LayerSummary[] Layers
)
{
    public static ScreeningDecisions Of(Screened screened, Refined refined)
    {
        ScreenedNode[] nodes = Arrays.Of(screened.Nodes.Count, k => new ScreenedNode(
            screened.Nodes[k].Layer,
            screened.Nodes[k].Number,
            refined.Thresholds[k]
        ));
        LayerSummary[] layers =
        [
            .. screened.Layers.Select(layer => layer with { Rejected = refined.RejectedByLayer[layer.Layer - 1] }),
        ];
        return new ScreeningDecisions(
            screened.Statistics,
            refined.Decisions(),
            nodes,
            screened.Nodes.ByHypothesis(),
            layers
        );
    }
}
