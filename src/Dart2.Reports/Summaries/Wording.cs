namespace Dart2.Reports;

/// <summary>The sentences that the summary and the report share.</summary>
public static class Wording
{
    public static string Count(long count, string one, string many) => $"{count:N0} {(count == 1 ? one : many)}";

    public static string Discoveries(int count) => Count(count, "discovery", "discoveries");

    public static string Percent(double share) => $"{100 * share:G10}%";

    /// <summary>A score to three places, or a dash where it is undefined.</summary>
    public static string Share(double share) => double.IsNaN(share) ? "-" : $"{share:0.000}";

    public static string UpAndDown(Run run) =>
        run.Main.Result.RejectedCount > 0 && run.UpAndDown is var (up, down) ? $" ({up:N0} up, {down:N0} down)" : "";

    public static string Terms(TestedModel model) =>
        string.Join(
            " + ",
            model.Terms.Select(term =>
                $"{term.Name} ({(term.Levels is { } levels ? $"{levels.Count} levels" : "a number")})"
            )
        );

    public static string SideDescription(Run run)
    {
        IReadOnlyList<Covariate> covariates = run.Analysis.Problem.Covariates;
        string? named =
            covariates.Count == 0
                ? null
                : $"the covariate{(covariates.Count > 1 ? "s" : "")} "
                    + $"{InputException.List(covariates.Select(one => one.Name))}";
        return string.Join(
            ", and ",
            new[]
            {
                run.Input.SideDescription,
                named,
                RelatedWording.Description(run.Analysis.Problem),
            }.OfType<string>()
        );
    }

    public static string Rule(Dart2Result result, AnalysisOptions options) =>
        (options.Refine ?? RefineRule.Auto, result.Refine) switch
        {
            (RefineRule.Auto, RefineRule.Strict) =>
                "Refining rule: strict. Auto moved to it because the paper's robust rule had an estimated false "
                    + "share of "
                    + $"{result.RobustEstimatedFdp:0.0###}, "
                    + $"above the target of {result.Alpha}: too many of its discoveries would likely be false.",
            (RefineRule.Auto, _) =>
                "Refining rule: robust, the paper's own. Auto kept it because its estimated false share is "
                    + "within the target.",
            _ => $"Refining rule: {result.Refine.Spell()}, as asked.",
        };

    public static string EstimatedFdp(Dart2Result result) =>
        $"Estimated FDP (the share of these discoveries that are false): {result.EstimatedFdp:0.0###}. It is a "
        + "rough check, not a bound.";
}
