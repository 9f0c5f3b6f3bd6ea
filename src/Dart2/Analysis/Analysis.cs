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
    /// <summary>Runs the method that <paramref name="options"/> names, by default DART2.</summary>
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
        if (problem.Covariates.Count > 0 && !options.Method.TakesCovariates)
            throw new InputException(
                $"{options.Method.Title} cannot use {Setting.Covariates}. Use {Setting.Method.To("weighted")}."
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
            if (method.Obstacle(problem) is not { } obstacle)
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
        if (problem.By is { } strata)
            return StratifiedAnalysis.Run(problem, strata, part =>
                Execute(part, methods, options, notes, cancellation)
            );
        RequireUsable(problem, options);
        using IDisposable scope = Parallelism.Limit(options.Threads ?? Parallelism.Threads, cancellation);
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
            .. results.SelectMany(run => run.Method.Review(run.Result)),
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
        ];
        Finding[] findings =
        [
            .. results.Select(run =>
                Finding.Of(run.Method, run.Result, run.Method.SafeguardOf(dependence, run.Result), diagnostics)
            ),
        ];
        return new AnalysisResult(problem, options, plan, findings, i => problem.Statistics.P[i] <= bh.LargestPassing)
        {
            Dependence = dependence,
            Tree = tree,
            Correlation = correlation,
            Diagnostics = diagnostics,
            BhRejectedCount = bh.Passed,
        };
    }

    private static string Remedy(Problem problem) =>
        string.Join(
            " or ",
            Procedures
                .All.Where(method => method.Obstacle(problem) is null)
                .Take(3)
                .Select(method => Setting.Method.To(method))
        );

    private static void RequireUsable(Problem problem, AnalysisOptions options)
    {
        foreach (Covariate column in problem.Covariates.Append(problem.Folds).OfType<Covariate>())
            Require.SameCount(column.Count, problem.Statistics.Count, column.Name);
        if (problem is { Folds: not null, Covariates.Count: 0 })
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
                || problem is { Side: null, Covariates.Count: > 0 }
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
}
