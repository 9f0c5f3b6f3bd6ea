namespace Dart2;

/// <summary>The analysis of one stratum, or of all the tests together: prepare, run, review and record.</summary>
/// <param name="Methods">The first is the main one.</param>
/// <param name="Options">What was asked for.</param>
/// <param name="Notes">What is to be said of that.</param>
internal sealed record StudyAnalysis(Procedure[] Methods, AnalysisOptions Options, Diagnostic[] Notes)
{
    private const string TreeStage = "Building the tree";

    private bool UsesSide => Methods.Any(method => method.UsesSideInformation);

    /// <param name="given">It has no strata.</param>
    /// <param name="fitted">Its fit, if that was needed earlier.</param>
    /// <param name="siblings">The other strata, if it borrows from them.</param>
    public AnalysisResult Of(Problem given, Study? fitted = null, Siblings? siblings = null)
    {
        Problem problem = CappedPValues.Spread(given);
        Requirements.OfStratum(problem, Methods, Options);
        Geometry? side = UsesSide ? GeometryOf(problem) : null;
        AggregationTree? tree = side?.Tree;
        Func<(Diagnostic[], NeighbourCorrelation?)> review = Parallelism.Meanwhile(() =>
            (
                Checks.Review(problem, UsesSide),
                tree is null ? null : NeighbourCorrelation.Check(problem.Statistics, tree)
            )
        );
        Study study = UsesSide
            ? Prepare.Check(fitted ?? Prepare.Fit(problem), problem, side, siblings) with
            {
                Dependence = AssumedDependence.Of(problem, tree),
            }
            : Prepare.Plain(problem);
        MethodRun[] runs = Array.ConvertAll(Methods, method =>
        {
            Options.Begin($"Running {method.Title}");
            return method.RunOn(
                method.UsesSideInformation ? study : study with { Statistics = given.Statistics },
                Options
            );
        });

        (Diagnostic[] faults, NeighbourCorrelation? correlation) = review();
        var baselines = new Baselines(study, Options.Alpha);
        var dependence = new DependenceNotes(problem, study, correlation, baselines);
        Diagnostic[] diagnostics =
        [
            .. faults,
            .. ZeroCheck.Review(problem, Methods, Options.Alpha),
            .. Notes,
            .. OptionNotes.OfLocalFdr(Options, study.Dependence),
            .. OptionNotes.OfTree(problem.Side, runs, Options.Tree),
            .. runs.SelectMany(run => run.Method.Review(run.Result).Concat(EvidenceNotes.Of(run, study))),
            .. study.Noise?.Remarks ?? OptionNotes.OfDependence(problem.Dependence, Methods),
            .. Checks.MimicCorrelation(faults) ? [] : runs.SelectMany(dependence.Of),
            .. runs.SelectMany(run => SeedCheck.Review(run, study, Options)),
        ];
        Finding FindingOf(MethodRun run)
        {
            bool isGuaranteed = !diagnostics.Any(one => one.Voids(run.Method));
            return Finding.Of(run.Method, run.Result, [new(run, study, baselines, isGuaranteed)], diagnostics);
        }

        byte[]? priors = PriorsOf(runs[0], study);
        TestStatistics statistics = study.Statistics;
        return new(given, Options, Array.ConvertAll(runs, FindingOf), baselines.IsFoundByBh, () =>
            new LocalFdr(statistics, priors).Of
        )
        {
            Priors = priors,
            Dependence = study.Dependence,
            Side = side,
            Correlation = correlation,
            Diagnostics = diagnostics,
            BhRejectedCount = baselines.Bh.Passed,
        };
    }

    private Geometry? GeometryOf(Problem problem)
    {
        Options.Begin(TreeStage);
        TreeOptions shape = Options.Tree with { Progress = Options.ShareOf(TreeStage) ?? Options.Tree.Progress };
        return problem.Side is null ? null : Geometry.Of(problem.Side, problem.Statistics, shape);
    }

    /// <summary>
    /// A test's chance of being null does not depend on the method, so the others take the weighted one's priors.
    /// </summary>
    private byte[]? PriorsOf(MethodRun main, Study study)
    {
        bool borrows = Options.LocalFdr && main.Method.UsesSideInformation && main.Result is not WeightedResult;
        return ((borrows ? Procedures.Weighted.RunOn(study, Options) : main).Result as WeightedResult)?.Priors;
    }
}
