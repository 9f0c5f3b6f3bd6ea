namespace Dart2;

/// <summary>The options of <see cref="Dart2Procedure"/>.</summary>
public sealed record Dart2Options : ScreeningOptions
{
    /// <summary>How a screened node's members are picked.</summary>
    public RefineRule Refine { get; init; }

    /// <summary>The level of the step-up on layers above the first.</summary>
    public LayerLevel LayerLevel { get; init; }

    internal static Dart2Options Of(AnalysisOptions options) =>
        new()
        {
            Alpha = options.Alpha,
            Refine = options.Refine ?? RefineRule.Auto,
            LayerLevel = options.LayerLevel ?? LayerLevel.Scaled,
            Floor = options.Floor ?? FloorRule.Off,
        };
}

/// <summary>
/// The threshold that a member of a screened node S must reach. Below, n = Q'(t) / sqrt(|S|) for the layer's threshold
/// t.
/// </summary>
public enum RefineRule
{
    /// <summary>
    /// <see cref="Robust"/> if its estimated false discovery proportion is at most alpha, else <see cref="Strict"/>.
    /// </summary>
    Auto,

    /// <summary>n itself: the paper's Theorem 1. Far too liberal in practice.</summary>
    Naive,

    /// <summary>
    /// The larger of n and Q'(alpha), but no more than the node's best score: the paper's Definition 1.
    /// </summary>
    Robust,

    /// <summary>As <see cref="Robust"/>, with the layer's level in place of alpha.</summary>
    Strict,
}

/// <summary>The level at which the nodes of a layer are tested.</summary>
public enum LayerLevel
{
    /// <summary>Alpha divided by the size of the layer's largest tested node, as the paper recommends.</summary>
    Scaled,

    /// <summary>Alpha itself, as in the paper's proofs.</summary>
    Alpha,
}
