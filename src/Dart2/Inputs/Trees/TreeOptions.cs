namespace Dart2;

/// <summary>How to turn side information into a tree.</summary>
public sealed record TreeOptions
{
    /// <summary>The most layers that a tree may have.</summary>
    public const int MostLayers = 64;

    /// <summary>
    /// The number of layers, from 1 to 64, counting the single hypotheses as layer 1. Every method then uses all of
    /// them. If null, the tree is built to its root and each method takes its own default depth.
    /// </summary>
    public int? Layers { get; init; }

    /// <summary>The most children a node may have: M. It does not apply to a tree that is given outright.</summary>
    public int Children
    {
        get => GivenChildren ?? 2;
        init => GivenChildren = value;
    }

    /// <summary>
    /// For a tree from distances, the largest diameter of a new node on layers 2, 3 and so on. These set the depth
    /// unless <see cref="Layers"/> does. A layer with no limit here takes the largest nearest-neighbour distance of the
    /// layer below.
    /// </summary>
    public IReadOnlyList<double> MaxDistances { get; init; } = [];

    /// <summary>Told the share of a build from distances that is done, from 0 to 1.</summary>
    public IProgress<double>? Progress { get; init; }

    internal int? GivenChildren { get; private init; }

    internal int? FixedDepth => Layers ?? (MaxDistances.Count > 0 ? MaxDistances.Count + 1 : null);

    internal void Validate()
    {
        ArgumentNullException.ThrowIfNull(MaxDistances);
        ArgumentOutOfRangeException.ThrowIfLessThan(Children, 2);
        if (FixedDepth is < 1 or > MostLayers)
            throw new ArgumentOutOfRangeException(
                nameof(Layers),
                FixedDepth,
                $"A tree has from 1 to {MostLayers} layers."
            );
        if (MaxDistances.Any(limit => !(limit >= 0)))
            throw new ArgumentOutOfRangeException(nameof(MaxDistances), "Distance limits must be 0 or more.");
    }
}
