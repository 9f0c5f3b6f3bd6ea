namespace Dart2.Studies;

/// <summary>
/// Runs any method on one piece of side information. The tree and the neighbours are found once, and serve all
/// statistics that have the same missing values as <paramref name="pattern"/>.
/// </summary>
internal sealed class MethodRunner(SideInformation? side, TestStatistics? pattern, TreeOptions treeOptions)
{
    private readonly Lazy<AggregationTree> tree = new(() => AggregationTree.Build(side!, pattern, treeOptions));
    private readonly Lazy<(int[] Members, int[] Nearest)> neighbours = new(() =>
    {
        int[] members = side!.Members(pattern);
        return (members, FdrL.NearestOthers((INeighbourSource)side, members));
    });

    public SideInformation? Side => side;

    public AggregationTree Tree => tree.Value;

    /// <summary>The layers of the tree that a method uses.</summary>
    public AggregationTree TreeFor(Method method) =>
        method switch
        {
            Method.Weighted => Tree,
            _ => Tree.AtDefaultDepth(
                pattern?.Tested ?? Tree.Leaves.Length,
                method == Method.Dart ? DartProcedure.TopNodes : Dart2Procedure.TopNodes
            ),
        };

    public TestResult Run(Method method, TestStatistics statistics, MethodSettings settings) =>
        method switch
        {
            Method.Dart2 => Dart2Procedure.Run(statistics, Tree, settings.Screening),
            Method.Weighted => TreeWeightedBH.Run(statistics, Tree, settings.Alpha),
            Method.Dart => DartProcedure.Run(statistics, Tree, settings.Screening),
            Method.Bh => BenjaminiHochberg.Run(statistics, settings.Alpha),
            Method.By => BenjaminiYekutieli.Run(statistics, settings.Alpha),
            Method.Adapt => Adapt.Run(statistics, side!, settings.Alpha),
            _ => FdrL.Run(
                statistics,
                neighbours.Value.Members,
                neighbours.Value.Nearest,
                new FdrLOptions
                {
                    Alpha = settings.Alpha,
                    Version = method == Method.Fdrl1 ? FdrLVersion.One : FdrLVersion.Two,
                    Seed = settings.Seed,
                }
            ),
        };
}
