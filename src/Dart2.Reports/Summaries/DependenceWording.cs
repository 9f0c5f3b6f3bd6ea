namespace Dart2.Reports;

/// <summary>The sentences on what was assumed about the correlation between the tests.</summary>
internal static class DependenceWording
{
    private const string Budgeted =
        "The weights were scaled to allow for factors that the tests share. That the false discovery rate then holds "
        + "is supported by experiments on real noise, and not by proof.";

    /// <summary>What was allowed for. Null if nothing was.</summary>
    public static string? Allowance(Run run, Finding finding) =>
        finding.Safeguard switch
        {
            Safeguard.EstimatedSpread => Estimated(finding.Result),
            Safeguard.Reach => $"Tests within {Reach(run)} of each other were allowed to be correlated"
                + (
                    run.Analysis.Dependence.IsDefault
                        ? run.Dialect.Spell($", by default. {Setting.Reach} changes that.")
                        : "."
                ),
            _ => finding.Result.Calibration is { } calibration ? BesideDraws(run, finding, calibration) : null,
        };

    /// <summary>The terms of the design, and how each was coded. Null if there is none.</summary>
    public static string? Model(Run run)
    {
        if (
            run.Analysis.Dependence.Draws is not { Terms.Count: > 0 } matrix
            || !run.Analysis.Findings.Any(finding => finding.Method.UsesSideInformation)
        )
            return null;
        static string Coded(DesignTerm term) =>
            term.Levels is { } levels
                ? $"{term.Name} (a factor of {levels.Count} levels: {InputException.List(levels, 4)})"
                : $"{term.Name} (a number)";
        return $"The model of the {matrix.Samples:N0} samples was {string.Join(" + ", matrix.Terms.Select(Coded))}, which leaves "
            + $"{Wording.Count(matrix.DegreesOfFreedom!.Value, "degree", "degrees")} of freedom.";
    }

    /// <summary>For a paper's methods section.</summary>
    public static string Formal(Run run)
    {
        if (!run.Main.Method.UsesSideInformation)
            return run.Main.IsGuaranteed ? run.GuaranteeOf(run.Main) : "";
        int? samples = run.Analysis.Dependence.Draws?.Samples;
        return run.Main.Safeguard switch
        {
            Safeguard.None => "The null p-values were assumed to be independent.",
            Safeguard.PlainBh =>
                "As correlation between the tests could not be allowed for, the side information was not used, which "
                    + "gives the Benjamini-Hochberg procedure.",
            Safeguard.EstimatedSpread =>
                "Node statistics were scaled for any correlation between neighbouring tests, estimated from the "
                    + "scores.",
            Safeguard.Reach =>
                $"Tests within {Reach(run)} of each other were allowed to be correlated, and those farther apart "
                    + "were assumed to be independent. This allowance is dart2's own, and has not been peer reviewed.",
            Safeguard.Calibration => "To allow for correlation between the tests, the fitted rule was calibrated on "
                + $"{run.Main.Result.Calibration?.Counts.Count} null draws"
                + (
                    samples is null
                        ? " that we supplied. "
                        : $", made by random rotation (Langsrud 2005) of the data of {samples} samples. "
                )
                + "This calibration is dart2's own, is supported by simulation and not by proof, and has not "
                + "been peer reviewed.",
            Safeguard.Budget => Budgeted,
            Safeguard.PartialTests => "To allow for correlation between the tests, each test's neighbours were tested "
                + $"again in {(samples is null ? "null draws that we supplied" : $"the data of {samples} samples")}, "
                + "with that test's values as a covariate, and its weight was learnt from those partial tests. For "
                + "normal samples, the partial tests of null neighbours are provably independent of a null test's "
                + $"p-value. {Budgeted}",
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

    private static string BesideDraws(Run run, Finding finding, Calibration calibration)
    {
        string source = run.Analysis.Dependence.Draws!.Samples is int samples
            ? $"{samples} samples{(run.Title is null ? $" in {run.Input.Request.Data}" : "")}"
            : run.Input.Request.Nulls ?? "your own";
        string draws = $"{calibration.Counts.Count:N0} null draws from {source}";
        string counts =
            $"The same thresholds find {finding.Result.RejectedCount:N0} in the real data, and "
            + $"{calibration.Counts.Average():0.#} on an average draw (at most {calibration.Counts.Max():N0}). "
            + "A draw is your own noise with no signal at all, so that overstates the false ones where much is real.";
        string opening = finding.Safeguard switch
        {
            Safeguard.PartialTests => $"Each test's neighbours were tested again, given that test. Checked on {draws}.",
            Safeguard.Budget => $"Checked on {draws}.",
            _ => $"Calibrated on {draws}.",
        };
        return $"{opening} {counts}"
            + (
                calibration.KeptSideInformation
                    ? ""
                    : " The side information gave no clear gain beyond what the noise could, so it was not used."
            );
    }
}
