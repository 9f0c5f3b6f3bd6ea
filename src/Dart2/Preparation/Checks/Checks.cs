namespace Dart2;

/// <summary>What every guarantee assumes of its input, as far as the numbers can show it.</summary>
public static class Checks
{
    /// <summary>The warning for a table that a reader has found to be filtered.</summary>
    public static Diagnostic Filtered(string evidence) => FilterCheck.Filtered(evidence, isImage: false);

    /// <summary>The warning for side information that a reader has found to derive from the statistic.</summary>
    public static Diagnostic Circular(string evidence) => CircularCheck.Circular(evidence);

    /// <summary>Whether p-values stop short, as those of a list of top hits do.</summary>
    public static bool LooksFiltered(TestStatistics statistics) => FilterCheck.Review(new(statistics)) is not null;

    /// <summary>The reader's diagnostics, and then those of the numbers that add something.</summary>
    internal static Diagnostic[] Review(Problem problem, bool usesSide)
    {
        bool isTotalKnown = problem.TotalTests > problem.Statistics.Tested;
        Diagnostic[] known =
        [
            .. problem.Diagnostics.Where(one =>
                (usesSide || !one.ConcernsOnlySideInformation) && !(isTotalKnown && one.Flaw == InputFlaw.Filtered)
            ),
        ];
        bool Has(params InputFlaw?[] flaws) => known.Any(one => flaws.Contains(one.Flaw));

        // Adjusted p-values stop short of 1 too.
        bool isExplained = problem.IsCliffExcused || Has(InputFlaw.Filtered, InputFlaw.Adjusted, InputFlaw.Selected);
        Diagnostic?[] found =
        [
            isExplained ? null : FilterCheck.Review(problem),
            .. usesSide && !Has(InputFlaw.Circular) ? CircularCheck.Review(problem) : [],
        ];
        return [.. known, .. found.OfType<Diagnostic>()];
    }

    /// <summary>These flaws make neighbours look alike, and that must not be put down to correlation.</summary>
    internal static bool MimicCorrelation(IEnumerable<Diagnostic> diagnostics) =>
        diagnostics.Any(one => one.Flaw is not (null or InputFlaw.Selected));
}
