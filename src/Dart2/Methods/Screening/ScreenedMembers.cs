namespace Dart2;

/// <summary>The outcome of refining: a threshold for each screened node, and what they reject.</summary>
internal sealed record Refined(double[] Thresholds, int[] RejectedByLayer, double EstimatedFdp, Func<bool[]> Decisions);

/// <summary>The members of the screened nodes, side by side so that refining reads them in order.</summary>
internal sealed class ScreenedMembers(Screened screened, double[] scores, bool[] isLarge, double nullShare)
{
    private const double NearMedian = 1e-3;
    private readonly Sidedness sides = screened.Statistics.Sides;

    public Screened Screened => screened;

    public static ScreenedMembers Of(Screened screened)
    {
        TestStatistics statistics = screened.Statistics;

        // Storey's estimate: about half of the nulls have a p-value above 1/2.
        int large = statistics.Tested - Indices.CountAtMost(statistics.P, 0.5);
        double nullShare = Math.Min(1, 2.0 * large / statistics.Tested);
        ReadOnlyMemory<int> members = screened.Nodes.Members;
        double[] scores = Indices.Gather(statistics.Z, members);

        // Only a score very near the median needs a scattered look-up of its p-value.
        double median = statistics.Sides.Quantile(0.5);
        bool IsLarge(int k) =>
            statistics.Sides.Evidence(scores[k]) - median is var excess && Math.Abs(excess) > NearMedian
                ? excess < 0
                : statistics.P[members.Span[k]] > 0.5;
        return new ScreenedMembers(screened, scores, Arrays.Of(scores.Length, IsLarge), nullShare);
    }

    public double BestEvidence(ScreenedNodes.Node node)
    {
        double best = double.NegativeInfinity;
        foreach (double score in scores.AsSpan(node.Members))
            best = double.MaxNative(best, sides.Evidence(score));
        return best;
    }

    /// <summary>Applies a threshold to each node, and estimates the share of the rejections that are false.</summary>
    public Refined Reject(Func<ScreenedNodes.Node, double> thresholdOf, bool wholeNodes)
    {
        double[] thresholds = new double[screened.Nodes.Count];
        int[] rejectedByLayer = new int[screened.Layers.Count];
        double expectedFalse = ExpectedFalseScreens();
        for (int k = 0; k < thresholds.Length; k++)
        {
            ScreenedNodes.Node node = screened.Nodes[k];
            thresholds[k] = thresholdOf(node);
            foreach (double score in scores.AsSpan(node.Members))
                rejectedByLayer[node.Layer - 1] += wholeNodes || sides.Evidence(score) >= thresholds[k] ? 1 : 0;

            // Twice the large p-values counts the nulls, and each passes with the threshold's tail probability.
            int large = isLarge.AsSpan(node.Members).Count(true);
            if (large > 0)
                expectedFalse += 2 * large * sides.Probability(thresholds[k]);
        }

        double estimatedFdp = Math.Min(1, expectedFalse / Math.Max(rejectedByLayer.Sum(), 1));
        return new Refined(thresholds, rejectedByLayer, estimatedFdp, () => Decisions(thresholds, wholeNodes));
    }

    private bool[] Decisions(double[] thresholds, bool wholeNodes)
    {
        bool[] rejected = new bool[screened.Statistics.Count];
        ReadOnlySpan<int> members = screened.Nodes.Members.Span;
        for (int k = 0; k < thresholds.Length; k++)
        {
            ScreenedNodes.Node node = screened.Nodes[k];
            for (int member = node.Start; member < node.Start + node.Size; member++)
            {
                if (wholeNodes || sides.Evidence(scores[member]) >= thresholds[k])
                    rejected[members[member]] = true;
            }
        }

        return rejected;
    }

    /// <summary>Null nodes expected to pass, over the layers that screened anything.</summary>
    private double ExpectedFalseScreens() =>
        screened
            .Layers.Where(layer => layer.NodesScreened > 0)
            .Sum(layer => layer.NodesTested * layer.Threshold * (layer.Layer == 1 ? nullShare : 1));
}
