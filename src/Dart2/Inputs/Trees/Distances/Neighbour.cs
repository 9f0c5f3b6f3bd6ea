namespace Dart2;

/// <summary>
/// A candidate partner: where it is stored, its place in the layer's list, and the diameter of the union.
/// </summary>
internal readonly record struct Neighbour(int Slot, int Place, double Distance)
{
    public bool Exists => Slot >= 0;

    /// <summary>No partner yet. Any candidate within the limit beats it.</summary>
    public static Neighbour NoneWithin(double limit) => new(-1, LayerGroups.Nowhere, limit);
}
