namespace Dart2;

/// <summary>Runs an analysis on each category's own rows, and gathers the results by row.</summary>
internal sealed class StratifiedAnalysis
{
    private const string Stage = "Analysing each value";

    private readonly Problem whole;
    private readonly Strata strata;
    private readonly int[][] categories;
    private readonly SmallStrataCheck cliffs;
    private readonly Part[] parts;
    private readonly bool[] foundByBh;
    private readonly byte[] priors;
    private GatheredColumns[]? gathered;

    private StratifiedAnalysis(Problem whole, Strata strata)
    {
        this.strata = strata;
        categories = strata.Rows(whole.Statistics);
        cliffs = SmallStrataCheck.Of(whole.Statistics, categories);
        this.whole = WithFilter(whole);
        parts = new Part[categories.Length];
        foundByBh = new bool[whole.Statistics.Count];
        priors = new byte[whole.Statistics.Count];
    }

    public static AnalysisResult Run(Problem problem, StudyAnalysis analysis)
    {
        var run = new StratifiedAnalysis(problem, problem.By!);
        if (run.categories.Length == 0)
            return analysis.Of(problem with { By = null, Borrowing = null });
        AnalysisOptions options = analysis.Options;
        StudyAnalysis quiet = analysis with { Options = options with { Progress = null } };
        SiblingStudies? siblings = problem.Borrowing is { AmongStrata: true } ? new(run.whole, run.categories) : null;
        int done = 0;
        options.Begin(Stage);
        run.ForEach(k =>
        {
            Problem Judged(Problem own) => own with { IsCliffExcused = run.cliffs.Excused.Contains(k) };
            run.Take(
                k,
                siblings?[k] is var (part, fitted, others)
                    ? quiet.Of(Judged(part), fitted, others)
                    : quiet.Of(Judged(run.strata.Of(run.whole, run.categories[k])))
            );
            options.ShareOf(Stage)?.Report((double)Interlocked.Increment(ref done) / run.categories.Length);
        });
        return run.Result(analysis.Methods, options);
    }

    /// <summary>Some filters show only in the categories together, and void the guarantee of each.</summary>
    private Problem WithFilter(Problem problem)
    {
        if (problem.Diagnostics.Any(one => one.Flaw is InputFlaw.Filtered or InputFlaw.Adjusted or InputFlaw.Selected))
            return problem;
        Diagnostic? filtered = cliffs.Diagnostic ?? AnyHitCheck.Review(problem, categories);
        return filtered is null ? problem : problem with { Diagnostics = [.. problem.Diagnostics, filtered] };
    }

    /// <summary>A large category has all the threads to itself. Small ones run side by side.</summary>
    private void ForEach(Action<int> work)
    {
        // A caller's own function may not be safe on several threads.
        bool IsAlone(int k) =>
            strata.HasOwnCompletion || 2L * Parallelism.Threads * categories[k].Length > whole.Statistics.Tested;
        foreach (int k in Indices.Where(categories.Length, IsAlone))
            work(k);
        int[] small = Indices.Where(categories.Length, k => !IsAlone(k));
        Parallelism.For(small.Length, k => work(small[k]));
    }

    /// <summary>Keeps what is needed of a category's result, so that the rest can be freed.</summary>
    private void Take(int category, AnalysisResult result)
    {
        int[] rows = categories[category];
        GatheredColumns[] columns;
        lock (parts)
            columns = gathered ??= [
                .. result.Findings.Select(finding => new GatheredColumns(
                    finding.Result.Columns,
                    whole.Statistics.Count
                )),
            ];
        foreach ((GatheredColumns own, Finding finding) in columns.Zip(result.Findings))
            own.Take(finding.Result.Columns, rows);
        for (int place = 0; place < rows.Length; place++)
        {
            foundByBh[rows[place]] = result.IsFoundByBh(place);
            priors[rows[place]] = result.Priors?[place] ?? PriorBand.Unknown;
        }
        parts[category] = new Part(
            new Stratum(result.Problem.Stratum!, rows.Length, result.RejectedCount, result.BhRejectedCount)
            {
                Calibration = result.Main.Result.Calibration,
            },
            [.. result.Findings.Select(finding => finding.Records[0])],
            result.Dependence.Summarised(),
            result.Diagnostics
        );
    }

    private AnalysisResult Result(Procedure[] methods, AnalysisOptions options)
    {
        Diagnostic[] diagnostics = [.. MergedDiagnostics()];
        Finding[] findings =
        [
            .. methods.Select(
                (method, k) =>
                    Finding.Of(
                        method,
                        gathered![k].ToResult(whole.Statistics, options.Alpha),
                        Array.ConvertAll(parts, part => part.Records[k]),
                        diagnostics,
                        strata.Column
                    )
            ),
        ];
        return new AnalysisResult(whole, options, findings, i => foundByBh[i], LocalFdrs)
        {
            Dependence = Dependence.CommonTo(Array.ConvertAll(parts, part => part.Dependence), whole.Dependence),
            Diagnostics = diagnostics,
            BhRejectedCount = parts.Sum(part => part.Counts.BhRejected),
            Strata = Array.ConvertAll(parts, part => part.Counts),
        };
    }

    /// <summary>
    /// Each category has a model of its own, which is fitted when one of its tests is first asked for.
    /// </summary>
    private Func<int, double> LocalFdrs()
    {
        int[] codes = strata.Column.Codes!;
        (int[] Rows, Lazy<LocalFdr> Model) Fit(int[] rows) =>
            (rows, new(() => new(whole.Statistics.Among(rows), Indices.Gather(priors, rows))));
        var fits = categories.ToDictionary(rows => codes[rows[0]], Fit);
        return i =>
            whole.Statistics.IsTested(i) && fits[codes[i]] is var (rows, model)
                ? model.Value.Of(Array.BinarySearch(rows, i))
                : double.NaN;
    }

    /// <summary>Each kind of diagnostic once, with the categories that it concerns.</summary>
    private IEnumerable<Diagnostic> MergedDiagnostics() =>
        from part in parts
        from diagnostic in part.Diagnostics
        group (Category: part.Counts.Name, Diagnostic: diagnostic) by (
            diagnostic.Code,
            diagnostic.Method,
            diagnostic.Level,
            Own: whole.Diagnostics.Contains(diagnostic) ? diagnostic : null
        ) into same
        let first = same.First()
        let others = same.Select(one => one.Category).Distinct().Skip(1).ToArray()
        let also = others.Length == 0 ? "" : $", and likewise {InputException.List(others, 5)}"
        let isOfAll = others.Length + 1 == parts.Length && same.All(one => one.Diagnostic == first.Diagnostic)
        select same.Key.Own is not null || (isOfAll && parts.Length > 1)
            ? first.Diagnostic
            : first.Diagnostic with
            {
                Text = $"In {InputException.Quote(first.Category)}{also}: {first.Diagnostic.Text}",
            };

    private sealed record Part(
        Stratum Counts,
        RunRecord[] Records,
        Dependence Dependence,
        IReadOnlyList<Diagnostic> Diagnostics
    );
}
