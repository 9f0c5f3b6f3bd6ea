namespace Dart2;

/// <summary>What is assumed when the user says nothing of dependence, and what a result must say of it.</summary>
internal static class DependenceRules
{
    /// <summary>Linkage in people rarely reaches beyond this many base pairs.</summary>
    public const double GenomeReach = 1e6;

    private const double LeastLinkage = 0.02;

    public static Dependence Assumed(Problem problem, AggregationTree? tree)
    {
        if (problem.Dependence.Kind != DependenceKind.Unknown || tree is null)
            return problem.Dependence;
        if (problem.IsField)
            return Dependence.Estimated.AsDefault();
        if (problem.Side?.Places is not { Kind: PlaceKind.Genome } genome || tree.LeafCount == 0)
            return Dependence.Unknown;

        // It reaches much farther in livestock and crosses, and then the scores show it.
        var correlogram = new Correlogram(genome, tree.Leaves);
        correlogram.Add(problem.Statistics);
        return Dependence
            .WithinReach(Math.Round(correlogram.Extent(GenomeReach, LeastLinkage) / 1e5) * 1e5)
            .AsDefault();
    }

    public static IEnumerable<Diagnostic> Review(
        Procedure method,
        TestResult result,
        Dependence dependence,
        NeighbourCorrelation? correlation,
        int beyondBh,
        Problem problem
    )
    {
        if (!method.UsesSideInformation)
            return [];
        RunRecord record = result.Record!;
        if (record.Shortfall == Shortfall.FewSamples)
            return [FewSamples(method, dependence.Draws!) with { Method = method }];
        if (record.Shortfall == Shortfall.OtherError)
            return [NeighboursDropped(dependence.Draws!.ErrorOf(problem.Statistics)) with { Method = method }];
        if (record.Shortfall == Shortfall.NoNeighbours && problem.Stratum is not null)
            return
            [
                Diagnostic.Warning(
                    "no-neighbours",
                    "No two of its tests are neighbours in the side information, so it got BH's result."
                ) with
                {
                    Method = method,
                },
            ];
        if (record.Shortfall == Shortfall.UnknownCorrelation)
            return [EqualWeights with { Method = method }];
        if (
            record.Route == Route.AdaptiveBh
            || (problem.Borrowing is not null && record.Route == Route.CorrelatedCovariates)
            || method.AllowsFor(dependence, problem)
        )
            return [];
        if (correlation is { Detected: true })
            return [Correlated(method, correlation, Remedy(method, problem)) with { Method = method }];
        return dependence.Kind != DependenceKind.Independent && beyondBh > 0
            ? [AssumedIndependent(method, beyondBh, Remedy(method, problem)) with { Method = method }]
            : [];
    }

    /// <summary>A method that never looks at neighbours has no use for their correlation.</summary>
    public static IEnumerable<Diagnostic> Unused(
        IEnumerable<Procedure> methods,
        Dependence dependence,
        TestStatistics real
    ) =>
        dependence.Kind is not (DependenceKind.Draws or DependenceKind.Reach) ? []
        : methods.Any(method => method.UsesSideInformation) ? dependence.Draws?.Review(real) ?? []
        :
        [
            Diagnostic.Note(
                "ignored-option",
                $"{string.Join(" and ", methods.Select(method => method.Title))} cannot use {dependence.Setting}, "
                    + "which was ignored."
            ),
        ];

    private static Diagnostic FewSamples(Procedure method, NullDraws draws)
    {
        string cause = draws.DegreesOfFreedom is int df
            ? $"{df} degree(s) of freedom in {Setting.Data} are"
            : $"{draws.Available} draws in {Setting.Nulls} are";
        return Diagnostic.Note(
            "few-samples",
            method == Procedures.Weighted
                ? $"{cause} too few to test the neighbours again. The weights rest on covariates and the order alone, "
                    + "where there are any."
                : $"{cause} too few to calibrate {method.Title}'s higher layers, so it gives BH's result. "
                    + $"{Setting.Method.To("weighted")} needs fewer."
        );
    }

    private static Diagnostic NeighboursDropped(TestError error) =>
        Diagnostic.Warning(
            "neighbours-dropped",
            "Neighbours were not used, since a test's own noise cannot be taken out of them. "
                + (
                    error == TestError.Threshold
                        ? "The statistics test against a threshold, so a null may have an effect."
                        : $"The test drew its error from some residuals of {Setting.Data} more than from others, "
                            + "as Welch's test and mixed models do. If the samples are repeated measures, name "
                            + $"the subjects with {Setting.Subject}. If your model has a term that "
                            + $"{Setting.Design} lacks, add it."
                )
        );

    private static Diagnostic EqualWeights =>
        Diagnostic.Warning(
            "equal-weights",
            "The noise of an image or an array is correlated, and the statistics alone do not show how. So every "
                + "test got the same weight, "
                + "and the result is BH's. To find more, give the subjects' data or the residuals with "
                + $"{Setting.Data}, or for a volume a {Setting.Reach} beyond which the noise is independent."
        );

    private static string Remedy(Procedure method, Problem problem) =>
        (method.Allows.Contains(DependenceKind.Draws) ? "Give" : $"Use {Setting.Method.To("weighted")}, and give")
        + $" the matrix that you tested with {Setting.Data}"
        + (problem.Side?.Places is { HaveDistances: true } ? $", or a {Setting.Reach}" : "");

    private static Diagnostic Correlated(Procedure method, NeighbourCorrelation correlation, string remedy) =>
        Diagnostic.Broken(
            "correlated",
            "Neighbouring tests look correlated (about "
                + $"{correlation.Estimate:G2}{(correlation.IsWide ? ", over wide blocks" : "")}). That voids the "
                + "guarantee of "
                + $"{method.Name}, and many discoveries may be false. {remedy}. Without it, use "
                + $"{Setting.Method.To("bh")}."
        );

    private static Diagnostic AssumedIndependent(Procedure method, int beyondBh, string remedy) =>
        Diagnostic.Warning(
            "assumed-independent",
            $"{method.Name} makes {beyondBh:N0} discoveries that BH does not. They rest on the tests being "
                + $"independent, which real data often are not. {remedy}, or say {Setting.Independent} if you "
                + "know that they are."
        );
}
