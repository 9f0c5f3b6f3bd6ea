namespace Dart2;

/// <summary>Carries out the decision on layer 1, where each hypothesis is a node of its own.</summary>
internal static class FirstLayer
{
    /// <summary>
    /// Adds the hypotheses that pass to <paramref name="screened"/>, and returns the leaves that are left.
    /// </summary>
    public static NodeSums Screen(
        TestStatistics statistics,
        AggregationTree tree,
        StepUp.Cut cut,
        ScreenedNodes screened,
        INodeSpread spread
    )
    {
        double[] leafScores = Indices.Gather(statistics.Z, tree.Leaves);
        double[] p = statistics.P;
        Sidedness sides = statistics.Sides;
        double critical = statistics.Tested == 0 ? 0 : sides.Quantile(cut.Threshold);

        // Most scores are nowhere near, which spares a scattered look-up of the p-value.
        double near = critical > 0 ? critical - 0.01 : double.NegativeInfinity;
        bool Passes(int leaf) => sides.Evidence(leafScores[leaf]) >= near && p[tree.Leaves[leaf]] <= cut.LargestPassing;
        foreach (int leaf in Indices.Where(leafScores.Length, Passes))
        {
            leafScores[leaf] = double.NaN;
            screened.MarkLeaf(leaf);
        }

        AddByRank(statistics, Indices.AtMost(p, cut.LargestPassing), critical, screened);
        return NodeSums.OfLeaves(leafScores, spread);
    }

    private static void AddByRank(TestStatistics statistics, int[] passed, double critical, ScreenedNodes screened)
    {
        KeySort.SortBy(passed, i => KeySort.Key(-statistics.Evidence(i)));
        double[] evidence = Array.ConvertAll(Indices.Gather(statistics.Z, passed), statistics.Sides.Evidence);
        int rank = 1;
        for (int k = 0; k < passed.Length; k++)
        {
            if (k > 0 && evidence[k] != evidence[k - 1])
                rank = k + 1;
            screened.AddSingle(rank, passed[k], Math.Min(critical, evidence[k]));
        }
    }
}
