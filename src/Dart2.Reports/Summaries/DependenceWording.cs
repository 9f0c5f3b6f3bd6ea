namespace Dart2.Reports;

/// <summary>The sentences on what was assumed about the correlation between the tests.</summary>
internal static class DependenceWording
{
    /// <summary>What was allowed for. Null if nothing was.</summary>
    public static string? Allowance(Run run, Finding finding)
    {
        Dependence dependence = run.Analysis.Dependence;
        if (!finding.Method.Allows.Contains(dependence.Kind))
            return null;
        return dependence.Kind switch
        {
            DependenceKind.Unknown or DependenceKind.Independent => null,
            DependenceKind.Estimated => Estimated(finding.Result),
            DependenceKind.Reach => $"Tests within {Reach(run)} of each other were allowed to be correlated"
                + (dependence.IsDefault ? run.Dialect.Spell($", by default. {Setting.Reach} changes that.") : "."),
            DependenceKind.Draws => finding.Result.Calibration is { } calibration
                ? Calibrated(run, finding.Result, calibration)
                : null,
        };
    }

    /// <summary>For a paper's methods section.</summary>
    public static string Formal(Run run)
    {
        Dependence dependence = run.Analysis.Dependence;
        if (!run.Main.Method.UsesSideInformation)
            return run.Main.IsGuaranteed ? run.GuaranteeOf(run.Main) : "";
        return (run.Main.Method.Allows.Contains(dependence.Kind) ? dependence.Kind : DependenceKind.Unknown) switch
        {
            DependenceKind.Unknown
                when run.Main.Method == Procedures.Weighted && dependence.Kind == DependenceKind.Estimated =>
                "As the noise was spatially correlated, all weights were equal, which is the Benjamini-Hochberg "
                    + "procedure.",
            DependenceKind.Unknown or DependenceKind.Independent => "The null p-values were assumed to be independent.",
            DependenceKind.Estimated =>
                "Node statistics were scaled for any correlation between neighbouring tests, estimated from the "
                    + "scores.",
            DependenceKind.Reach =>
                $"Tests within {Reach(run)} of each other were allowed to be correlated, and those farther apart "
                    + "were assumed to be independent. This allowance is dart2's own, and has not been peer reviewed.",
            DependenceKind.Draws => "To allow for correlation between the tests, the fitted rule was calibrated on "
                + $"{run.Main.Result.Calibration?.Counts.Count} null draws"
                + (
                    dependence.Draws!.Samples is int samples
                        ? $", made by random rotation (Langsrud 2005) of the data of {samples} samples. "
                        : " that we supplied. "
                )
                + "This calibration is dart2's own, is supported by simulation and not by proof, and has not "
                + "been peer reviewed.",
        };
    }

    public static string Reach(Run run)
    {
        double reach = run.Analysis.Dependence.Reach!.Value;
        if (run.Input.Side?.Places?.Kind == PlaceKind.Genome)
            return reach >= 1e6 ? $"{reach / 1e6:0.###} Mb" : $"{reach / 1e3:0.###} kb";
        return $"{reach:G6}{(run.Input.Grid is null ? "" : " mm")}";
    }

    private static string Estimated(TestResult result) =>
        result is ScreeningResult screening && screening.Layers.Max(layer => layer.Spread) is > 1 and var widest
            ? $"Correlated neighbours were allowed for: node sums were taken to be up to {widest:0.0} times as "
                + "wide as for independent tests."
            : "The correlation between neighbours was estimated as zero, so nothing was changed. The scores "
                + "alone cannot rule it out.";

    private static string Calibrated(Run run, TestResult result, Calibration calibration)
    {
        NullDraws draws = run.Analysis.Dependence.Draws!;
        string source = draws.Samples is int samples
            ? $"{samples} samples in {run.Input.Request.Data}"
            : run.Input.Request.Nulls ?? "your own";
        return $"Calibrated on {calibration.Counts.Count:N0} null draws from {source}. The same thresholds find "
            + $"{result.RejectedCount:N0} in the real data, and {calibration.Counts.Average():0.#} on an average "
            + $"draw (at most {calibration.Counts.Max():N0})."
            + (
                calibration.KeptSideInformation
                    ? ""
                    : " The side information gave no clear gain beyond what the noise could, so it was not used."
            );
    }
}
