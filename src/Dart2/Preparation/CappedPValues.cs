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

    // A fit that stops just short of its boundary gives a p-value within this of the cap.
    private const double Nearly = 1e-3;

    // Failed fits, written as 1, may lie above the cap: at most this share of the pile.
    private const double MostAbove = 0.25;

    /// <summary>Null if the p-values have no cap.</summary>
    public static double? CapOf(TestStatistics statistics)
    {
        double[] p = statistics.P;
        bool IsCap(double cap)
        {
            int pile = Indices.Count(p.Length, i => IsAt(p[i], cap));
            return pile > Math.Max(LeastTests, LeastPile * (1 - cap) * statistics.Tested)
                && Indices.Count(p.Length, i => p[i] > cap + Nearly) <= MostAbove * pile;
        }
        if (IsCap(Bin.Lambda))
            return Bin.Lambda;
        if (Array.Exists(p, value => value > HighestCap))
            return null;
        return p.Where(value => value > Bin.Lambda).DefaultIfEmpty(double.NaN).Max() is var largest && IsCap(largest)
            ? largest
            : null;
    }

    /// <summary>The problem itself, unless it has a cap. Raising a p-value keeps it valid.</summary>
    public static Problem Spread(Problem problem)
    {
        TestStatistics statistics = problem.Statistics;
        if (CapOf(statistics) is not double cap)
            return problem;
        int[] capped = Indices.Where(statistics.Count, i => IsAt(statistics.P[i], cap));
        double Raised(int test) =>
            Interpolation.Between(statistics.P[test], 1, new RandomStream((long)problem.Ties.HashOf(test)).Uniform());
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

    private static bool IsAt(double p, double cap) => Math.Abs(p - cap) <= Nearly;
}
