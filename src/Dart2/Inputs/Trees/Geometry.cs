using System.Collections.Concurrent;

namespace Dart2;

/// <summary>The hypotheses that have side information, and the places among them of each one's nearest.</summary>
internal sealed record Neighbourhoods(int[] Members, int[] Nearest);

/// <summary>
/// Who is near whom among the tests. Each answer is worked out when it is first asked for. None depends on the values
/// of the statistics, so many studies can share it.
/// </summary>
/// <param name="side">The side information.</param>
/// <param name="pattern">Statistics that show which hypotheses are tested, or null if all are.</param>
/// <param name="options">How to build the tree.</param>
internal sealed class Geometry(SideInformation side, TestStatistics? pattern, TreeOptions options)
{
    private readonly Lazy<AggregationTree> tree = new(() => AggregationTree.Build(side, pattern, options));
    private readonly ConcurrentDictionary<int, Neighbourhoods> nearest = new();
    private readonly ConcurrentDictionary<double, int[]> counts = new();
    private readonly ConcurrentDictionary<double, ReachRings> beyond = new();

    public SideInformation Side => side;

    public AggregationTree Tree => tree.Value;

    public Ring[] Rings => LazyInitializer.EnsureInitialized(ref field, () => Dart2.Rings.Of(side, Tree));

    /// <summary>Refuses what cannot be built.</summary>
    public static Geometry Of(SideInformation side, TestStatistics? pattern, TreeOptions options)
    {
        Require.Whole(side.NeedsStrata);
        if (options.MaxDistances.Count >= TreeOptions.MostLayers && options.Layers is null)
            throw new InputException($"{Setting.MaxDistance} takes at most {TreeOptions.MostLayers - 1} limits.");
        if (options.MaxDistances.Count > 0 && !side.Offers.HasFlag(Offers.Distances))
            throw new InputException(
                $"{Setting.MaxDistance} applies only to {Setting.Coords}, {Setting.Distances}, {Setting.Newick} "
                    + "and images. Leave it out."
            );
        if (options.Layers > side.GivenLayers)
            throw new InputException(
                $"{Setting.Layers.To(options.Layers)} asks for more than the {side.GivenLayers} layers that were "
                    + "given, counting the single tests as layer 1. Lower it, or leave it out."
            );
        return new(side, pattern, options);
    }

    /// <summary>The layers that leave about so many nodes on top, unless the depth was chosen.</summary>
    public AggregationTree TreeUpTo(int? topNodes) =>
        topNodes is int top ? Tree.AtDefaultDepth(pattern?.Tested ?? Tree.LeafCount, top) : Tree;

    public Neighbourhoods Nearest(int count) => nearest.GetOrAdd(count, _ =>
        {
            int[] members = side.Members(pattern);
            return new(members, side.NearestOthers(members, count));
        });

    /// <summary>For each leaf, a bound on how many leaves are within reach of it.</summary>
    public int[] CountsWithin(double reach) => counts.GetOrAdd(reach, _ => CellsAt(reach).CountsWithin(reach));

    public ReachRings RingsBeyond(double reach) => beyond.GetOrAdd(reach, _ => ReachRings.Of(CellsAt(reach), reach));

    private PlaceCells CellsAt(double reach) => PlaceCells.Of(side.Places!, Tree.Leaves, reach);
}
