namespace Dart2;

/// <summary>
/// A choice that a message can tell the user to make. Put in a string, it leaves a mark that a <see cref="Dialect"/>
/// spells, so the shell, C#, R and Python each see their own name for it.
/// </summary>
/// <param name="Key">Its name in lower case, with hyphens.</param>
/// <param name="Property">The property of the library that sets it.</param>
public sealed record Setting(string Key, string Property)
{
#pragma warning disable CS1591 // Each is its own description.
    public static Setting Along { get; } = new("along", "Along");
    public static Setting Pairs { get; } = new("pairs", "SideKind.Pairs");
    public static Setting Tested { get; } = new("tested", "Tested");
    public static Setting Atlas { get; } = new("atlas", "Atlas");
    public static Setting Layer { get; } = new("layer", "Layer");
    public static Setting Borrow { get; } = new("borrow", "Borrow");
    public static Setting Related { get; } = new("related", "Related");
    public static Setting NoOverlap { get; } = new("no-overlap", "HasNoOverlap");
    public static Setting Subject { get; } = new("subject", "Subject");
    public static Setting Annotations { get; } = new("annotations", "Annotations");
    public static Setting Effect { get; } = new("effect", "Effect");
    public static Setting LocalFdr { get; } = new("local-fdr", "LocalFdr");
    public static Setting By { get; } = new("by", "By");
    public static Setting TotalTests { get; } = new("total-tests", "TotalTests");
    public static Setting Sheet { get; } = new("sheet", "Sheet");
    public static Setting NoHeader { get; } = new("no-header", "HasNoHeader");
    public static Setting LnP { get; } = new("ln-p", "StatisticKind.LnP");
    public static Setting Log10P { get; } = new("log10-p", "StatisticKind.Log10P");
    public static Setting Covariates { get; } = new("covariates", "Covariates");
    public static Setting Folds { get; } = new("folds", "Folds");
    public static Setting Regions { get; } = new("regions", "Regions");
    public static Setting Children { get; } = new("children", "Children");
    public static Setting Coords { get; } = new("coords", "SideKind.Coords");
    public static Setting Correlated { get; } = new("correlated", "Dependence.Estimated");
    public static Setting Data { get; } = new("data", "Data");
    public static Setting Design { get; } = new("design", "Design");
    public static Setting Draws { get; } = new("draws", "Draws");
    public static Setting Nulls { get; } = new("nulls", "Nulls");
    public static Setting Reach { get; } = new("reach", "Reach");
    public static Setting Terms { get; } = new("terms", "Terms");
    public static Setting Underlay { get; } = new("underlay", "Underlay");
    public static Setting Graph { get; } = new("graph", "SideKind.Graph");
    public static Setting Surface { get; } = new("surface", "Surfaces");
    public static Setting Factors { get; } = new("factors", "Factors");
    public static Setting Numbers { get; } = new("numbers", "Numbers");
    public static Setting Df { get; } = new("df", "DegreesOfFreedom");
    public static Setting Distances { get; } = new("distances", "SideKind.Distances");
    public static Setting Floor { get; } = new("floor", "Floor");
    public static Setting Groups { get; } = new("groups", "SideKind.Groups");
    public static Setting Id { get; } = new("id", "Id");
    public static Setting Independent { get; } = new("independent", "Dependence.Independent");
    public static Setting LayerLevel { get; } = new("layer-level", "LayerLevel");
    public static Setting Layers { get; } = new("layers", "Layers");
    public static Setting Mask { get; } = new("mask", "Mask");
    public static Setting MaxDistance { get; } = new("max-distance", "MaxDistances");
    public static Setting Method { get; } = new("method", "Method");
    public static Setting Methods { get; } = new("methods", "methods");
    public static Setting NegLog10P { get; } = new("neg-log10-p", "StatisticKind.NegLog10P");
    public static Setting Newick { get; } = new("newick", "SideKind.Newick");
    public static Setting Order { get; } = new("order", "SideKind.Order");
    public static Setting Out { get; } = new("out", "path");
    public static Setting P { get; } = new("p", "StatisticKind.P");
    public static Setting Position { get; } = new("position", "SideKind.Position");
    public static Setting Refine { get; } = new("refine", "Refine");
    public static Setting Stat { get; } = new("stat", "ImageStatistic");
    public static Setting T { get; } = new("t", "StatisticKind.T");
    public static Setting Tail { get; } = new("tail", "Tail");
    public static Setting Tree { get; } = new("tree", "SideKind.Tree");
    public static Setting Truth { get; } = new("truth", "column");
    public static Setting Volume { get; } = new("volume", "Volume");
    public static Setting Where { get; } = new("where", "Where");
    public static Setting Z { get; } = new("z", "StatisticKind.Z");
#pragma warning restore CS1591

    /// <summary>The mark for this setting with a value.</summary>
    public string To(object value) => FormattableString.Invariant($"\uE000{Key} {Property}={value}\uE001");

    /// <summary>The mark for this setting.</summary>
    public override string ToString() => $"\uE000{Key} {Property}\uE001";
}
