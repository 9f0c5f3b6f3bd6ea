namespace Dart2;

/// <summary>One method's result within an analysis.</summary>
/// <param name="Method">The method.</param>
/// <param name="Result">Its decisions and columns.</param>
/// <param name="Guarantee">What may be claimed, or why nothing may, for a <see cref="Dialect"/> to spell.</param>
/// <param name="IsGuaranteed">False if a diagnostic has voided the guarantee.</param>
public sealed record Finding(Procedure Method, TestResult Result, string Guarantee, bool IsGuaranteed)
{
    /// <summary>What it did about correlation between the tests.</summary>
    public Safeguard Safeguard { get; private init; }

    internal static Finding Of(
        Procedure method,
        TestResult result,
        Safeguard safeguard,
        IEnumerable<Diagnostic> diagnostics,
        string proviso = ""
    )
    {
        string[] broken =
        [
            .. diagnostics
                .Where(diagnostic => diagnostic.Voids(method))
                .Select(diagnostic => diagnostic.Code)
                .Distinct(),
        ];
        string guarantee =
            broken.Length == 0
                ? method.GuaranteeUnder(safeguard) + proviso
                : "No guarantee: what the method assumes of its input does not hold. See the warning "
                    + $"({string.Join(", ", broken)}).";
        return new Finding(method, result, guarantee, broken.Length == 0) { Safeguard = safeguard };
    }
}
