namespace Dart2;

/// <summary>The options that DART and DART2 share.</summary>
public record ScreeningOptions
{
    /// <summary>The target false discovery rate.</summary>
    public double Alpha { get; init; } = 0.05;

    /// <summary>What to do with a layer whose threshold is below the paper's floor.</summary>
    public FloorRule Floor { get; init; }

    /// <summary>Allow for correlation between neighbouring tests, which makes a node's sum vary more.</summary>
    public bool Correlated { get; init; }
}

/// <summary>What happens when a layer's threshold is below the paper's floor of 1 / (m log m).</summary>
public enum FloorRule
{
    /// <summary>Ignore the floor, so that the discoveries always include Benjamini-Hochberg's.</summary>
    Off,

    /// <summary>Screen nothing on that layer.</summary>
    RejectNone,

    /// <summary>Use the floor as the threshold. This raises the false discovery rate.</summary>
    Fallback,
}
