namespace Dart2.Reports;

/// <summary>The labelled sentences that follow the counts, in the summary and in the report alike.</summary>
internal static class Account
{
    private const int MostStrata = 15;

    public static IEnumerable<(string Label, string[] Sentences)> Of(Run run, bool isBrief)
    {
        (string Label, IEnumerable<string?> Sentences)[] parts =
        [
            ("Read", Read(run)),
            (
                "Model",
                [.. RouteWording.ForEach(run, record => Model(record, run)), .. RouteWording.ForEach(run, Contrast)]
            ),
            ("Method", Method(run)),
            ("Related", RelatedWording.Lines(run, isBrief)),
            (
                "Regions",
                run.IsComparison
                    ? []
                    : [FindingWording.Regions(run), FindingWording.Trust(run), FindingWording.Atlas(run)]
            ),
            ("Error rate", ErrorRate(run)),
        ];
        return parts
            .Select(part => (part.Label, part.Sentences.OfType<string>().ToArray()))
            .Where(part => part.Item2.Length > 0);
    }

    /// <summary>A header and a row for each of the first strata. Empty if there are none.</summary>
    public static string[][] Strata(Run run)
    {
        IReadOnlyList<Stratum> strata = run.Analysis.Strata;
        if (strata.Count == 0)
            return [];
        IEnumerable<Stratum> shown =
            strata.Count <= MostStrata ? strata : strata.OrderByDescending(one => one.Rejected).Take(MostStrata);
        return
        [
            [InputException.Quote(run.Analysis.Problem.By!.Column.Name), "Tests", "BH", "Found"],
            .. shown.Select(one =>
                (string[])
                    [InputException.Quote(one.Name), $"{one.Tested:N0}", $"{one.BhRejected:N0}", $"{one.Rejected:N0}"]
            ),
        ];
    }

    private static IEnumerable<string?> Read(Run run)
    {
        TestStatistics statistics = run.Statistics;
        (string one, string many) =
            run.Analysis.Problem.Surfaces.Count > 0 ? ("vertex", "vertices")
            : run.Input.Grid is null ? ("row", "rows")
            : ("voxel", "voxels");
        string?[] untested =
        [
            run.Missing > 0 ? $"{run.Missing:N0} missing" : null,
            run.Input.Excluded > 0 ? run.Dialect.Spell($"{run.Input.Excluded:N0} left out by {Setting.Where}") : null,
        ];
        yield return $"{Wording.Count(statistics.Count, one, many)} from {run.Source}"
            + (
                untested.Any(part => part is not null)
                    ? $", with {string.Join(" and ", untested.OfType<string>())}."
                    : "."
            );
        string?[] columns =
        [
            run.Input.StatisticDescription,
            run.Analysis.Problem.Effect is { } effect ? $"effects in column {InputException.Quote(effect.Name)}" : null,
            run.Input.IdDescription is { } ids ? $"ids in {ids}" : null,
        ];
        string[] read = [.. columns.OfType<string>()];
        yield return run.Input.Request.Tested is not null
            ? $"The statistics were computed here: {run.Input.StatisticDescription}."
        : read is [.. var first, var last] && first.Length > 0 ? $"It has {string.Join(", ", first)} and {last}."
        : $"It has {string.Concat(read)}.";

        int strata = run.Analysis.Strata.Count;
        if (run.Analysis.Problem.TotalTests is long total)
            yield return $"They were taken as the smallest of {total:N0} "
                + $"p-values{(strata > 0 ? " in each analysis" : "")}.";
        if (strata > 0)
            yield return $"Each of the {strata:N0} values of '{run.Input.Request.By}' has a false discovery rate of "
                + "its own, and the counts at the top are totals."
                + (
                    strata > MostStrata
                        ? " Those with most discoveries are listed, and the JSON summary has them all."
                        : ""
                );
    }

