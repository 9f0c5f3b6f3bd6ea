namespace Dart2;

/// <summary>The choices that the paper leaves open in screening.</summary>
internal sealed record ScreeningRules(double Alpha, LayerLevel LayerLevel, FloorRule Floor)
{
    /// <summary>Multiplies the level of the layers above the first.</summary>
    public double Scale { get; init; } = 1;

    /// <summary>Another run's layers, whose thresholds are to be used as they are.</summary>
    public IReadOnlyList<LayerSummary>? Frozen { get; init; }

    public static ScreeningRules Checked(ScreeningOptions options, LayerLevel layerLevel)
    {
        Require.Alpha(options.Alpha);
        Require.Defined(options.Floor);
        Require.Defined(layerLevel);
        return new ScreeningRules(options.Alpha, layerLevel, options.Floor);
    }

    /// <summary>The level of a layer above the first.</summary>
    public double LevelFor(int layer, int largestSize) =>
        Frozen?[layer - 1].Level
        ?? Scale
            * LayerLevel switch
            {
                LayerLevel.Alpha => Alpha,
                LayerLevel.Scaled => Alpha / Math.Max(largestSize, 1),
            };

    /// <summary>A layer's threshold: the step-up's, subject to the floor, unless it is frozen.</summary>
    public StepUp.Cut CutOn(int layer, int tested, Func<StepUp.Cut> stepUp) =>
        Frozen?[layer - 1].Threshold is double frozen ? new StepUp.Cut(frozen, frozen, 0) : WithFloor(stepUp(), tested);

    private StepUp.Cut WithFloor(StepUp.Cut cut, int tested)
    {
        // For a handful of hypotheses the paper's floor would lie above alpha.
        double floor = Math.Min(Alpha, 1 / (tested * Math.Log(tested)));
        if (!(cut.Threshold < floor))
            return cut;
        return Floor switch
        {
            FloorRule.Off => cut,
            FloorRule.Fallback => cut with { Threshold = floor, LargestPassing = floor },
            FloorRule.RejectNone => cut with { LargestPassing = -1 },
        };
    }
}
