namespace Dart2;

/// <summary>The whole analysis in one call. Every default, check and warning applies here.</summary>
/// <example>
/// <code>
/// var problem = new Problem(TestStatistics.FromPValues(pValues), SideInformation.FromOrder(order));
/// AnalysisResult result = Analysis.Run(problem, new AnalysisOptions { Method = Procedures.Weighted });
/// </code>
/// </example>
public static class Analysis
{
    /// <summary>
    /// Runs the method that <paramref name="options"/> names: by default DART2, or with covariates the weighted method.
    /// </summary>
    /// <exception cref="InputException">The method cannot run on this problem with these options.</exception>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public static AnalysisResult Run(
        Problem problem,
        AnalysisOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(problem);
        options ??= new AnalysisOptions();
        options = options with { Method = options.MethodFor(problem) };
        Setting evidence =
            problem.Borrowing is null ? Setting.Covariates
            : problem.Borrowing.AmongStrata ? Setting.Borrow
            : Setting.Related;
        if (problem.NeedsWeights && !options.Method.TakesCovariates)
            throw new InputException(
                $"{options.Method.Title} cannot use {evidence}. Use {Setting.Method.To("weighted")}."
            );
        if (options.Method.Obstacle(problem) is { } obstacle)
            throw new InputException($"{obstacle}. Use {Remedy(problem)}.");

