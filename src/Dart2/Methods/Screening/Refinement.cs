using System.Runtime.InteropServices;

namespace Dart2;

/// <summary>The refining stage under one rule. With no rule, whole nodes are rejected, as DART does.</summary>
internal sealed class Refinement
{
    private readonly Screening screening;

    public Refinement(Screening screening, RefineRule? rule, double alpha)
    {
        (this.screening, Rule) = (screening, rule);
        Thresholds = new double[screening.Nodes.Count];
        RejectedByLayer = new int[screening.Layers.Count];
        Sidedness sides = screening.Statistics.Sides;
        double[] least = [.. screening.Layers.Select(layer => layer.NodesTested == 0 ? 0 : sides.Quantile(rule == RefineRule.Strict ? layer.Level : alpha))];
        double expectedFalse = ExpectedFalseScreens();
        for (int k = 0; k < Thresholds.Length; k++)
        {
            Screening.Node node = screening.Nodes[k];
            double naive = node.Critical / Math.Sqrt(node.Size), best = double.NegativeInfinity;
            foreach (int member in MembersOf(node)) best = Math.Max(best, Evidence(member));
            Thresholds[k] = rule is null || node.Layer == 1 ? node.Critical
                : rule == RefineRule.Naive ? naive
                : Math.Min(Math.Max(naive, least[node.Layer - 1]), best);

            // About half of the nulls have a large p-value, and each null passes with the threshold's tail probability.
            int large = 0;
            foreach (int member in MembersOf(node))
            {
                if (Rejects(k, member)) RejectedByLayer[node.Layer - 1]++;
                if (screening.Statistics.P[member] > 0.5) large++;
            }

            if (large > 0) expectedFalse += 2 * large * sides.Probability(Thresholds[k]);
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
        for (int k = 0; k < Thresholds.Length; k++)
        {
            foreach (int member in MembersOf(screening.Nodes[k])) rejected[member] = Rejects(k, member);
        }

        return rejected;
    }

    private bool Rejects(int node, int member) => Rule is null || Evidence(member) >= Thresholds[node];

    private double Evidence(int hypothesis) => screening.Statistics.Sides.Evidence(screening.Statistics.Z[hypothesis]);

    private ReadOnlySpan<int> MembersOf(Screening.Node node) => CollectionsMarshal.AsSpan(screening.Members).Slice(node.Start, node.Size);

    /// <summary>Null nodes expected to pass, over the layers that screened anything.</summary>
    private double ExpectedFalseScreens() => screening.Layers.Where(layer => layer.NodesScreened > 0)
        .Sum(layer => layer.NodesTested * layer.Threshold * (layer.Layer == 1 ? screening.NullShare : 1));
}
