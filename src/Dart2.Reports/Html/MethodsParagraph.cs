namespace Dart2.Reports;

/// <summary>A description of the run, with its references, that a user can paste into a paper.</summary>
internal static class MethodsParagraph
{
    public static string Text(Run run)
    {
        AnalysisResult analysis = run.Analysis;
        Finding main = run.Main;
        string?[] sentences =
        [
            $"We tested {Wording.Count(run.Statistics.Tested, "hypothesis", "hypotheses")} at a target "
                + $"false discovery rate of {analysis.Options.Alpha} with {Cited(main.Method)}, as implemented in "
                + "dart2 version "
                + $"{Run.Version}{(analysis.Tree is not null ? $", using {run.Input.SideDescription} as side information" : "")}.",
            main.Result is ScreeningResult screening
                ? "The hypotheses were aggregated in a tree of "
                    + $"{Wording.Count(screening.Layers.Count, "layer", "layers")}."
                : null,
            DependenceWording.Formal(run) is { Length: > 0 } dependence ? dependence : null,
            main.Result is Dart2Result dart2 ? Refining(dart2, analysis.Options) : null,
            main.Method == Procedures.Weighted && main.IsGuaranteed
                ? "Each p-value was weighted by the signal that a hidden Markov tree model predicted from the "
                    + "other p-values. This controls the false discovery rate in finite samples if the null "
                    + "p-values are independent."
                : null,
            $"This gave {Wording.Discoveries(main.Result.RejectedCount)}"
                + (
                    main.Method == Procedures.Bh || run.IsComparison
                        ? "."
                        : $", against {analysis.BhRejectedCount:N0} for {Cited(Procedures.Bh)}."
                ),
            run.IsComparison
                ? "For comparison, "
                    + string.Join(
                        "; ",
                        analysis
                            .Findings.Skip(1)
                            .Select(other => $"{Cited(other.Method)} gave {other.Result.RejectedCount:N0}")
                    )
                    + "."
                : null,
            run.Warnings.Any() ? "[The run gave warnings: address them before publishing.]" : null,
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    public static IEnumerable<string> References(Run run) =>
        run
            .Analysis.Findings.Select(finding => finding.Method.Source)
            .Append(Procedures.Bh.Source)
            .Select(source => source.Reference)
            .Distinct()
            .Order(StringComparer.Ordinal);

    private static string Refining(Dart2Result result, AnalysisOptions options) =>
        $"Screened nodes were refined with the {result.Refine.Spell()} rule"
        + (
            options.Refine is null or RefineRule.Auto
                ? ", chosen automatically from the robust rule's estimated false discovery proportion"
                : ""
        )
        + $" (estimated false discovery proportion of the result: {result.EstimatedFdp:0.0##}). "
        + "DART2's control of the false discovery rate is asymptotic.";

    private static string Cited(Procedure method) => $"{method.FormalName} ({method.Source.InText})";
}
