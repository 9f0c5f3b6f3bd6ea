namespace Dart2;

/// <summary>One method's result within an analysis.</summary>
/// <param name="Method">The method.</param>
/// <param name="Result">Its decisions and columns.</param>
/// <param name="Guarantee">What may be claimed, or why nothing may, for a <see cref="Dialect"/> to spell.</param>
/// <param name="IsGuaranteed">False if a diagnostic has voided the guarantee, for any stratum.</param>
public sealed record Finding(Procedure Method, TestResult Result, string Guarantee, bool IsGuaranteed)
{
    /// <summary>What ran: one record, or one for each stratum.</summary>
    public IReadOnlyList<RunRecord> Records { get; private init; } = [];

    /// <summary>
    /// What it did about correlation between the tests. Of several strata, the least that was done in any.
    /// </summary>
    public Safeguard Safeguard => Records.Select(record => record.Safeguard).DefaultIfEmpty().Min();

    internal static Finding Of(
        Procedure method,
        TestResult result,
        RunRecord[] records,
        IEnumerable<Diagnostic> diagnostics,
        Covariate? by = null
    )
    {
        string[] broken =
        [
            .. diagnostics
                .Where(diagnostic => diagnostic.Voids(method))
                .Select(diagnostic => diagnostic.Code)
                .Distinct(),
        ];
        string guarantee = Guarantees.Of(method, records, broken, by);
        return new Finding(method, result, guarantee, broken.Length == 0) { Records = records };
    }
}
