namespace Dart2;

/// <summary>What a <see cref="Region"/> is a part of.</summary>
public enum RegionKind
{
    /// <summary>Variants that follow each other closely on a chromosome.</summary>
    Locus,

    /// <summary>Voxels, vertices or points that touch, and have one sign; or a connected set in a graph.</summary>
    Cluster,

    /// <summary>
    /// A node of a tree, at least half of whose tests are discoveries, or one of the finest given groups.
    /// </summary>
    Clade,

    /// <summary>Tests that follow each other closely in an ordering.</summary>
    Run,
}

/// <summary>
/// Discoveries that lie together. The false discovery rate is over tests, and says nothing of regions.
/// </summary>
/// <param name="Kind">What it is a part of.</param>
/// <param name="Discoveries">Its discoveries, the strongest first.</param>
/// <param name="FoundByBh">How many of them Benjamini-Hochberg finds too.</param>
public sealed record Region(RegionKind Kind, IReadOnlyList<int> Discoveries, int FoundByBh)
{
    /// <summary>
    /// The discovery with the smallest p-value. Of tied ones with places, the nearest to their middle.
    /// </summary>
    public int Peak => Discoveries[0];

    /// <summary>Whether Benjamini-Hochberg finds none of it, and it is more than a speck.</summary>
    public bool IsNew => FoundByBh == 0 && !IsSpeck;

    /// <summary>Whether it is a cluster of under ten voxels, vertices or cells of an array.</summary>
    public bool IsSpeck { get; internal init; }

    /// <summary>
    /// In a cluster, the discoveries that are stronger than all their neighbours, the strongest first.
    /// </summary>
    public IReadOnlyList<int> LocalPeaks { get; internal init; } = [];

    /// <summary>
    /// At least so many of its discoveries are real. That holds for all regions at once with confidence 1 - alpha, on
    /// Benjamini-Hochberg's assumptions. 0 means unproved, and not false. Null if a diagnostic has voided the
    /// guarantee.
    /// </summary>
    public int? RealAtLeast { get; internal init; }

    /// <summary>For a clade, all its tests. Otherwise its discoveries.</summary>
    public IReadOnlyList<int> Tests { get; internal init; } = Discoveries;

    /// <summary>For a clade, its node in the <see cref="Hierarchy"/>.</summary>
    public int Node { get; internal init; }
}
