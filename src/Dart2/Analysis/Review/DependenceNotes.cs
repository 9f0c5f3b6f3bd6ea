namespace Dart2;

/// <summary>What each result must say of the correlation between its tests.</summary>
internal sealed class DependenceNotes(
    Problem problem,
    Study study,
    NeighbourCorrelation? correlation,
    Baselines baselines
)
{
    public IEnumerable<Diagnostic> Of(MethodRun run) =>
        run.Method.UsesSideInformation && (OfShortfall(run) ?? OfAllowance(run)) is { } said
            ? [said with { Method = run.Method }]
            : [];

    private Diagnostic? OfShortfall(MethodRun run) =>
        run.Choice.Shortfall switch
        {
            Shortfall.FewSamples => FewSamples(run.Method, study.Noise!),
            Shortfall.OtherError => NeighboursDropped(study.Noise!.Error),
            Shortfall.UnknownCorrelation => EqualWeights,
            Shortfall.NoNeighbours when study.Stratum is not null => Diagnostic.Warning(
                "no-neighbours",
                "No two of its tests are neighbours in the side information, so it got BH's result."
            ),
            Shortfall.None when study.Tree is not null && run.Usage.Side == EvidenceUse.Dropped => Diagnostic.Note(
                "neighbours-unused",
                "Neighbours were not used, since the tests may be correlated and nothing shows how. To use them, "
                    + $"give the matrix with {Setting.Data}, or say {Setting.Independent} if you know that they are."
            ),
            _ => null,
        };

    /// <summary>Null if the route allowed for correlation, or had no need to.</summary>
    private Diagnostic? OfAllowance(MethodRun run)
    {
        Procedure method = run.Method;
        if (
            run.Choice.Route is Route.AdaptiveBh or Route.CorrelatedCovariates
            || method.AllowsFor(study.Dependence, problem)
        )
            return null;
        if (correlation is { Detected: true })
            return Correlated(method, correlation, Remedy(method));
        if (study.Dependence.Kind == DependenceKind.Independent)
            return null;
        int beyondBh = run.Result.Discoveries.Count(i => !baselines.IsFoundByBh(i));
        return beyondBh > 0 ? AssumedIndependent(method, beyondBh, Remedy(method)) : null;
    }

    private static Diagnostic FewSamples(Procedure method, NoiseModel draws)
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

    private string Remedy(Procedure method) =>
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
