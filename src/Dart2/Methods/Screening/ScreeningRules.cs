namespace Dart2;

/// <summary>The choices that the paper leaves open in screening.</summary>
internal sealed record ScreeningRules(double Alpha, LayerLevel LayerLevel, FloorRule Floor)
{
    public static ScreeningRules Checked(ScreeningOptions options, LayerLevel layerLevel)
    {
        Require.Alpha(options.Alpha);
        Require.Defined(options.Floor);
        Require.Defined(layerLevel);
        return new ScreeningRules(options.Alpha, layerLevel, options.Floor);
    }

    /// <summary>The level of a layer above the first.</summary>
    public double LevelFor(int largestSize) =>
        LayerLevel switch
        {
            LayerLevel.Alpha => Alpha,
            LayerLevel.Scaled => Alpha / Math.Max(largestSize, 1),
        };

    public StepUp.Cut WithFloor(StepUp.Cut cut, int tested)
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
