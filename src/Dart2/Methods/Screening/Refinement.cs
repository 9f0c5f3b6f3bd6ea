namespace Dart2;

/// <summary>The refining stage under one rule. With no rule, whole nodes are rejected, as DART does.</summary>
internal sealed class Refinement
{
    private readonly Screening screening;

    public Refinement(Screening screening, RefineRule? rule, double alpha)
    {
        this.screening = screening;
        Rule = rule;
        Thresholds = new double[screening.Nodes.Count];
        RejectedByLayer = new int[screening.Layers.Count];
        Sidedness sides = screening.Statistics.Sides;
        double[] least =
        [
            .. screening.Layers.Select(layer =>
                layer.NodesTested == 0 ? 0 : sides.Quantile(rule == RefineRule.Strict ? layer.Level : alpha)
            ),
        ];
        double expectedFalse = ExpectedFalseScreens();
        for (int k = 0; k < Thresholds.Length; k++)
        {
            ScreenedNodes.Node node = screening.Nodes[k];
            ReadOnlySpan<double> scores = screening.MemberScores.AsSpan(node.Members);
            double naive = node.Critical / Math.Sqrt(node.Size);
            double best = double.NegativeInfinity;
            foreach (double score in scores)
                best = double.MaxNative(best, sides.Evidence(score));
            Thresholds[k] =
                rule is null || node.Layer == 1 ? node.Critical
                : rule == RefineRule.Naive ? naive
                : Math.Min(Math.Max(naive, least[node.Layer - 1]), best);

            foreach (double score in scores)
                RejectedByLayer[node.Layer - 1] += Rejects(k, sides.Evidence(score)) ? 1 : 0;

            // About half of the nulls have a large p-value, and each null passes with the threshold's tail probability.
            int large = screening.MemberIsLarge.AsSpan(node.Members).Count(true);
            if (large > 0)
                expectedFalse += 2 * large * sides.Probability(Thresholds[k]);
        }

        EstimatedFdp = expectedFalse / Math.Max(RejectedByLayer.Sum(), 1);
    }

    public RefineRule? Rule { get; }

    /// <summary>One for each screened node.</summary>
    public double[] Thresholds { get; }

    public int[] RejectedByLayer { get; }

    public double EstimatedFdp { get; }

    public bool[] Rejected()
    {
        bool[] rejected = new bool[screening.Statistics.Count];
        ReadOnlySpan<int> members = screening.Nodes.Members.Span;
        Sidedness sides = screening.Statistics.Sides;
        for (int k = 0, member = 0; k < Thresholds.Length; k++)
        {
            for (int end = member + screening.Nodes[k].Size; member < end; member++)
            {
                if (Rejects(k, sides.Evidence(screening.MemberScores[member])))
                    rejected[members[member]] = true;
            }
        }

        return rejected;
    }

    private bool Rejects(int node, double evidence) => Rule is null || evidence >= Thresholds[node];

    /// <summary>Null nodes expected to pass, over the layers that screened anything.</summary>
    private double ExpectedFalseScreens() =>
        screening
            .Layers.Where(layer => layer.NodesScreened > 0)
            .Sum(layer => layer.NodesTested * layer.Threshold * (layer.Layer == 1 ? screening.NullShare : 1));
}
