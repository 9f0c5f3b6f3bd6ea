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
        Requirements.OfWhole(problem, methods);
        using IDisposable scope = Parallelism.Limit(options.Threads ?? Parallelism.Threads, cancellation);
        var analysis = new StudyAnalysis([.. methods], options, [.. notes]);
        return problem.By is null ? analysis.Of(problem) : StratifiedAnalysis.Run(problem, analysis);
    }

    private static string Remedy(Problem problem) =>
        string.Join(
            " or ",
            Procedures
                .All.Where(method => method.Obstacle(problem) is null)
                .Take(3)
                .Select(method => Setting.Method.To(method))
        );
}
