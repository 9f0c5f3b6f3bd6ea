namespace Dart2;

/// <summary>
/// Side information that gives a distance for every pair. Each kind supplies only a way to find near nodes.
/// </summary>
internal abstract class DistanceInformation(int count) : SideInformation(count)
{
    public override Offers Offers => Offers.Tree | Offers.Neighbours | Offers.Distances;

    internal override int[] NearestOthers(int[] members, int count)
    {
        NodeSpace space = ListLeaves(members);
        LayerGroups groups = space.BeginLayer(Indices.UpTo(members.Length), new double[members.Length], 2);
        int[] nearest = Arrays.Filled(checked(members.Length * count), -1);
        void Search(int start, int end)
        {
            Span<int> found = stackalloc int[count];
            for (int slot = start; slot < end; slot++)
            {
                for (int k = 0; k < count; k++)
                {
                    Neighbour next = space.Nearest(slot, double.PositiveInfinity, found[..k]);
                    if (!next.Exists)
                        break;
                    found[k] = next.Slot;
                    nearest[groups.Place[slot] * count + k] = next.Place;
                }
            }
        }
        Parallelism.ForRanges(members.Length, Search, 256);
        return nearest;
    }

    internal sealed override AggregationTree BuildTree(int[] members, TreeOptions options) =>
        GreedyTreeBuilder.Build(Count, members, ListLeaves(members), options);

    /// <summary>
    /// Sorts <paramref name="members"/> into the order that breaks ties, and returns a space with member k in slot k.
    /// </summary>
    protected abstract NodeSpace ListLeaves(int[] members);
}
