namespace Dart2.Reports;

/// <summary>The sentences that the summary and the report share.</summary>
public static class Wording
{
    public static string Count(long count, string one, string many) => $"{count:N0} {(count == 1 ? one : many)}";

    public static string Discoveries(int count) => Count(count, "discovery", "discoveries");

    public static string Percent(double share) =>
        share is > 0 and < 0.001 ? $"{100 * share:G2}%" : $"{100 * share:0.#}%";

    /// <summary>A score to three places, or a dash where it is undefined.</summary>
    public static string Share(double share) => double.IsNaN(share) ? "-" : $"{share:0.000}";

    public static string Read(Run run)
    {
        TestStatistics statistics = run.Statistics;
        (string one, string many) =
            run.Analysis.Problem.Surfaces.Count > 0 ? ("vertex", "vertices")
            : run.Input.Grid is null ? ("row", "rows")
            : ("voxel", "voxels");
        return $"Read {Count(statistics.Count, one, many)} from {run.Title ?? run.Input.Name}: "
            + $"{run.Input.StatisticDescription}{(run.Input.IdDescription is { } ids ? $", ids in {ids}" : "")}. "
            + "Tested "
            + $"{statistics.Tested:N0}; {run.Missing:N0} "
            + $"missing{(run.Input.Excluded > 0 ? $"; {run.Input.Excluded:N0} left out by --where" : "")}.";
    }

    public static string? Side(Run run)
    {
        if (!run.Analysis.Findings.Any(finding => finding.Method.UsesSideInformation))
            return null;
        string depth = run.Main.Result is ScreeningResult screening
            ? $", as a tree of {Count(screening.Layers.Count, "layer", "layers")}"
            : "";
        int outside = run.Analysis.OutsideTree;
        return $"Side information: {SideDescription(run)}{depth}."
            + (outside > 0 ? $" It is missing for {outside:N0} of the tests, which were tested alone." : "");
    }

    /// <summary>Which tests counted together, if not simply all that were read.</summary>
    public static string? Strata(Run run)
    {
        const int Shown = 12;
        IReadOnlyList<Stratum> strata = run.Analysis.Strata;
        string? total = run.Analysis.Problem.TotalTests is long count
            ? $"They were taken as the smallest of {count:N0} "
                + $"p-values{(strata.Count > 0 ? " in each analysis. " : ".")}"
            : null;
        IEnumerable<string> counts = strata
            .Take(Shown)
            .Select(one => $"{InputException.Quote(one.Name)} {one.Rejected:N0} of {one.Tested:N0}");
        return strata.Count == 0
            ? total
            : $"{total}Each value of '{run.Input.Request.By}' was analysed apart, and the counts below are "
                + $"totals. Discoveries: {string.Join(", ", counts)}{(strata.Count > Shown ? ", ..." : ".")}";
    }

    public static string SideDescription(Run run)
    {
        IReadOnlyList<Covariate> covariates = run.Analysis.Problem.Covariates;
        string? named =
            covariates.Count == 0
                ? null
                : $"the covariate{(covariates.Count > 1 ? "s" : "")} "
                    + $"{InputException.List(covariates.Select(one => one.Name))}";
        return string.Join(", and ", new[] { run.Input.SideDescription, named }.OfType<string>());
    }

    /// <summary>Which covariates mattered, the strongest first.</summary>
    public static string? Covariates(TestResult result)
    {
        if (result is not WeightedResult { Effects.Count: > 0 } weighted)
            return null;
        ILookup<bool, string> names = weighted
            .Effects.OrderByDescending(effect => effect.Evidence)
            .ToLookup(effect => effect.Mattered, effect => effect.Name);
        return !names[true].Any()
            ? "No covariate mattered."
            : $"Covariates that mattered, strongest first: {InputException.List(names[true])}."
                + (names[false].Any() ? $" No clear effect: {InputException.List(names[false])}." : "");
    }

    public static string Rule(Dart2Result result, AnalysisOptions options) =>
        (options.Refine ?? RefineRule.Auto, result.Refine) switch
        {
            (RefineRule.Auto, RefineRule.Strict) =>
                "Refining rule: strict. Auto moved to it because the paper's robust rule had an estimated FDP of "
                    + $"{result.RobustEstimatedFdp:0.0###}, "
                    + $"above the target of {result.Alpha}: too many of its discoveries would likely be false.",
            (RefineRule.Auto, _) =>
                "Refining rule: robust, the paper's own. Auto kept it because its estimated FDP is within the target.",
            _ => $"Refining rule: {result.Refine.Spell()}, as asked.",
        };

    public static string EstimatedFdp(Dart2Result result) =>
        $"Estimated FDP (the share of these discoveries that are false): {result.EstimatedFdp:0.0###}. It is a "
        + "rough check, not a bound.";
}
