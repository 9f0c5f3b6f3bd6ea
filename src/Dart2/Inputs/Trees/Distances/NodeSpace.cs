namespace Dart2;

/// <summary>
/// Finds near groups for <see cref="GreedyTreeBuilder"/>. The distance of two groups is the diameter of their union.
/// </summary>
internal abstract class NodeSpace
{
    protected LayerGroups Groups { get; private set; } = new([], [], 2);

    /// <summary>
    /// Starts a layer whose list is the groups now in <paramref name="slots"/>, and moves them to new slots.
    /// </summary>
    public LayerGroups BeginLayer(int[] slots, double[] diameters, int mostChildren)
    {
        Groups = new LayerGroups(Arrange(slots), diameters, mostChildren);
        Index();
        return Groups;
    }

    /// <summary>
    /// The best partner within the limit that is not in <paramref name="skip"/>. Calls may run side by side.
    /// </summary>
    public abstract Neighbour Nearest(int slot, double limit, ReadOnlySpan<int> skip = default);

    /// <summary>Joins two groups, and returns the one of the two slots that holds the union.</summary>
    public abstract int Join(int a, int b);

    /// <summary>Takes note that a slot's entry in <see cref="Groups"/> has changed.</summary>
    public virtual void Refresh(int slot) { }

    /// <summary>Moves the groups, and returns the place in <paramref name="slots"/> that each new slot took.</summary>
    protected abstract int[] Arrange(int[] slots);

    protected virtual void Index() { }
}
