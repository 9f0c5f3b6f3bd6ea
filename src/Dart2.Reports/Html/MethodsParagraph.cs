namespace Dart2.Reports;

/// <summary>A description of the run, with its references, that a user can paste into a paper.</summary>
internal static class MethodsParagraph
{
    private const string OwnWork = "is dart2's own, and has not been peer reviewed.";

    private static readonly Citation Weighting = new(
        "Genovese, Roeder and Wasserman 2006",
        "Genovese CR, Roeder K, Wasserman L (2006). False discovery control with p-value weighting. Biometrika "
            + "93, 509-524."
    );

    private static readonly Citation CrossWeighting = new(
        "Ignatiadis and Huber 2021",
        "Ignatiadis N, Huber W (2021). Covariate powered cross-weighted multiple testing. Journal of the Royal "
            + "Statistical Society B 83, 720-751."
    );

    private static readonly Citation Rotation = new(
        "Langsrud 2005",
        "Langsrud O (2005). Rotation tests. Statistics and Computing 15, 53-60."
    );

    private static readonly Citation ClosedTesting = new(
        "Goeman and Solari 2011",
        "Goeman JJ, Solari A (2011). Multiple testing for exploratory research. Statistical Science 26, 584-597."
    );

    public static string Text(Run run)
    {
        AnalysisResult analysis = run.Analysis;
        Finding main = run.Main;
        string side = main.Method.UsesSideInformation
            ? $", using {Wording.SideDescription(run)} as side information"
            : "";
        string others = string.Join(
            "; ",
            analysis.Findings.Skip(1).Select(other => $"{Cited(other.Method)} gave {other.Result.RejectedCount:N0}")
        );
        string?[] sentences =
        [
            $"We tested {Wording.Count(run.Statistics.Tested, "hypothesis", "hypotheses")} at a target false "
                + $"discovery rate of {analysis.Options.Alpha} with {Cited(main.Method)}, as implemented in dart2 "
                + $"version {Run.Version}{side}.",
            Sidedness(run),
            analysis.Problem.TotalTests is long total
                ? $"They were the smallest p-values of {total:N0} tests, all of which were counted."
                : null,
            analysis.Problem.By is { } by ? $"Each value of '{by.Column.Name}' was analysed apart." : null,
            main.Result is ScreeningResult screening
                ? "The hypotheses were aggregated in a tree of "
                    + $"{Wording.Count(screening.Layers.Count, "layer", "layers")}."
                : null,
            main.Result is Dart2Result dart2 ? Refining(dart2, analysis.Options) : null,
            main.Method == Procedures.Weighted ? Weights(run) : null,
            DependenceWording.Model(run),
            DependenceWording.Formal(run),
            $"This gave {Wording.Discoveries(main.Result.RejectedCount)}"
                + (
                    main.Method == Procedures.Bh || run.IsComparison
                        ? "."
                        : $", against {analysis.BhRejectedCount:N0} for {Cited(Procedures.Bh)}."
                ),
            run.IsComparison ? $"For comparison, {others}." : null,
            FindingWording.Regions(run),
            FindingWording.Regions(run) is not null && main.IsGuaranteed
                ? $"The real effects in each were bounded by closed testing with Simes' test, on the unweighted p-values ({ClosedTesting.InText})."
                : null,
            !main.IsGuaranteed ? "[No guarantee holds for this run: address its warnings before publishing.]"
            : run.Warnings.Any() ? "[The run gave warnings: address them before publishing.]"
            : null,
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    /// <summary>Whatever the text cites.</summary>
    public static IEnumerable<string> References(Run run)
    {
        string text = Text(run);
        return Procedures
            .All.Select(method => method.Source)
            .Concat([Weighting, CrossWeighting, Rotation, ClosedTesting])
            .Where(source => text.Contains(source.InText, StringComparison.Ordinal))
            .Select(source => source.Reference)
            .Distinct()
            .Order(StringComparer.Ordinal);
    }

    private static string Sidedness(Run run) =>
        run.Statistics switch
        {
            { Tail: Tail.Both } => "The tests were two-sided.",
            { IsSigned: true } one =>
                $"The tests were one-sided, for {(one.Tail == Tail.Upper ? "positive" : "negative")} effects.",
            _ when run.Input.Request.Tail is Tail.Upper or Tail.Lower => "The p-values were one-sided.",
            _ when run.Input.Request.Data is not null => "The p-values were two-sided.",
            _ => "The p-values were used as given [say whether they are one- or two-sided].",
        };

    private static string Weights(Run run)
    {
        Problem problem = run.Analysis.Problem;
        if (run.Main.Safeguard == Safeguard.PlainBh)
            return "All weights were equal.";
        string source =
            problem.Covariates.Count > 0 || run.Main.Safeguard is Safeguard.Budget or Safeguard.PartialTests
                ? $"that was learnt from the tests of other folds, as in {CrossWeighting.InText}"
                : "that was learnt from the other tests' p-values and the side information";
        string unused = run.Main.Result.Calibration is { KeptSideInformation: false }
            ? " The side information showed no clear pattern, so the weights were equal."
            : "";
        return $"Each p-value was divided by a weight ({Weighting.InText}) {source}. This way of weighting "
            + $"{OwnWork}{unused}";
    }

    private static string Refining(Dart2Result result, AnalysisOptions options) =>
        $"Screened nodes were refined with the {result.Refine.Spell()} rule"
        + (
            options.Refine is null or RefineRule.Auto
                ? $", chosen from an estimate of the false discovery proportion. That choice {OwnWork}"
                : "."
        )
        + " DART2's control of the false discovery rate is asymptotic.";

    private static string Cited(Procedure method) => $"{method.FormalName} ({method.Source.InText})";
}
