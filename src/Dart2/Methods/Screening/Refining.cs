namespace Dart2;

/// <summary>Stage 2 of the paper's Algorithm 1: which members of each screened node are rejected.</summary>
internal static class Refining
{
    /// <summary>DART2. A member is rejected if its own score reaches its node's threshold.</summary>
    public static Refined Run(ScreenedMembers members, RefineRule rule, double alpha)
    {
        double[] least = LeastThresholds(members.Screened, rule, alpha);
        double Threshold(ScreenedNodes.Node node)
        {
            if (node.Layer == 1)
                return node.Critical;

            // Theorem 1: the score that each member would need for the node to pass.
            double naive = node.Critical / Math.Sqrt(node.Size);
            if (rule == RefineRule.Naive)
                return naive;

            // Definition 1: no lower than a single test needs, and low enough for the best member.
            return Math.Min(Math.Max(naive, least[node.Layer - 1]), members.BestEvidence(node));
        }

        return members.Reject(Threshold, wholeNodes: false);
    }

    /// <summary>DART. Every member is rejected.</summary>
    public static Refined WholeNodes(ScreenedMembers members) =>
        members.Reject(node => node.Critical, wholeNodes: true);

    /// <summary>
    /// For each layer, the score at which a single test is significant: at alpha, or at the layer's level if strict.
    /// </summary>
    public static double[] LeastThresholds(Screened screened, RefineRule rule, double alpha) =>
        [
            .. screened.Layers.Select(layer =>
                layer.NodesTested == 0
                    ? 0
                    : screened.Statistics.Sides.Quantile(rule == RefineRule.Strict ? layer.Level : alpha)
            ),
        ];
}
