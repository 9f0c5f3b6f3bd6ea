namespace Dart2.Reports;

/// <summary>What a route did, in words.</summary>
/// <param name="Plain">For the summary.</param>
/// <param name="Formal">For a paper's methods section.</param>
internal sealed record RouteWording(string? Plain, string? Formal)
{
    private const string OwnWork = "is dart2's own, and has not been peer reviewed.";
    private const string Independent = "The tests were assumed to be independent.";

    private static string Weighted => $"Each p-value was divided by a weight ({Citations.Weighting.InText})";

    private static string CrossWeighted =>
        $"{Weighted} that was estimated from other tests, as in {Citations.CrossWeighting.InText}";

    /// <summary>A sentence about each record, said once for all the strata that share it.</summary>
    public static IEnumerable<string> ForEach(Run run, Func<RunRecord, string?> sentenceOf)
    {
        const int MostSentences = 6;
        IGrouping<string?, string>[] groups =
        [
            .. run
                .Records.GroupBy(sentenceOf, record => record.Stratum ?? "")
                .OrderByDescending(group => group.Count()),
        ];
        if (groups is [var all])
            return all.Key is null ? [] : [all.Key];
        IGrouping<string?, string>[] said = Array.FindAll(groups, group => group.Key is not null);
        IEnumerable<string> first = said.Take(MostSentences)
            .Select(group => $"For {InputException.List(group, 5)}: {group.Key}");
        int others = said.Skip(MostSentences).Sum(group => group.Count());
        return others > 0 ? first.Append($"The JSON summary describes the other {others:N0} values.") : first;
    }

    public static RouteWording Of(RunRecord record, Run run)
    {
        string reach = record.Dependence.Reach is double length ? Distance(length, run) : "";
        string beyondReach =
            $"Tests within {reach} of each other were allowed to be correlated, and those farther apart were "
            + "assumed to be independent.";
        EvidenceUse[] uses =
        [
            .. record.Covariates,
            .. record.Related.Select(one => one.Use),
            .. record.Side is { } side ? [side] : (EvidenceUse[])[],
        ];
        string idle =
            uses.Length == 0 ? "No side information was given"
            : uses.All(use => use == EvidenceUse.Dropped) ? "The side information could not be used"
            : "The side information showed no clear pattern";
        string flat = $"{idle}, so it gave no test more weight than another.";
        RouteWording Weights(string plain, string formal, string assumed) =>
            record.UsedSideInformation
                ? new(plain, $"{formal} {assumed} This way of weighting {OwnWork}")
                : new(flat, $"{flat} {EqualWeights(record, assumed)}");

        return record.Route switch
        {
            Route.Bh => WhyBh(record.Shortfall) is { } cause
                ? new(
                    $"{cause}, so the side information was not used, and the result is BH's.",
                    $"{cause}, so the side information was not used, and the result is that of the "
                        + "Benjamini-Hochberg procedure."
                )
                : new(null, null),
            Route.Published => new(null, null),
            Route.AdaptiveBh => new(
                $"{idle}, so this is BH with an estimated share of nulls.",
                "No side information was used. The share of nulls was the larger of Storey's estimates at 0.05 "
                    + $"and 0.5 ({Citations.NullShare.InText}), and at most 1."
            ),
            Route.Tree => Weights(
                "Each test's weight was estimated from the p-values of its neighbours.",
                $"{Weighted} that was estimated from the other tests' p-values, with a hidden Markov tree.",
                Independent
            ),
            Route.Covariates => Weights(
                "Each test's weight was estimated from the other tests.",
                $"{CrossWeighted}.",
                Independent
            ),
            Route.Genome => WithLinkage(
                Weights(
                    "Each variant's weight was estimated from other parts of the genome.",
                    $"{CrossWeighted}.",
                    beyondReach
                ),
                reach,
                run
            ),
            Route.CorrelatedCovariates => Weights(
                "Each test's weight was estimated from the other tests, allowing for their correlation.",
                $"{CrossWeighted}.",
                record.Dependence.Kind == DependenceKind.Draws
                    ? $"Correlation between the tests was allowed for with {Source(record)}."
                    : "No matrix was used, so the effective number of tests was capped at 240, to allow for "
                        + "correlation."
            ),
            Route.Reach => Weights(
                $"Each test's weight was estimated from other tests, allowing for correlation within {reach}.",
                $"{CrossWeighted}.",
                beyondReach
            ),
            Route.PartialTests => Weights(
                "Each test's weight was estimated from its neighbours, allowing for their correlation with it.",
                $"{CrossWeighted}.",
                $"To allow for correlation, each test's neighbours were tested again in {Source(record)}, with "
                    + "that test's values as a covariate. "
                    + "For normal samples, such tests of null neighbours are independent of a null test's p-value."
            ),
            Route.Screening => new(null, Independent),
            Route.EstimatedScreening => new(
                "The correlation between neighbours was estimated from the scores.",
                "Node statistics were scaled for any correlation between neighbouring tests, as estimated from "
                    + "the scores."
            ),
            Route.ReachScreening => new(
                $"Tests within {reach} of each other were allowed to be correlated"
                    + (
                        record.Dependence.IsDefault
                            ? run.Dialect.Spell($", by default. {Setting.Reach} changes that.")
                            : "."
                    ),
                $"{beyondReach} This allowance {OwnWork}"
            ),
            Route.CalibratedScreening => new(
                $"The thresholds were calibrated on {Source(record)}, to allow for correlation.",
                $"To allow for correlation, the thresholds were calibrated on {Source(record)}"
                    + (record.UsedModel is null ? "." : $", by random rotation ({Citations.Rotation.InText}).")
                    + $" This calibration {OwnWork}"
            ),
        };
    }

    private static RouteWording WithLinkage(RouteWording weights, string reach, Run run) =>
        weights with
        {
            Plain = run.Dialect.Spell(
                $"{weights.Plain} Linkage was allowed for up to {reach}, by default. "
                    + $"{Setting.Reach} selects another construction, whose result can differ at the same distance."
            ),
        };

    private static string EqualWeights(RunRecord record, string assumed) =>
        record.Route == Route.Genome
            ? "The result is that of the Benjamini-Hochberg procedure."
            : "The weights allowed only for the estimated share of nulls."
                + (record.Route is Route.Tree or Route.Covariates ? $" {assumed}" : "");

    private static string? WhyBh(Shortfall shortfall) =>
        shortfall switch
        {
            Shortfall.None => null,
            Shortfall.NoNeighbours => "Too few tests had side information",
            Shortfall.UnknownCorrelation => "The correlation between neighbours could not be allowed for",
            Shortfall.WrongMatrix => "The statistics did not follow from the matrix",
            Shortfall.OtherError => "The matrix did not hold the test's own error",
            Shortfall.OwnNoise => "A test's own noise could be seen in the side information",
            Shortfall.FewSamples => "The samples were too few to allow for correlation",
        };

    private static string Source(RunRecord record) =>
        record.UsedModel is { } model
            ? $"the data of {model.Samples:N0} samples"
            : "the null statistics that were supplied";

    private static string Distance(double length, Run run) =>
        run.Input.Side?.Places?.Kind != PlaceKind.Genome ? $"{length:G6}{(run.Input.Grid is null ? "" : " mm")}"
        : length >= 1e6 ? $"{length / 1e6:0.###} Mb"
        : $"{length / 1e3:0.###} kb";
}
