namespace Dart2;

/// <summary>The draws of one run. Each pass makes them again, a batch at a time, so they are never all held.</summary>
internal sealed class DrawStream(NoiseModel noise, int count, AnalysisOptions options)
{
    public const string Counting = "Counting on the draws";

    // Twice what an alpha of 0.05 needs.
    private const int UsualCount = 200;

    public int Count => count;

    private DrawMaker Maker => field ??= noise.Draws(options.Seed);

    /// <summary>
    /// With fewer, beating every draw would happen by chance more often than a fifth of alpha.
    /// </summary>
    public static int LeastCount(double alpha) => (int)Math.Min(Math.Ceiling(5 / alpha - Guard.Tiny) - 1, int.MaxValue);

    /// <summary>
    /// Whether at most this share of the draws, with the real data as one more, find as many. A draw on which BH finds
    /// more than on the real data is left out: that risk is BH's own.
    /// </summary>
    public bool StandsOut(DiscoveryCounts real, Func<TestStatistics, DiscoveryCounts> countsOf, double share)
    {
        int asMany = Select(DrawKind.Exchangeable, "Testing against the draws", countsOf)
            .Count(draw => draw.Found >= real.Found && draw.ByBh <= real.ByBh);
        return asMany + 1 <= Math.Max(1, share * (count + 1) + Guard.Tiny);
    }

    /// <param name="noise">Their source.</param>
    /// <param name="options">What was asked for.</param>
    /// <param name="vouches">
    /// Whether decisions rest on them. Otherwise they are only counted on, and any number will do.
    /// </param>
    public static DrawStream Of(NoiseModel noise, AnalysisOptions options, bool vouches)
    {
        int least = vouches ? LeastCount(options.Alpha) : 1;
        int count = options.Draws ?? noise.Available ?? Math.Max(UsualCount, Math.Min(least, 10_000));
        if (count > noise.Available)
            throw new InputException(
                $"{Setting.Draws.To(count)} asks for more than the {noise.Available} draws in {Setting.Nulls}. "
                    + "Leave it out."
            );
        if (count >= least)
            return new(noise, count, options);
        string remedy =
            options.Draws is null && noise.Available is not null
                ? $"Put more in {Setting.Nulls}"
                : $"Raise {Setting.Draws}";
        throw new InputException(
            $"{count:N0} draws are too few to check a false discovery rate of {options.Alpha}, which needs at "
                + $"least {least:N0}. {remedy}."
        );
    }

    /// <summary>For each draw of the noise, how many p-values are under their tests' thresholds.</summary>
    public IEnumerable<int> CountUnder(double[] thresholds)
    {
        options.Begin(Counting);
        foreach ((int done, bool[] isUnder) in noise.Under(thresholds, count, options.Seed).Index())
        {
            options.ShareOf(Counting)?.Report((done + 1.0) / count);
            yield return isUnder.Count(true);
        }
    }

    /// <summary>Each draw's answer, in order. Several threads call <paramref name="measure"/>.</summary>
    public IEnumerable<T> Select<T>(DrawKind kind, string stage, Func<TestStatistics, T> measure)
    {
        options.Begin(stage);
        for (int first = 0; first < count; first += NoiseModel.Batch)
        {
            Func<int, TestStatistics> draw = Maker(kind, first);
            T[] answers = Parallelism.MapRanges(
                Math.Min(NoiseModel.Batch, count - first),
                (k, _) => measure(draw(k)),
                1
            );
            options.ShareOf(stage)?.Report((double)(first + answers.Length) / count);
            foreach (T answer in answers)
                yield return answer;
        }
    }
}

/// <summary>How many tests a rule finds in one data set, and how many BH does.</summary>
internal readonly record struct DiscoveryCounts(double Found, int ByBh);
