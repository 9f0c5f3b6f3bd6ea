using System.Globalization;
using Dart2;

/// <summary>A user's program, written against the API of release 1.0.0. It must never need an edit.</summary>
public static class ReleasedProgram
{
    public static string Run(string table)
    {
        string[][] rows = [.. File.ReadLines(table).Skip(1).Select(line => line.Split('\t'))];
        string[] Texts(int column) => [.. rows.Select(row => row[column])];
        double[] Numbers(int column) =>
            [.. Texts(column).Select(cell => cell == "NA" ? double.NaN : double.Parse(cell, CultureInfo.InvariantCulture))];
        var lines = new List<string>();
        void Show(string name, TestResult result) => lines.Add($"{name} {result.RejectedCount} {result.Discoveries.Sum()}");

        using IDisposable limit = Parallelism.Limit(1);
        var statistics = TestStatistics.FromPValues(Numbers(1));
        var order = SideInformation.FromOrder(Numbers(3), Texts(0));
        var points = SideInformation.FromCoordinates([Numbers(6), Numbers(7)], Texts(0));
        var tree = AggregationTree.Build(order, statistics);

        Dart2Result dart2 = Dart2Procedure.Run(statistics, tree, new Dart2Options { Alpha = 0.1, Refine = RefineRule.Robust });
        WeightedResult weighted = TreeWeightedBH.Run(statistics, tree, 0.1);
        Show("dart2", dart2);
        Show("weighted", weighted);
        Show("dart", DartProcedure.Run(statistics, tree.Truncate(3), new ScreeningOptions { Floor = FloorRule.Fallback }));
        Show("bh", BenjaminiHochberg.Run(TestStatistics.FromZ(Numbers(2), Tail.Both)));
        Show("by", BenjaminiYekutieli.Run(TestStatistics.FromT(Numbers(2), 40), alpha: 0.2));
        Show("adapt", Adapt.Run(statistics, order, 0.1));
        Show("fdrl", FdrL.Run(statistics, points, new FdrLOptions { Version = FdrLVersion.One }));

        SideInformation[] others =
        [
            SideInformation.FromPositions(Texts(4), Numbers(5), Texts(0)),
            SideInformation.FromGroups([Texts(4), Texts(8)], Texts(0)),
        ];
        foreach (SideInformation side in others)
            Show("side", Dart2Procedure.Run(statistics, AggregationTree.Build(side, statistics, new TreeOptions { Children = 3 })));

        ScreenedNode node = dart2.NodeOf(dart2.Discoveries[0]).Value;
        LayerSummary second = dart2.Layers[1];
        lines.Add(FormattableString.Invariant($"{node.Layer} {node.Node} {node.Threshold:F6} {dart2.EstimatedFdp:F6}"));
        lines.Add(FormattableString.Invariant($"{second.NodesTested} {second.NodesScreened} {second.Threshold:F6}"));
        lines.Add(FormattableString.Invariant($"{weighted.Weights.Max():F6} {weighted.QValues[weighted.Discoveries[0]]:F6}"));
        lines.Add($"{tree.Layers} {tree.NodeCount(3)} {NeighbourCorrelation.Check(statistics, tree).Detected}");
        return string.Join('\n', lines) + "\n";
    }
}
