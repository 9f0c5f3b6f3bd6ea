namespace Dart2.Reports;

/// <summary>A description of the run, with its references, that a user can paste into a paper.</summary>
internal static class MethodsParagraph
{
    public static string Text(Run run)
    {
        AnalysisResult analysis = run.Analysis;
        Finding main = run.Main;
        string side =
            main.Method.UsesSideInformation && Wording.SideDescription(run) is { Length: > 0 } given
                ? $" We gave it {given} as side information."
                : "";
        string others = string.Join(
            "; ",
            analysis.Findings.Skip(1).Select(other => $"{Cited(other.Method)} gave {other.Result.RejectedCount:N0}")
        );
        string?[] sentences =
        [
            $"We tested {Wording.Count(run.Statistics.Tested, "hypothesis", "hypotheses")}"
                + (run.Contrast is null ? "." : $" about {run.Contrast}."),
            run.Input.Request.Tested is null ? null : $"The statistics were ordinary {run.Input.StatisticDescription}.",
            .. RouteWording.ForEach(run, Model),
            Sidedness(run),
            "We corrected for multiple testing at a target false discovery rate of "
                + $"{Wording.Percent(analysis.Options.Alpha)} "
                + $"with {Cited(main.Method)}, as implemented in dart2 version {Run.Version}.{side}",
            LeftOut(run),
            analysis.Problem.TotalTests is long total
                ? $"They were the smallest p-values of {total:N0} tests, all of which were counted."
                : null,
            analysis.Problem.By is { } by ? $"Each value of '{by.Column.Name}' was corrected apart." : null,
            RelatedWording.Formal(run),
            run.Screening is { } screening
                ? "The hypotheses were aggregated in a tree of "
                    + $"{Wording.Count(screening.Layers.Count, "layer", "layers")}."
                : null,
            run.Screening is Dart2Result dart2 ? Refining(dart2, analysis.Options) : null,
            .. RouteWording.ForEach(run, record => RouteWording.Of(record, run).Formal),
            main.IsGuaranteed ? Claim(run) : null,
            $"This gave {Wording.Discoveries(main.Result.RejectedCount)}{Wording.UpAndDown(run)}"
                + (
                    main.Method == Procedures.Bh || run.IsComparison
                        ? "."
                        : $", against {analysis.BhRejectedCount:N0} for {Cited(Procedures.Bh)}, or "
                            + $"{run.AdaptiveBhRejected:N0} when that allows for the share of nulls."
                ),
            analysis.Options.LocalFdr
                ? "Local false discovery rates were estimated from a mixture of normal scores."
                : null,
            run.IsComparison ? $"For comparison, {others}." : null,
            FindingWording.Regions(run),
            FindingWording.Regions(run) is not null && main.IsGuaranteed
                ? "The real effects in each were bounded by closed testing with Simes' test, on the unweighted "
                    + $"p-values ({Citations.ClosedTesting.InText})."
                : null,
            !main.IsGuaranteed ? "[No guarantee holds for this run: address its warnings before publishing.]"
            : run.Warnings.Any() ? "[The run gave warnings: address them before publishing.]"
            : null,
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    /// <summary>What was given and then used nowhere. Where the result is BH's, the route says so itself.</summary>
    private static string? LeftOut(Run run)
    {
        bool IsDropped(Func<RunRecord, EvidenceUse?> useIn) =>
            run.Records.All(record => record.Route != Route.Bh && useIn(record) == EvidenceUse.Dropped);
        string?[] names =
        [
            IsDropped(record => record.Side) ? run.Input.SideDescription : null,
            .. run
                .Analysis.Problem.Covariates.Where((_, k) => IsDropped(record => record.Covariates[k]))
                .Select(covariate => $"the covariate {InputException.Quote(covariate.Name)}"),
        ];
        return run.Main.Method.UsesSideInformation && names.OfType<string>().ToArray() is [_, ..] dropped
            ? $"Of that, {string.Join(" and ", dropped)} could not be used."
            : null;
    }

    private static string? Model(RunRecord record) =>
        record.UsedModel is not { Terms.Count: > 0 } model
            ? null
            : $"The model of the {model.Samples:N0} samples was {Wording.Terms(model)}"
                + (model.Contrast is null ? "." : $", and the tests were of {model.Contrast}.");

    /// <summary>The guarantee, unless it names a setting: it is then advice to the user.</summary>
    private static string? Claim(Run run) =>
        run.GuaranteeOf(run.Main) is var claim && claim == run.Main.Guarantee ? claim : null;

    private static string Sidedness(Run run) =>
        run.Statistics switch
        {
            { Tail: Tail.Both } => "The tests were two-sided.",
            { IsSigned: true } one =>
                $"The tests were one-sided, for {(one.Tail == Tail.Upper ? "positive" : "negative")} effects.",
            _ when run.Input.Request.Tested is not null => "The tests had no direction.",
            _ when run.Input.Request.Tail is Tail.Upper or Tail.Lower => "The p-values were one-sided.",
            _ when run.Records.All(record => record.UsedModel is not null) => "The p-values were two-sided.",
            _ => "The p-values were used as given [say whether they are one- or two-sided].",
        };

    private static string Refining(Dart2Result result, AnalysisOptions options) =>
        $"Screened nodes were refined with the {result.Refine.Spell()} rule"
        + (
            options.Refine is null or RefineRule.Auto
                ? ", chosen from an estimate of the false discovery proportion. That choice is dart2's own, and "
                    + "has not been peer reviewed."
                : "."
        )
        + " DART2's control of the false discovery rate is asymptotic.";

    private static string Cited(Procedure method) => $"{method.FormalName} ({method.Source.InText})";
}
