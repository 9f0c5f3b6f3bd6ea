namespace Dart2;

/// <summary>What the screening stage leaves for refining.</summary>
internal sealed record Screened(TestStatistics Statistics, ScreenedNodes Nodes, IReadOnlyList<LayerSummary> Layers);

/// <summary>Stage 1 of the paper's Algorithm 1, which DART and DART2 share.</summary>
internal static class Screening
{
    public static Screened Run(
        TestStatistics statistics,
        AggregationTree tree,
        ScreeningRules rules,
        INodeSpread spread
    )
    {
        var screened = new ScreenedNodes(statistics, tree);

        // Layer 1 is Benjamini-Hochberg. Whatever is screened leaves the tree.
        StepUp.Cut cut = rules.CutOn(1, statistics.Tested, () => BenjaminiHochberg.Cut(statistics, rules.Alpha));
        NodeSums nodes = FirstLayer.Screen(statistics, tree, cut, screened, spread);
        List<LayerSummary> layers = [LayerSummary.Of(1, statistics.Tested, screened.Count, rules.Alpha, cut)];

        for (int layer = 2; layer <= tree.Layers; layer++)
        {
            // Test each node S that still has two or more children, by T_S = sum of T_i / sqrt(|S|).
            TestedNodes tested = nodes.Climb(layer, tree.ChildOffsets(layer), statistics.Sides, rules.Alpha);
            double level = rules.LevelFor(layer, tested.LargestSize);

            // The threshold is the largest t with t * (sum of |S|) / (sum of |S| over those with p_S <= t) <= level.
            cut = rules.CutOn(layer, statistics.Tested, () =>
                StepUp.Solve(tested.Tails, tested.Sizes, tested.TotalSize, level)
            );
            double critical = statistics.Sides.Quantile(cut.Threshold);

            int before = screened.Count;
            foreach (int node in tested.Passing(cut))
            {
                screened.Add(layer, node, critical * nodes.Spread(node));
                nodes.Drop(node);
            }

            layers.Add(LayerSummary.Of(layer, tested.Count, screened.Count - before, level, cut, tested.MeanSpread));
        }

        return new Screened(statistics, screened, layers);
    }
}
