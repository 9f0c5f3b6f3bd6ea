namespace Dart2;

/// <summary>
/// The standard deviation of a node's Stouffer score under the null. It follows the screening up the tree.
/// </summary>
internal interface INodeSpread
{
    /// <summary>Takes 1 for each leaf that is in play, and 0 for the others.</summary>
    void Start(int[] leafSizes) { }

    /// <summary>Takes the new layer's sizes.</summary>
    void Climb(int layer, int[] childOffsets, int[] sizes) { }

    void Drop(int node) { }

    /// <summary>Never less than 1.</summary>
    double Of(int node, int size);
}

/// <summary>The paper's case.</summary>
internal sealed class IndependentSpread : INodeSpread
{
    public double Of(int node, int size) => 1;
}
