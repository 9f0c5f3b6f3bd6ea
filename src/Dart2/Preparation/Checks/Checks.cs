namespace Dart2;

/// <summary>What every guarantee assumes of its input, as far as the numbers can show it.</summary>
public static class Checks
{
    /// <summary>The warning for a table that a reader has found to be filtered.</summary>
    public static Diagnostic Filtered(string evidence) => FilterCheck.Filtered(evidence, isImage: false);

    /// <summary>The warning for side information that a reader has found to derive from the statistic.</summary>
    public static Diagnostic Circular(string evidence) => CircularCheck.Circular(evidence);

    /// <summary>The reader's diagnostics, and then those of the numbers that add something.</summary>
    internal static Diagnostic[] Review(Problem problem, IReadOnlyList<Procedure> methods, double alpha)
    {
        bool usesSide = methods.Any(method => method.UsesSideInformation);
        bool isTotalKnown = problem.TotalTests > problem.Statistics.Tested;
        Diagnostic[] known =
        [
            .. problem.Diagnostics.Where(one =>
                (usesSide || !one.ConcernsOnlySideInformation) && !(isTotalKnown && one.Code == "filtered")
            ),
        ];
        Diagnostic?[] found =
        [
            FilterCheck.Review(problem),
            .. ZeroCheck.Review(problem, methods, alpha),
            .. usesSide ? CircularCheck.Review(problem) : [],
        ];

        // Adjusted p-values stop short of 1 too.
        bool IsExplained(Diagnostic one) =>
            known.Any(other =>
                other.Code == one.Code || (one.Code == "filtered" && other.Code is "adjusted" or "selected")
            );
        return [.. known, .. found.OfType<Diagnostic>().Where(one => !IsExplained(one))];
    }

    /// <summary>These faults make neighbours look alike, and that must not be put down to correlation.</summary>
    internal static bool MimicCorrelation(IEnumerable<Diagnostic> diagnostics) =>
        diagnostics.Any(one => one.Code is "filtered" or "circular" or "stacked" or "adjusted");
}
