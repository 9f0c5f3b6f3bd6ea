namespace Dart2.Reports;

/// <summary>What a methods paragraph may cite, beside the procedures' own sources.</summary>
internal static class Citations
{
    public static Citation Weighting { get; } =
        new(
            "Genovese, Roeder and Wasserman 2006",
            "Genovese CR, Roeder K, Wasserman L (2006). False discovery control with p-value weighting. Biometrika "
                + "93, 509-524."
        );

    public static Citation CrossWeighting { get; } =
        new(
            "Ignatiadis and Huber 2021",
            "Ignatiadis N, Huber W (2021). Covariate powered cross-weighted multiple testing. Journal of the Royal "
                + "Statistical Society B 83, 720-751."
        );

    public static Citation NullShare { get; } =
        new(
            "Blanchard and Roquain 2009",
            "Blanchard G, Roquain E (2009). Adaptive false discovery rate control under independence and dependence. "
                + "Journal of Machine Learning Research 10, 2837-2871."
        );

    public static Citation Rotation { get; } =
        new("Langsrud 2005", "Langsrud O (2005). Rotation tests. Statistics and Computing 15, 53-60.");

    public static Citation ClosedTesting { get; } =
        new(
            "Goeman and Solari 2011",
            "Goeman JJ, Solari A (2011). Multiple testing for exploratory research. Statistical Science 26, 584-597."
        );

    /// <summary>The references of whatever a text cites.</summary>
    public static IEnumerable<string> In(string text) =>
        Procedures
            .All.Select(method => method.Source)
            .Concat([Weighting, CrossWeighting, NullShare, Rotation, ClosedTesting])
            .Where(source => text.Contains(source.InText, StringComparison.Ordinal))
            .Select(source => source.Reference)
            .Distinct()
            .Order(StringComparer.Ordinal);
}