    private static string? Model(RunRecord record, Run run)
    {
        if (record.Model is not { } model)
            return null;
        string samples =
            $"{model.Samples:N0} "
            + $"samples{(run.Title is null && run.Input.Request.DataFiles.Count <= 1 ? $" of {run.DataName}" : "")}";
        string terms =
            model.Terms.Count == 0
                ? $"No terms were given for the {samples}."
                : $"{Wording.Terms(model)}, in {samples}.";
        return record.UsedModel is not null || run.IsComparison ? terms
            : record.Shortfall == Shortfall.OwnNoise
                ? $"{terms} The matrix showed that the side information is unsound."
            : run.Input.Request.Tested is null ? $"{terms} The matrix was not used."
            : $"{terms} The matrix served only to compute the statistics.";
    }

    private static string? Contrast(RunRecord record) =>
        record.UsedModel?.Contrast is { } contrast ? $"The tests are of {contrast}." : null;

    private static IEnumerable<string?> Method(Run run)
    {
        if (
            run.Analysis.Findings.Any(finding => finding.Method.UsesSideInformation)
            && Wording.SideDescription(run) is { Length: > 0 } side
        )
        {
            string depth = run.Screening is { } tree
                ? $", as a tree of {Wording.Count(tree.Layers.Count, "layer", "layers")}"
                : "";
            int outside = run.Analysis.OutsideTree;
            yield return $"The side information is {side}{depth}."
                + (outside > 0 ? $" {outside:N0} of the tests have no place in it." : "");
        }
        if (run.IsComparison)
        {
            yield return run.Screening is Dart2Result first
                ? $"DART2: {Wording.Rule(first, run.Analysis.Options)}"
                : null;
            yield break;
        }
        foreach (string sentence in RouteWording.ForEach(run, record => RouteWording.Of(record, run).Plain))
            yield return sentence;
        yield return Covariates(run);
        if (run.Screening is { RejectedCount: > 0 } screening)
            yield return "Discoveries by layer: "
                + string.Join(
                    ", ",
                    screening
                        .Layers.Where(layer => layer.Rejected > 0)
                        .Select(layer => $"{layer.Rejected:N0} on layer {layer.Layer}")
                )
                + ".";
        if (run.Screening is Dart2Result dart2)
            yield return Wording.Rule(dart2, run.Analysis.Options);
        yield return FindingWording.Added(run);
    }

    /// <summary>Which covariates mattered. With one alone, the other sentences have said it.</summary>
    private static string? Covariates(Run run)
    {
        IReadOnlyList<Covariate> covariates = run.Analysis.Problem.Covariates;
        if (
            covariates.Count == 0
            || (covariates.Count == 1 && run.Input.Side is null && run.Analysis.Problem.Borrowing is null)
            || !run.Records.Any(record => record.UsedSideInformation)
        )
            return null;
        int Times(int k) => run.Records.Count(record => record.Covariates[k] == EvidenceUse.Mattered);
        double Strength(int k) =>
            run.Main.Result is WeightedResult { Effects.Count: > 0 } weighted ? weighted.Effects[k].Evidence : Times(k);
        string Name(int k) =>
            InputException.Quote(covariates[k].Name)
            + (run.Records.Count > 1 && Times(k) > 0 ? $" (in {Times(k):N0} of {run.Records.Count:N0})" : "");
        ILookup<bool, string> names = Enumerable
            .Range(0, covariates.Count)
            .Where(k => run.Records.Any(record => record.Covariates[k] != EvidenceUse.Dropped))
            .OrderByDescending(Strength)
            .ToLookup(k => Times(k) > 0, Name);
        return !names[true].Any()
            ? "No covariate had a clear effect."
            : $"Covariates that mattered, strongest first: {string.Join(", ", names[true])}."
                + (names[false].Any() ? $" No clear effect: {string.Join(", ", names[false])}." : "");
    }

    private static IEnumerable<string?> ErrorRate(Run run) =>
        run.IsComparison
            ?
            [
                .. run.Analysis.Findings.Select(finding => $"{finding.Method.Title}: {run.GuaranteeOf(finding)}"),
                "Choose a method beforehand: picking the one that finds most voids its guarantee.",
            ]
            :
            [
                run.GuaranteeOf(run.Main),
                FindingWording.FalseShare(run),
                FindingWording.Comparing(run),
                FindingWording.AboveAlpha(run),
                run.Main.Result is Dart2Result dart2 ? Wording.EstimatedFdp(dart2) : null,
            ];
}
