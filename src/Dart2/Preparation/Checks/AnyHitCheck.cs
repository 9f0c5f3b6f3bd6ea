namespace Dart2;

/// <summary>
/// Whether a long table lists only the ids that pass in some stratum. Each stratum's p-values then reach 1, but no
/// id's least p-value does.
/// </summary>
internal static class AnyHitCheck
{
    // So many rows show any cliff.
    private const int SampledRows = 500_000;

    // With fewer rows to an id, the strata have few tests in common, and each shows its own cliff.
    private const double LeastRowsPerId = 1.5;

    // Fewer ids that are all real can look cut. Then several must be lacking that would have no small p-value.
    private const int LeastIds = 200;
    private const double LeastLacking = 5;

    // The two tails of one test add up to 1, but for rounding.
    private const double Rounding = 0.01;

    // Below this, 1 - p loses too many digits.
    private const double Tiny = 1e-10;

    /// <param name="whole">The table.</param>
    /// <param name="strata">The tested rows of each stratum.</param>
    public static Diagnostic? Review(Problem whole, int[][] strata)
    {
        if (!whole.Ties.HasIds || strata.Length < 2)
            return null;
        whole = CappedPValues.Spread(whole);
        Feature[] features = FeaturesOf(whole, strata);
        double rowsPerId = features.Sum(one => (double)one.Rows) / Math.Max(1, features.Length);
        int withBothTails = features.Count(one => Math.Abs(one.Least + one.Most - 1) < Rounding);
        if (rowsPerId < LeastRowsPerId || 2 * withBothTails > features.Length)
            return null;

        Feature last = features.MaxBy(one => (one.Least, one.Stratum));
        double ShareAbove(int[] rows) => rows.Count(i => whole.Statistics.PValue(i) > last.Least) / (double)rows.Length;
        double logShare = rowsPerId * strata.Average(rows => Math.Log(ShareAbove(rows)));
        bool areLacking = features.Length * Math.Exp(logShare) >= LeastLacking;

        // Sidak's transform makes the least of independent null p-values uniform.
        double Sidak(Feature one) => one.Least < Tiny ? rowsPerId * one.Least : 1 - Math.Pow(1 - one.Least, rowsPerId);
        bool IsCut(Feature[] some) =>
            (areLacking || some.Length >= LeastIds)
            && Checks.LooksFiltered(TestStatistics.FromPValues(Array.ConvertAll(some, Sidak)));

        // A cut by adjusted p-values falls elsewhere in each stratum, and only the highest is a clean cliff.
        return IsCut(features) || IsCut(Array.FindAll(features, one => one.Stratum == last.Stratum))
            ? Checks.Filtered($"every id has a p-value of about {last.Least:G2} or less for some value of {Setting.By}")
            : null;
    }

    private static Feature[] FeaturesOf(Problem whole, int[][] strata)
    {
        // Sampling by the hash keeps all of an id's rows together.
        ulong bar = ulong.MaxValue / (ulong)(1 + whole.Statistics.Tested / SampledRows);
        var features = new Dictionary<ulong, Feature>();
        foreach ((int stratum, int[] rows) in strata.Index())
        {
            foreach (int row in rows.Where(row => whole.Ties.HashOf(row) <= bar))
            {
                ulong id = whole.Ties.HashOf(row);
                double p = whole.Statistics.PValue(row);
                Feature old = features.GetValueOrDefault(id, new(p, p, stratum, 0));
                int best = p < old.Least ? stratum : old.Stratum;
                features[id] = new(Math.Min(p, old.Least), Math.Max(p, old.Most), best, old.Rows + 1);
            }
        }

        return [.. features.Values];
    }

    /// <summary>An id's extreme p-values, the stratum of the least, and how many it has.</summary>
    private readonly record struct Feature(double Least, double Most, int Stratum, int Rows);
}
