namespace Dart2;

/// <summary>Runs an analysis on each category in turn, and gathers the results by row.</summary>
internal static class StratifiedAnalysis
{
    public static AnalysisResult Run(Problem problem, Strata strata, Func<Problem, AnalysisResult> analyse)
    {
        TestStatistics all = problem.Statistics;
        Covariate column = strata.Column;
        int[][] categories = strata.Rows(all);
        if (categories.Length > Strata.Most)
            throw new InputException(
                $"{Setting.By} takes at most {Strata.Most:N0} values, and {column.Description} has "
                    + $"{categories.Length:N0}. Name a column of contrasts."
            );
        if (categories.Length == 0)
            return analyse(problem with { By = null });

        var parts = new List<Stratum>();
        var diagnostics = new List<(string Category, Diagnostic Diagnostic)>();
        bool[] foundByBh = new bool[all.Count];
        GatheredColumns[]? gathered = null;
        AnalysisResult? part = null;
        var findingsOfParts = new List<Finding>();
        foreach (int[] rows in categories)
        {
            string name = column.LabelOf!(rows[0]) ?? "NA";
            part = analyse(strata.Of(problem, rows));
            gathered ??= [.. part.Findings.Select(finding => new GatheredColumns(finding.Result.Columns, all.Count))];
            foreach ((GatheredColumns columns, Finding finding) in gathered.Zip(part.Findings))
                columns.Take(finding.Result.Columns, rows);
            foreach (int row in rows)
                foundByBh[row] = part.IsFoundByBh(row);
            parts.Add(new Stratum(name, rows.Length, part.RejectedCount, part.BhRejectedCount));
            findingsOfParts.AddRange(part.Findings);
            diagnostics.AddRange(part.Diagnostics.Select(one => (name, one)));
        }

        // A category in which less could be done has a diagnostic that says so.
        ILookup<Procedure, Safeguard> safeguards = findingsOfParts.ToLookup(one => one.Method, one => one.Safeguard);
        Diagnostic[] merged = [.. Merge(diagnostics, problem.Diagnostics)];
        Finding[] findings =
        [
            .. part!.Findings.Zip(gathered!, (last, columns) =>
                Finding.Of(
                    last.Method,
                    columns.ToResult(all, last.Result.Alpha),
                    safeguards[last.Method].Max(),
                    merged,
                    $" This holds within each value of {column.Description}, and not for them together."
                )
            ),
        ];
        return new AnalysisResult(problem, part.Options, null, findings, i => foundByBh[i])
        {
            Dependence = part.Dependence,
            Diagnostics = merged,
            BhRejectedCount = parts.Sum(one => one.BhRejected),
            Strata = parts,
        };
    }

    /// <summary>Each kind of diagnostic once, with the categories that it concerns.</summary>
    private static IEnumerable<Diagnostic> Merge(
        List<(string Category, Diagnostic Diagnostic)> all,
        IReadOnlyList<Diagnostic> readers
    ) =>
        from one in all
        group one by (
            one.Diagnostic.Code,
            one.Diagnostic.Method,
            one.Diagnostic.Level,
            Own: readers.Contains(one.Diagnostic) ? one.Diagnostic : null
        ) into same
        let first = same.First()
        let others = same.Select(one => one.Category).Distinct().Skip(1).ToArray()
        let also = others.Length == 0 ? "" : $", and likewise {InputException.List(others, 5)}"
        select same.Key.Own
            ?? first.Diagnostic with
            {
                Text = $"In {InputException.Quote(first.Category)}{also}: {first.Diagnostic.Text}",
            };
}
