namespace Dart2.Reports;

/// <summary>The sentences on what was found, beside what the user would otherwise have had.</summary>
internal static class FindingWording
{
    private const string Adaptive = "BH, allowing for the share of nulls";

    public static string Headline(Run run) =>
        $"{Wording.Discoveries(run.Main.Result.RejectedCount)} among "
        + $"{Wording.Count(run.Statistics.Tested, "test", "tests")}, "
        + $"at a target false discovery rate of {Wording.Percent(run.Analysis.Options.Alpha)}{Wording.UpAndDown(run)}.";

    /// <summary>What the user would otherwise have had, and last the main finding.</summary>
    public static IEnumerable<(string Name, int Count, string Remark)> Counts(Run run)
    {
        Procedure method = run.Main.Method;
        if (method != Procedures.Bh)
            yield return (Procedures.Bh.Name, run.Analysis.BhRejectedCount, "");
        bool isAdaptive = run.Records.All(record => record.Route == Route.AdaptiveBh);
        if (method.UsesSideInformation && !isAdaptive)
            yield return (Adaptive, run.AdaptiveBhRejected, "");
        if (Baseline.Own(run) is { } own)
            yield return ($"Your table's {own.Name}", own.Count, "");
        Baseline baseline = run.Baseline;
        string change =
            baseline.Gained.Count + baseline.Lost.Count > 0
                ? $"{baseline.Gained.Count:N0} gained and {baseline.Lost.Count:N0} lost, beside {baseline.Name}"
            : method == Procedures.Bh ? ""
            : $"the same tests as {baseline.Name}";
        yield return (isAdaptive ? Adaptive : NameOf(run), run.Main.Result.RejectedCount, change);
    }

    /// <summary>What the side information did, apart from any estimate of the share of nulls.</summary>
    public static string? Added(Run run)
    {
        if (!run.Main.Method.UsesSideInformation || run.Records.All(record => record.Route == Route.AdaptiveBh))
            return null;
        int without = run.Records.Sum(record => record.EqualWeightsRejected);
        int added = run.Main.Result.RejectedCount - without;
        string bolder =
            without > run.AdaptiveBhRejected
                ? $" Equal weights would give {without:N0}, since independence allows a bolder estimate of the "
                    + "share of nulls."
                : "";
        if (!run.Records.Any(record => record.UsedSideInformation))
            return "The side information added "
                + $"nothing.{(run.Main.Result.RejectedCount > run.AdaptiveBhRejected ? bolder : "")}";
        return added > 0
            ? $"The side information itself added {Wording.Discoveries(added)}.{bolder}"
            : $"The side information added nothing: without it the count would be {without:N0}.";
    }

    public static string? FalseShare(Run run) =>
        run.Baseline.FalseShare switch
        {
            null when run.Gained.Count == 0 => null,
            null =>
                "The target is for the whole list. Those gained are its weakest part, and may be false far more often.",
            double share when share > run.Analysis.Options.Alpha =>
                $"The target is for the whole list. Those gained are its weakest part: about {100 * share:0}% of "
                    + "them may be false.",
            double share =>
                $"The target is for the whole list. Of those gained, about {Math.Max(1, 100 * share):0}% may be false.",
        };

    /// <summary>Borrowing finds what is shared more easily, and errs towards it.</summary>
    public static string? Comparing(Run run) =>
        run.Records.SelectMany(record => record.Related).Any(one => one.Use == EvidenceUse.Mattered)
            ? "Borrowing makes responses look shared, so do not use these lists to say which are shared and which are "
                + "specific. Test the difference between the contrasts for that."
            : null;

    /// <summary>Readers take such a discovery for a mistake.</summary>
    public static string? AboveAlpha(Run run)
    {
        double alpha = run.Analysis.Options.Alpha;
        int count = run.Gained.Count(i => run.Statistics.PValue(i) > alpha);
        return count == 0
            ? null
            : $"{Wording.Count(count, "discovery has", "discoveries have")} a raw p-value above {alpha}. The weights "
                + "allow that, but such discoveries rest on the side information and are "
                + "often false, so confirm any one before you rely on it.";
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
            run.Main.Method == Procedures.Bh
                ? ""
                : $", of which BH misses {regions.Count(region => region.IsNew):N0}"
                    + (
                        regions.Any(region => region.IsSpeck && region.FoundByBh == 0)
                            ? ", not counting specks of under ten tests"
                            : ""
                    );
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
        if (regions.All(region => region.RealAtLeast is null))
            return $"With no guarantee, no {one} can be named as holding a real effect.";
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
                    : $"With {confidence} for all at once{within}, {Wording.Count(proved.Length, one, many)} can "
                        + "be named as holding real effects: "
                        + string.Join(", ", proved.Take(5))
                        + (proved.Length > 5 ? ", ..." : ".")
            ) + (proved.Length < regions.Count ? " A bound of 0 means unproved, and not false." : "");
    }

    /// <summary>Which parts of the atlas can be named.</summary>
    public static string? Atlas(Run run)
    {
        if (run.Atlas is not { Rows.Count: > 0 } table)
            return null;
        int bound = table.Names.ToList().IndexOf("real_at_least");
        string[][] proved =
        [
            .. table
                .Rows.Where(row => row[bound] is not ("0" or "NA"))
                .OrderByDescending(row => int.Parse(row[bound], null)),
        ];
        string lie = $"They lie in {Wording.Count(table.Rows.Count, "part", "parts")} of the atlas";
        return proved.Length == 0
            ? $"{lie}, of which none can be named."
            : $"{lie}, of which {proved.Length:N0} can be named with the same confidence: "
                + string.Join(", ", proved.Take(5).Select(row => $"{row[0]} (at least {row[bound]} real)"))
                + (proved.Length > 5 ? ", ..." : ".");
    }

    public static (string One, string Many) Nouns(RegionKind kind) =>
        kind switch
        {
            RegionKind.Locus => ("locus", "loci"),
            RegionKind.Cluster => ("cluster", "clusters"),
            RegionKind.Clade => ("clade", "clades"),
            RegionKind.Run => ("run", "runs"),
        };

    private static string NameOf(Run run)
    {
        const int LongestName = 40;
        bool WasOffered(Covariate _, int k) => run.Records.Any(record => record.Covariates[k] != EvidenceUse.Dropped);
        string[] columns = [.. run.Analysis.Problem.Covariates.Where(WasOffered).Select(covariate => covariate.Name)];
        string by = $"Weighted by {InputException.List(columns)}";
        if (run.Records.SelectMany(record => record.Related).Any(one => one.Use != EvidenceUse.Dropped))
            return "Weighted, with related results";
        return columns.Length > 0 && run.Input.Side is null && by.Length <= LongestName ? by : run.Main.Method.Name;
    }
}
