namespace Dart2;

/// <summary>
/// Judges the cliffs of many small strata together. A few dozen tests that are all real, or correlated, can end at a
/// cliff by chance, and each stratum is another chance. A filter leaves one in most of them, or in their union.
/// </summary>
/// <param name="Excused">The strata whose cliff is put down to chance.</param>
/// <param name="Diagnostic">What their union shows.</param>
internal sealed record SmallStrataCheck(HashSet<int> Excused, Diagnostic? Diagnostic)
{
    // So few are contrasts, each of which may have been cut on its own.
    private const int MostJudgedAlone = 10;

    // Chance cliffs grow rarer with the rows, so a stratum with this many for each stratum speaks for itself.
    private const int RowsPerChance = 10;

    // More than the share of small strata of real effects that end at a cliff, and the margin of their count.
    private const double ShareByChance = 0.2;
    private const double ErrorsOfChance = 3;

    // Fewer rows never show a cliff, so they must not dilute that share.
    private const int LeastRows = 10;

    // A cut at a round number leaves the largest p-value within a few mean gaps of it.
    private const double GapsToCut = 5;
    private static readonly double[] UsualCuts = [0.1, 0.05, 0.01];

    public static SmallStrataCheck Of(TestStatistics statistics, int[][] strata)
    {
        bool EndsAtRoundCut(int[] rows) =>
            rows.Max(statistics.PValue) is var most
            && UsualCuts.Any(cut => most <= cut && rows.Length * (1 - most / cut) < GapsToCut);
        bool StandsAlone(int[] rows) =>
            rows.Length >= RowsPerChance * strata.Length || (rows.Length >= strata.Length && EndsAtRoundCut(rows));
        int[] small = Indices.Where(strata.Length, k => !StandsAlone(strata[k]));
        if (small.Length <= MostJudgedAlone)
            return new([], null);

        int[] judged = Array.FindAll(small, k => strata[k].Length >= LeastRows);
        bool[] hasCliff = Parallelism.Map(judged.Length, k =>
            Checks.LooksFiltered(statistics.Among(strata[judged[k]]))
        );
        double expected = ShareByChance * judged.Length;
        bool areMany = hasCliff.Count(true) > expected + ErrorsOfChance * Math.Sqrt(expected * (1 - ShareByChance));
        TestStatistics union = statistics.Among([.. small.SelectMany(k => strata[k])]);
        return new(areMany ? [] : [.. small], FilterCheck.Review(new(union)));
    }
}