        return Execute(problem, [options.Method], options, OptionNotes.Ignored(options), cancellation);
    }

    /// <summary>Runs several methods on one problem. With none named, it runs every usual one that applies.</summary>
    /// <exception cref="InputException">A method that was named cannot run on this problem.</exception>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public static AnalysisResult Compare(
        Problem problem,
        IEnumerable<Procedure>? methods = null,
        AnalysisOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(problem);
        var applicable = new List<Procedure>();
        var notes = new List<Diagnostic>();
        foreach (Procedure method in (methods ?? Procedures.All.Where(method => method.IsUsual)).Distinct())
        {
            string? lack =
                method.UsesSideInformation && !problem.HasSideInformation && methods is null
                    ? $"{method.Title} needs side information"
                    : null;
            if ((method.Obstacle(problem) ?? lack) is not { } obstacle)
                applicable.Add(method);
            else if (methods is null)
                notes.Add(Diagnostic.Note("method-left-out", $"{obstacle}. It was left out."));
            else
                throw new InputException($"{obstacle}. Take it out of {Setting.Methods}.");
        }

        if (applicable.Count == 0)
            throw new InputException($"{Setting.Methods} names no method.");
        return Execute(problem, applicable, options ?? new AnalysisOptions(), notes, cancellation);
    }

    private static AnalysisResult Execute(
        Problem problem,
        List<Procedure> methods,
        AnalysisOptions options,
        IEnumerable<Diagnostic> notes,
        CancellationToken cancellation
    )
    {
        Require.Alpha(options.Alpha);
        RequireUsable(problem, methods, options);
        using IDisposable scope = Parallelism.Limit(options.Threads ?? Parallelism.Threads, cancellation);
        if (problem.By is not null)
            return StratifiedAnalysis.Run(problem, methods, options, (part, own) =>
                Execute(part, methods, own, notes, cancellation)
            );
        var plan = new AnalysisPlan(
            problem.Side,
            problem.Statistics,
            options.Tree with
            {
                Progress = options.ShareOf("Building the tree") ?? options.Tree.Progress,
            }
        );

        bool usesSide = methods.Any(method => method.UsesSideInformation);

        options.Begin("Building the tree");
        AggregationTree? tree = usesSide && plan.HasSide ? plan.Tree : null;
        Dependence dependence = DependenceRules.Assumed(problem, tree);

        Func<(Diagnostic[], NeighbourCorrelation?)> review = Parallelism.Meanwhile(() =>
            (
                Checks.Review(problem, methods, options.Alpha),
                tree is null ? null : NeighbourCorrelation.Check(problem.Statistics, tree)
            )
        );
        var results = new List<(Procedure Method, TestResult Result)>();
        foreach (Procedure method in methods)
        {
            options.Begin($"Running {method.Title}");
            results.Add((method, plan.Run(method, problem, options, dependence)));
        }

        (Diagnostic[] checks, NeighbourCorrelation? correlation) = review();
        StepUp.Cut bh = StepUp.Solve(
            problem.Statistics.P,
            null,
            problem.TotalTests ?? problem.Statistics.Tested,
            options.Alpha
        );
        int BeyondBh(TestResult result) => result.Discoveries.Count(i => problem.Statistics.P[i] > bh.LargestPassing);
        Diagnostic[] diagnostics =
        [
            .. checks,
            .. notes,
            .. OptionNotes.IgnoredByTree(problem.Side, options.Tree),
            .. results.SelectMany(run => run.Method.Review(run.Result).Concat(run.Result.Remarks)),
            .. DependenceRules.Unused(methods, dependence, problem.Statistics),
            .. results
                .Where(_ => !Checks.MimicCorrelation(checks))
                .SelectMany(run =>
                    DependenceRules.Review(
                        run.Method,
                        run.Result,
                        dependence,
                        correlation,
                        BeyondBh(run.Result),
                        problem
                    )
                ),
            .. results.SelectMany(run => SeedCheck.Review(run.Method, run.Result, plan, problem, options)),
        ];
        Finding[] findings =
        [
            .. results.Select(run =>
                Finding.Of(
                    run.Method,
                    run.Result,
                    [Completed(run.Method, run.Result.Record!, problem, options, bh, diagnostics)],
                    diagnostics
                )
            ),
        ];
        byte[]? priors = PriorsOf(results[0], plan, problem, options, dependence);
        return new AnalysisResult(
            problem,
            options,
            plan,
            findings,
            i => problem.Statistics.P[i] <= bh.LargestPassing,
            () => new LocalFdr(problem.Statistics, priors).Of
        )
        {
            Priors = priors,
            Dependence = dependence,
            Tree = tree,
            Correlation = correlation,
            Diagnostics = diagnostics,
            BhRejectedCount = bh.Passed,
        };
    }

    /// <summary>A route's record, with what only the whole analysis knows.</summary>
    private static RunRecord Completed(
        Procedure method,
        RunRecord record,
        Problem problem,
        AnalysisOptions options,
        StepUp.Cut bh,
        Diagnostic[] diagnostics
    )
    {
        TestStatistics statistics = problem.Statistics;
        int FoundWith(double share) =>
            share < 1 ? StepUp.Solve(statistics.P, null, share * statistics.Tested, options.Alpha).Passed : bh.Passed;
        double nullShare = problem.TotalTests > statistics.Tested ? 1 : NullShare.Of(statistics);
        int adaptive = FoundWith(nullShare);
        return record with
        {
            Stratum = problem.Stratum,
            Dependence = record.Dependence.Summarised(),
            Model = ModelOf(record, problem),
            NullShare = nullShare,
            AdaptiveBhRejected = adaptive,
            EqualWeightsRejected = record.Route switch
            {
                Route.Tree or Route.Covariates or Route.Genome => FoundWith(
                    NullShare.Storey(statistics.P, Bin.Lambda) / statistics.Tested
                ),
                Route.AdaptiveBh or Route.CorrelatedCovariates or Route.Reach or Route.PartialTests => adaptive,
                _ => bh.Passed,
            },
            IsGuaranteed = !diagnostics.Any(diagnostic => diagnostic.Voids(method)),
        };
    }

    /// <summary>
    /// A test's chance of being null does not depend on the method, so the others take the weighted one's priors.
    /// </summary>
    private static byte[]? PriorsOf(
        (Procedure Method, TestResult Result) main,
        AnalysisPlan plan,
        Problem problem,
        AnalysisOptions options,
        Dependence dependence
    )
    {
        bool borrows = options.LocalFdr && main.Method.UsesSideInformation && main.Result is not WeightedResult;
        return (
            (borrows ? plan.Run(Procedures.Weighted, problem, options, dependence) : main.Result) as WeightedResult
        )?.Priors;
    }

    private static string Remedy(Problem problem) =>
        string.Join(
            " or ",
            Procedures
                .All.Where(method => method.Obstacle(problem) is null)
                .Take(3)
                .Select(method => Setting.Method.To(method))
        );

    private static void RequireUsable(Problem problem, List<Procedure> methods, AnalysisOptions options)
    {
        if (problem.Effect is { Numbers: null })
            throw new InputException($"{Setting.Effect} needs numbers, and not categories.");
        foreach (
            Covariate column in problem.Covariates.Append(problem.Folds).Append(problem.Effect).OfType<Covariate>()
        )
            Require.SameCount(column.Count, problem.Statistics.Count, column.Name);
        foreach (RelatedResult related in problem.Borrowing?.Related ?? [])
        {
            Require.SameCount(related.Statistics.Count, problem.Statistics.Count, related.Name);
            Require.SameCount(
                related.Effect?.Count ?? related.Statistics.Count,
                problem.Statistics.Count,
                related.Name
            );
        }

        if (problem is { Borrowing.AmongStrata: true, By: null, Stratum: null })
            throw new InputException($"{Setting.Borrow} needs {Setting.By}.");
        if (problem.Borrowing is not null && !methods.Any(method => method.TakesCovariates))
            throw new InputException(
                $"Only the weighted method can borrow from other results. Add it to {Setting.Methods}."
            );

        bool isOnGenome = problem.Side?.Places?.Kind == PlaceKind.Genome;
        if (problem.Dependence.Unit == ReachUnit.Millimetres && isOnGenome)
            throw new InputException($"{Setting.Reach} is in mm, and this input is measured in base pairs.");
        if (problem.Dependence.Unit == ReachUnit.BasePairs && problem.IsMap)
            throw new InputException($"{Setting.Reach} is in base pairs, and this input is measured in mm.");

        // The rest is checked in each stratum, which may have side information and draws of its own.
        if (problem.By is not null)
            return;
        if (problem is { Folds: not null, NeedsWeights: false })
            throw new InputException($"{Setting.Folds} needs {Setting.Covariates}.");
        if (problem.TotalTests < problem.Statistics.Tested)
            throw new InputException(
                $"{Setting.TotalTests} is {problem.TotalTests:N0}, fewer than the {problem.Statistics.Tested:N0} "
                    + "tests that were given. It must count those too."
            );
        if (
            problem.Dependence.Reach is not null
            && (
                problem.Side is { Places: not { HaveDistances: true } }
                || (problem.Side is null && methods.Any(method => method.UsesSideInformation))
            )
        )
            throw new InputException(
                $"{Setting.Reach} is a distance, so it needs {Setting.Position}, an image, or up to three "
                    + $"{Setting.Coords}. For other side information, use {Setting.Data}."
            );

        if (problem.Dependence.Draws is { } source)
            DrawStream.CountFor(source, options, vouches: false);
        else if (options.Draws is not null)
            throw new InputException($"{Setting.Draws} needs {Setting.Data} or {Setting.Nulls}.");
    }

    /// <summary>A matrix that was not used may not fit the statistics, so it cannot show their contrast.</summary>
    private static TestedModel? ModelOf(RunRecord record, Problem problem) =>
        record.Dependence.Draws?.ModelOf(problem.Statistics, problem.Effect)
        ?? problem.Dependence.Draws?.ModelOf(null, null);
}
