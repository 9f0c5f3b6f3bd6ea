namespace Dart2.Reports;

/// <summary>The sentences on what was found, beside Benjamini-Hochberg.</summary>
internal static class FindingWording
{
    public static string? Change(Run run) =>
        run.Main.Method == Procedures.Bh ? null
        : run.Gained.Count + run.Lost.Count == 0 ? "Nothing was gained or lost beside BH."
        : $"Beside BH, {run.Gained.Count:N0} gained and {run.Lost.Count:N0} lost.";

    /// <summary>Readers take such a discovery for a mistake.</summary>
    public static string? AboveAlpha(Run run)
    {
        double alpha = run.Analysis.Options.Alpha;
        int count = run.Gained.Count(i => run.Statistics.PValue(i) > alpha);
        return count == 0
            ? null
            : $"{Wording.Count(count, "discovery has", "discoveries have")} a raw p-value above {alpha}. That is no error: the target is for "
                + "the share of the whole list that is false, and where nearly all like tests are real, weak evidence is enough. Confirm "
                + "any one of them before you rely on it alone.";
    }

    /// <summary>
    /// Runs along an ordering and clusters of points mean less, and are told only when they are asked for.
    /// </summary>
    public static string? Regions(Run run)
    {
        Problem problem = run.Analysis.Problem;
        bool isNatural = problem.Image is not null || problem.Side is { Places: null or { Kind: PlaceKind.Genome } };
        if (!(isNatural || run.WantsRegions) || run.Analysis.Regions is not [var first, ..] regions)
            return null;
        (string one, string many) = Nouns(first.Kind);
        string fresh =
            run.Main.Method == Procedures.Bh ? "" : $", of which BH misses {regions.Count(region => region.IsNew):N0}";
        return $"The discoveries lie in {Wording.Count(regions.Count, one, many)}{fresh}. The false discovery "
            + $"rate is over tests, and not over {many}.";
    }

    /// <summary>Which regions can be named. Null where the regions are not told.</summary>
    public static string? Trust(Run run)
    {
        if (Regions(run) is null)
            return null;
        IReadOnlyList<Region> regions = run.Analysis.Regions;
        (string one, string many) = Nouns(regions[0].Kind);
        if (regions[0].RealAtLeast is null)
            return $"With no guarantee, no {one} can be vouched for.";
        string[] proved =
        [
            .. regions
                .Index()
                .Where(region => region.Item.RealAtLeast > 0)
                .Select(region => $"{one} {region.Index + 1} (at least {region.Item.RealAtLeast:N0} real)"),
        ];
        string confidence = $"{Wording.Percent(1 - run.Analysis.Options.Alpha)} confidence";
        string within = run.Analysis.Strata.Count > 0 ? " within each analysis" : "";
        return (
                proved.Length == 0
                    ? $"No {one} can be named with {confidence} as holding a real effect."
                    : $"With {confidence} for all at once{within}, {Wording.Count(proved.Length, one, many)} can be named as holding real effects: "
                        + string.Join(", ", proved.Take(5))
                        + (proved.Length > 5 ? ", ..." : ".")
            ) + (proved.Length < regions.Count ? " A bound of 0 means unproved, and not false." : "");
    }

    public static (string One, string Many) Nouns(RegionKind kind) =>
        kind switch
        {
            RegionKind.Locus => ("locus", "loci"),
            RegionKind.Cluster => ("cluster", "clusters"),
            RegionKind.Clade => ("clade", "clades"),
            RegionKind.Run => ("run", "runs"),
        };
}
