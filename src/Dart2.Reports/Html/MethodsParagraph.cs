using Dart2.Studies;

namespace Dart2.Reports;

/// <summary>A description of the run, with its references, that a user can paste into a paper.</summary>
internal static class MethodsParagraph
{
    private static readonly Source Dart2Paper = new(
        "Xie and Li 2024",
        "Xie J, Li X (2024). DART2: a robust multiple testing method to smartly leverage helpful or "
            + "misleading ancillary information. arXiv:2409.03618."
    );
    private static readonly Source DartPaper = new(
        "Li, Sung and Xie 2023",
        "Li X, Sung AD, Xie J (2023). DART: distance assisted recursive testing. Journal of Machine Learning "
            + "Research 24, 1-41."
    );
    private static readonly Source BhPaper = new(
        "Benjamini and Hochberg 1995",
        "Benjamini Y, Hochberg Y (1995). Controlling the false discovery rate: a practical and powerful "
            + "approach to multiple testing. Journal of the Royal Statistical Society B 57, 289-300."
    );
    private static readonly Source ByPaper = new(
        "Benjamini and Yekutieli 2001",
        "Benjamini Y, Yekutieli D (2001). The control of the false discovery rate in multiple testing under "
            + "dependency. Annals of Statistics 29, 1165-1188."
    );
    private static readonly Source AdaptPaper = new(
        "Lei and Fithian 2018",
        "Lei L, Fithian W (2018). AdaPT: an interactive procedure for multiple testing with side information. "
            + "Journal of the Royal Statistical Society B 80, 649-679."
    );
    private static readonly Source FdrLPaper = new(
        "Zhang, Fan and Yu 2011",
        "Zhang C, Fan J, Yu T (2011). Multiple testing via FDR_L for large scale imaging data. Annals of "
            + "Statistics 39, 613-642."
    );

    public static string Text(Run run)
    {
        Analysis analysis = run.Analysis;
        Finding main = run.Main;
        string?[] sentences =
        [
            $"We tested {Wording.Count(analysis.Statistics.Tested, "hypothesis", "hypotheses")} at a target "
                + $"false discovery rate of {analysis.Settings.Alpha} with {Cited(main.Method)}, as implemented in "
                + "dart2 version "
                + $"{Run.Version}{(analysis.UsesSideInformation ? $", using {run.Input.Side} as side information" : "")}.",
            main.Result is ScreeningResult screening
                ? "The hypotheses were aggregated in a tree of "
                    + $"{Wording.Count(screening.Layers.Count, "layer", "layers")}."
                : null,
            main.Result is ScreeningResult && analysis.Settings.Screening.Correlated
                ? "Node statistics were scaled for any correlation between neighbouring tests, estimated from the data."
                : null,
            main.Result is Dart2Result dart2 ? Refining(dart2, analysis.Settings) : null,
            main.Method == Method.Weighted
                ? "Each p-value was weighted by the signal that a hidden Markov tree model predicted from the "
                    + "other p-values. This controls the false discovery rate in finite samples if the null "
                    + "p-values are independent."
                : null,
            $"This gave {Wording.Discoveries(main.Result.RejectedCount)}"
                + (
                    main.Method == Method.Bh || run.IsComparison
                        ? "."
                        : $", against {analysis.BhCut.Passed:N0} for {Cited(Method.Bh)}."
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
            Wording.Warnings(run).Any() ? "[The run gave warnings: address them before publishing.]" : null,
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    public static IEnumerable<string> References(Run run) =>
        run
            .Analysis.Findings.Select(finding => SourceOf(finding.Method))
            .Append(BhPaper)
            .Select(source => source.Reference)
            .Distinct()
            .Order(StringComparer.Ordinal);

    private static string Refining(Dart2Result result, MethodSettings settings) =>
        $"Screened nodes were refined with the {result.Refine.Spell()} rule"
        + (
            settings.Screening.Refine == RefineRule.Auto
                ? ", chosen automatically from the robust rule's estimated false discovery proportion"
                : ""
        )
        + $" (estimated false discovery proportion of the result: {result.EstimatedFdp:0.0##}). "
        + "DART2's control of the false discovery rate is asymptotic.";

    private static string Cited(Method method) =>
        method switch
        {
            Method.Weighted => "a tree-weighted version of the Benjamini-Hochberg procedure",
            Method.Bh => "the Benjamini-Hochberg procedure",
            Method.By => "the Benjamini-Yekutieli procedure",
            _ => method.Title(),
        } + $" ({SourceOf(method).Short})";

    private static Source SourceOf(Method method) =>
        method switch
        {
            Method.Dart2 => Dart2Paper,
            Method.Dart => DartPaper,
            Method.Bh or Method.Weighted => BhPaper,
            Method.By => ByPaper,
            Method.Adapt => AdaptPaper,
            _ => FdrLPaper,
        };

    private sealed record Source(string Short, string Reference);
}
