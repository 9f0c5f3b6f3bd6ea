namespace Dart2;

/// <summary>
/// Some programs write one half for every one-sided test that goes the wrong way. Nulls are counted among the large
/// p-values, and there would be none. So those at the cap are spread above it, where they belong.
/// </summary>
internal static class CappedPValues
{
    // Every cut above which nulls are counted is at most this.
    private const double HighestCap = 0.9;

    // Nulls put all of the rest of their range at a cap. A pile of this share of that is no accident of rounding.
    private const double LeastPile = 0.2;

    // A handful of tests may tie by chance.
    private const int LeastTests = 10;

    /// <summary>The problem itself, unless it has a cap. Raising a p-value keeps it valid.</summary>
    public static Problem Spread(Problem problem)
    {
        TestStatistics statistics = problem.Statistics;
        double[] p = statistics.P;
        if (Array.Exists(p, value => value > HighestCap))
            return problem;
        double cap = p.Where(value => value >= Bin.Lambda).DefaultIfEmpty(double.NaN).Max();
        int[] capped = Indices.Where(p.Length, i => p[i] == cap);
        if (!(capped.Length > Math.Max(LeastTests, LeastPile * (1 - cap) * statistics.Tested)))
            return problem;

        double Raised(int test) => cap + (1 - cap) * new RandomStream((long)problem.Ties.HashOf(test)).Uniform();
        var note = Diagnostic.Note(
            "capped",
            $"The p-values are capped at {cap:G2}, where {capped.Length:N0} of them lie. Methods that count the nulls "
                + "take those as spread evenly above it."
        );
        return problem with
        {
            Statistics = statistics.With(capped, Raised),
            Diagnostics = [.. problem.Diagnostics, note],
        };
    }
}
