namespace Dart2.Reports;

/// <summary>What was borrowed, in words.</summary>
internal static class RelatedWording
{
    private const int MostListed = 15;

    /// <summary>
    /// Each result with each overlap that was assumed for it, and what became of it in the strata that did so.
    /// </summary>
    public static IEnumerable<(string Name, Overlap Overlap, RelatedUse[] Uses)> Gathered(
        IEnumerable<RunRecord> records
    ) =>
        records
            .SelectMany(record => record.Related)
            .GroupBy(use => (use.Name, use.Overlap), (key, uses) => (key.Name, key.Overlap, Uses: uses.ToArray()))
            .OrderBy(one => one.Name, StringComparer.Ordinal)
            .ThenBy(one => one.Overlap);

    /// <summary>A sentence for each result. The report has room for them all.</summary>
    public static IEnumerable<string> Lines(Run run, bool isBrief)
    {
        IGrouping<string, RelatedUse>[] results =
        [
            .. RecordsOf(run)
                .SelectMany(record => record.Related)
                .GroupBy(use => use.Name)
                .OrderBy(uses => uses.Key, StringComparer.Ordinal),
        ];
        int shown = isBrief ? MostListed : results.Length;
        foreach (IGrouping<string, RelatedUse> uses in results.Take(shown))
            yield return Line(uses.Key, [.. uses]);
        if (results.Length > shown)
            yield return $"The report and the JSON summary list the other {results.Length - shown:N0}.";
        if (Used(run).Any(use => use.Overlap == Overlap.Estimated))
            yield return run.Dialect.Spell(
                $"To do without an estimate, give {Setting.Data} and {Setting.Design}, with {Setting.Subject} if "
                    + $"the individuals are the same, or say {Setting.NoOverlap} if none are."
            );
    }

    /// <summary>For a paper. Null if nothing was borrowed.</summary>
    public static string? Formal(Run run)
    {
        static string How(Overlap overlap) =>
            overlap switch
            {
                Overlap.None => "Results that shared no individuals with a test were used as they were.",
                Overlap.Design =>
                    "A contrast of the same samples was tested again in the model that leaves the tested contrast out.",
                Overlap.Subjects =>
                    "A contrast of the same individuals was tested again with the tested feature's residuals as "
                        + "a covariate.",
                Overlap.Estimated =>
                    "Where the overlap of samples was unknown, one correlation was estimated from the scores "
                        + "within 1.5 of zero, and removed.",
            };
        string[] kinds = [.. Used(run).Select(use => use.Overlap).Distinct().Order().Select(How)];
        return kinds.Length == 0
            ? null
            : "Each test's weight could draw on the same feature's results elsewhere, with the test's own noise "
                + "taken out of them. "
                + string.Join(' ', kinds);
    }

    /// <summary>As it stands in a list of side information. Null if there is none.</summary>
    public static string? Description(Problem problem)
    {
        string?[] parts =
        [
            problem.Borrowing is { AmongStrata: true }
                ? $"the results for the other values of {InputException.Quote(problem.By!.Column.Name)}"
                : null,
            problem.Borrowing?.Related is { Count: > 0 } related
                ? "the results in "
                    + $"{InputException.List(related.Select(one => one.Name).Order(StringComparer.Ordinal), 5)}"
                : null,
        ];
        return problem.Borrowing is null ? null : string.Join(" and ", parts.OfType<string>());
    }

    private static IEnumerable<RunRecord> RecordsOf(Run run) =>
        run.Analysis.Findings.SelectMany(finding => finding.Records);

    private static IEnumerable<RelatedUse> Used(Run run) =>
        run.Records.SelectMany(record => record.Related).Where(use => use.Use != EvidenceUse.Dropped);

    private static string Line(string name, RelatedUse[] uses)
    {
        static string Shared(Overlap overlap) =>
            overlap switch
            {
                Overlap.None => "no overlap",
                Overlap.Design => "shared samples",
                Overlap.Subjects => "shared individuals",
                Overlap.Estimated => "an estimated overlap",
            };
        (int least, int most) = (uses.Min(use => use.Matched), uses.Max(use => use.Matched));
        int mattered = uses.Count(use => use.Use == EvidenceUse.Mattered);
        string outcome =
            uses.All(use => use.Use == EvidenceUse.Dropped) ? "could not be used"
            : mattered == 0 ? "had no clear effect"
            : uses.Length == 1 ? "mattered"
            : $"mattered to {mattered:N0} of {uses.Length:N0}";
        string overlaps = string.Join(" or ", uses.Select(use => use.Overlap).Distinct().Order().Select(Shared));
        return $"{InputException.Quote(name)} matched "
            + $"{(least < most ? $"{least:N0} to " : "")}{Wording.Count(most, "test", "tests")}, with "
            + $"{overlaps}, and {outcome}.";
    }
}
