namespace Dart2;

/// <summary>The tuned sizes of the weights for correlated tests. The lemma holds for any others.</summary>
internal static class Tuning
{
    /// <summary>The learner tells the p-values at or below this from the large ones.</summary>
    public const double Small = 0.05;

    /// <summary>An excess below this is as often a quirk of the noise as signal, so it moves the weights little.</summary>
    public const double LeastFloor = 0.5;

    /// <summary>So many members stand for a node of the tree.</summary>
    public const int MostInNode = 32;

    /// <summary>A category has one ring only, so it gets more.</summary>
    public const int MostInLevel = 128;

    /// <summary>Enough for a mean weight to within a few percent.</summary>
    public const int Twins = 2000;

    /// <summary>They are the same in every run, whatever its seed and its own number of draws.</summary>
    public const int DrawsForClumping = 64;

    /// <summary>With no matrix to show how the noise follows a covariate, it is taken to hold so many free tests.</summary>
    public const double TestsWithoutMatrix = 240;

    /// <summary>Smooth noise makes a pattern look surer than it is. So many tests within a reach count as one.</summary>
    public const double NeighboursPerTest = 10;

    /// <summary>The least numbers of leaves in the nodes that are rings.</summary>
    public static readonly int[] NodeSizes = [12, 192, 768];

    /// <summary>These stand in for the nearest tests where the side information has no distances.</summary>
    public static readonly int[] SmallNodeSizes = [3, 48];

    /// <summary>Each takes every so-manyth leaf, and of those the nearest from one rank to another.</summary>
    public static (int Stride, int Inner, int Outer)[] NearRings(bool inSpace) =>
        [(4, inSpace ? 6 : 4, 24), (16, 6, 30), (1, 0, 8)];
}
