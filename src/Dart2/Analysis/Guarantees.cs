namespace Dart2;

/// <summary>
/// What may be claimed for each route. Only what docs/error-rates.md has a table for is called measured.
/// </summary>
internal static class Guarantees
{
    private const string OnRealData =
        "The false discovery rate was measured near the target on real data, but is not proved.";
    private const string InSimulation =
        "The false discovery rate was measured near the target in simulations, but is not proved.";
    private const string EstimatedOverlap =
        " An estimated overlap is only approximate, and the rate can be several times the target where the "
        + "correlation differs between tests, as it does between cell types.";
    private const string NoOverlap = " The related results must share no samples or individuals with these tests.";
    private const string OwnNoise = "That is in doubt here, as the side information may hold the tests' own noise.";
    private const string ValidPValues = "It needs valid p-values.";
    private const string ValidSamples = "It needs valid p-values, and independent samples that share one covariance.";
    private const string BeyondReach = "It needs valid p-values, and tests that are independent beyond the reach.";

    /// <summary>The claim for all the records of one method.</summary>
    /// <param name="method">The method.</param>
    /// <param name="records">One for each stratum.</param>
    /// <param name="broken">The codes of the diagnostics that void it for any of them.</param>
    /// <param name="by">The column of strata, if there is one.</param>
    public static string Of(Procedure method, IReadOnlyList<RunRecord> records, string[] broken, Covariate? by)
    {
        string Claim(RunRecord record) =>
            record.IsGuaranteed
                ? Of(method, record) + OfOverlap(record)
                : "No guarantee: what the method assumes of its input does not hold. See the warning "
                    + $"({string.Join(", ", broken)}).";

        IGrouping<string, string>[] claims = [.. records.GroupBy(Claim, record => record.Stratum ?? "")];
        string text = claims is [var only]
            ? only.Key
            : string.Join(' ', claims.Select(claim => $"For {InputException.List(claim, 5)}: {claim.Key}"));
        return by is null || !records.Any(record => record.IsGuaranteed)
            ? text
            : $"{text} This holds within each value of {by.Description}, and not for them together.";
    }

    private static bool Borrows(RunRecord record, Overlap overlap) =>
        record.Related.Any(one => one.Overlap == overlap && one.Use != EvidenceUse.Dropped);

    private static string OfOverlap(RunRecord record) =>
        (Borrows(record, Overlap.Estimated) ? EstimatedOverlap : "")
        + (Borrows(record, Overlap.None) && record.Route == Route.Covariates ? NoOverlap : "");

    // No allowance for correlation mends the nulls that DART's whole nodes bring along.
    private static string Of(Procedure method, RunRecord record) =>
        (method == Procedures.Dart && record.Route != Route.Bh ? Route.Published : record.Route) switch
        {
            Route.Bh => Procedures.Bh.Guarantee,
            Route.Covariates when Borrows(record, Overlap.Estimated) =>
                "The false discovery rate is not proved, and needs null p-values that are valid and independent.",
            Route.Tree or Route.Covariates when record.HasDoubtfulEvidence => $"{method.Guarantee} {OwnNoise}",

            Route.Published or Route.Tree or Route.Covariates or Route.Screening => method.Guarantee,
            Route.AdaptiveBh => $"{OnRealData} {ValidPValues}",
            Route.Genome => $"{OnRealData} {BeyondReach}",
            Route.Reach or Route.ReachScreening => $"{InSimulation} {BeyondReach}",
            Route.EstimatedScreening =>
                $"{InSimulation} The correlation was estimated from the scores alone, which can miss it.",
            Route.CorrelatedCovariates or Route.PartialTests or Route.CalibratedScreening =>
                $"{OnRealData} {(record.UsedModel is null ? ValidPValues : ValidSamples)}",
        };
}
