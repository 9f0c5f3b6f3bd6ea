namespace Dart2;

/// <summary>
/// Fits an <see cref="OddsModel"/> by Fisher scoring, one term at a time. It sees only which p-values are small and
/// which large.
/// </summary>
internal sealed class OddsFit
{
    private const int Sweeps = 8;
    private const double LongestStep = 1.5;
    private const double LeastExcess = 1e-3;
    private const double MostExcess = 1e4;
    private const double LeastEvidence = 1.5;

    private readonly Sample sample;
    private readonly double baseOdds;
    private readonly double[] excess;
    private double typical;

    private OddsFit(Sample sample, double baseOdds, double typical)
    {
        this.sample = sample;
        this.baseOdds = baseOdds;
        this.typical = typical;
        excess = Arrays.Filled(sample.Tests.Length, typical);
    }

    /// <param name="features">The main effects, then the interactions.</param>
    /// <param name="mainEffects">How many of the features are main effects.</param>
    /// <param name="sample">The tests to learn from.</param>
    public static OddsModel Run(IReadOnlyList<Feature> features, int mainEffects, Sample sample)
    {
        // Conservative nulls have odds below 1.
        double overall = sample.OverallOdds;
        double baseOdds = Math.Min(1, 0.9 * overall);
        var fit = new OddsFit(sample, baseOdds, Math.Max(overall - baseOdds, LeastExcess));
        var terms = new Smoothed?[features.Count];
        for (int sweep = 0; sweep < Sweeps; sweep++)
        {
            for (int k = 0; k < features.Count; k++)
            {
                bool mayEnter = k < mainEffects ? sweep is 0 or 1 or 3 : sweep == 4;
                double needed = LeastEvidence + Math.Log(k < mainEffects ? mainEffects : 2 * features.Count);
                if (mayEnter || terms[k] is not null)
                    terms[k] = fit.Improve(features[k], terms[k], needed);
            }
            if (terms.All(term => term is null) && (sweep >= 4 || features.Count == mainEffects))
                break;
        }
        return new OddsModel(
            baseOdds,
            fit.typical,
            [
                .. terms
                    .Index()
                    .Where(term => term.Item is not null)
                    .Select(term => new Term(
                        term.Index,
                        Array.ConvertAll(term.Item!.Values, Math.Exp),
                        term.Item.Evidence
                    )),
            ]
        );
    }

    /// <summary>
    /// One step for a term and for the typical excess. Null if the term has too little evidence to enter.
    /// </summary>
    private Smoothed? Improve(Feature feature, Smoothed? term, double needed)
    {
        double[] old = term?.Values ?? new double[feature.Levels];
        (double[] slopes, double[] weights) = Derivatives(feature);
        Smoothed next = Smoother.Fit(
            feature,
            [.. slopes.Select((slope, level) => slope + weights[level] * old[level])],
            weights
        );
        if (feature.Rises)
            next = next with { Values = Rising(next.Values, weights) };
        if (term is null && !(next.Evidence >= needed))
            return null;

        double[] steps = [.. next.Values.Select((value, level) => value - old[level])];
        double shift = (slopes.Sum() - SampleSpace.Dot(steps, weights)) / (weights.Sum() + 1);

        // Far from the answer a full step overshoots. Only upward steps can, since the odds have a floor.
        double longest = Math.Max(Math.Abs(shift), steps.Max() + shift);
        double share = Math.Min(1, LongestStep / longest);
        typical *= Math.Exp(share * shift);
        double[] factors = Array.ConvertAll(steps, step => Math.Exp(share * (step + shift)));
        for (int k = 0; k < excess.Length; k++)
            excess[k] *= factors[feature.Codes[sample.Tests[k]]];
        return next with { Values = [.. old.Select((value, level) => value + share * steps[level])] };
    }

    /// <summary>
    /// The nearest values that never fall, by pooling adjacent levels. The last level is for missing.
    /// </summary>
    private static double[] Rising(double[] values, double[] weights)
    {
        var pools = new Stack<(double Mean, double Weight, int Levels)>();
        for (int level = 0; level < values.Length - 1; level++)
        {
            (double Mean, double Weight, int Levels) pool = (values[level], weights[level] + 1e-9, 1);
            while (pools.TryPeek(out var before) && before.Mean > pool.Mean)
            {
                double weight = pools.Pop().Weight + pool.Weight;
                pool = (double.Lerp(before.Mean, pool.Mean, pool.Weight / weight), weight, before.Levels + pool.Levels);
            }
            pools.Push(pool);
        }
        return [.. pools.Reverse().SelectMany(pool => Enumerable.Repeat(pool.Mean, pool.Levels)), values[^1]];
    }

    /// <summary>
    /// For each level, the slope of the log-likelihood in the log of the excess, and its expected curvature.
    /// </summary>
    private (double[] Slopes, double[] Weights) Derivatives(Feature feature)
    {
        double[] slopes = new double[feature.Levels];
        double[] weights = new double[feature.Levels];
        for (int k = 0; k < excess.Length; k++)
        {
            double held = double.MinNative(excess[k], MostExcess);
            double odds = sample.NullOdds * (baseOdds + held);
            double chance = odds / (1 + odds);
            double leverage = held / (baseOdds + held);
            int level = feature.Codes[sample.Tests[k]];
            slopes[level] += (sample.IsSmall[k] - chance) * leverage * sample.Worth;
            weights[level] += chance * (1 - chance) * leverage * leverage * sample.Worth;
        }
        return (slopes, weights);
    }
}

/// <summary>The small and large p-values among some tests. Small is 1 and large is 0.</summary>
internal sealed record Sample(int[] Tests, byte[] IsSmall, double NullOdds)
{
    /// <summary>The odds of small, as a multiple of a null's.</summary>
    public double OverallOdds =>
        (IsSmall.AsSpan().Count((byte)1) + NullOdds) / (IsSmall.AsSpan().Count((byte)0) + 1) / NullOdds;

    /// <summary>What each test is worth, beside an independent one.</summary>
    public double Worth { get; init; } = 1;

    public static Sample Of(byte[] bins, Cuts cuts, Func<int, bool> isUsed)
    {
        int[] tests = Indices.Where(bins.Length, i => bins[i] != Bin.Middling && isUsed(i));
        return new Sample(tests, Array.ConvertAll(tests, i => (byte)(bins[i] == Bin.Small ? 1 : 0)), cuts.NullOdds);
    }
}
