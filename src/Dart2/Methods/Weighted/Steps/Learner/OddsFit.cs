namespace Dart2;

/// <summary>
/// Fits an <see cref="OddsModel"/> by Fisher scoring, one term at a time. It sees only which p-values are small and
/// which large.
/// </summary>
internal sealed class OddsFit
{
    // A null's odds are taken as this share of the overall odds: for a usual test, and for one against a threshold.
    private const double BaseShare = 0.7;
    private const double ConservativeBaseShare = 0.05;

    // Ten pairs. More would be as many more chances for noise.
    private const int MostInteracting = 5;

    // On the log scale. With the bounds on the excess, it keeps the scoring from overshooting.
    private const double LongestStep = 1.5;
    private const double LeastExcess = 1e-3;
    private const double MostExcess = 1e4;

    // The log Bayes factor that a lone feature needs: odds of 4.5 to 1.
    private const double LeastEvidence = 1.5;

    // Terms enter early, so that the later sweeps can settle their values. Interactions are tried once those of the
    // single features have nearly settled.
    private static readonly Sweep[] Sweeps =
    [
        Sweep.AddFeatures,
        Sweep.AddFeatures,
        Sweep.Refit,
        Sweep.AddFeatures,
        Sweep.AddInteractions,
        Sweep.Refit,
        Sweep.Refit,
        Sweep.Refit,
    ];

    private readonly FeatureSet features;
    private readonly OrderedDictionary<TermKey, Smoothed> terms = [];
    private readonly Sample sample;
    private readonly double baseOdds;
    private readonly double[] excess;
    private double typical;

    private OddsFit(FeatureSet features, Sample sample, double baseOdds, double typical)
    {
        this.features = features;
        this.sample = sample;
        this.baseOdds = baseOdds;
        this.typical = typical;
        excess = Arrays.Filled(sample.Tests.Length, typical);
    }

    private enum Sweep
    {
        AddFeatures,
        AddInteractions,
        Refit,
    }

    public static OddsModel Run(FeatureSet features, Sample sample)
    {
        // Conservative nulls have odds below 1.
        double overall = sample.OverallOdds;
        double baseOdds = Math.Min(1, (sample.IsConservative ? ConservativeBaseShare : BaseShare) * overall);
        var fit = new OddsFit(features, sample, baseOdds, Math.Max(overall - baseOdds, LeastExcess));
        TermKey[] mains = [.. features.Mains.Select((_, k) => new TermKey(k))];
        foreach ((int done, Sweep sweep) in Sweeps.Index())
        {
            // If no feature entered at first, the fit is unchanged and none would now.
            TermKey[] candidates = sweep switch
            {
                Sweep.AddFeatures when done == 0 || fit.terms.Count > 0 => mains,
                Sweep.AddInteractions => fit.Pairs(),
                _ => [],
            };

            // Each candidate is one more chance for noise, so more candidates need more evidence.
            int chances = sweep == Sweep.AddInteractions ? 2 * (mains.Length + candidates.Length) : mains.Length;
            double needed = LeastEvidence + Math.Log(chances);
            foreach (TermKey key in fit.terms.Keys.Union(candidates).ToArray())
            {
                if (fit.Improve(features[key], fit.terms.GetValueOrDefault(key), needed) is { } term)
                    fit.terms[key] = term;
            }
        }

        return new OddsModel(
            baseOdds,
            fit.typical,
            [
                .. fit.terms.Select(term => new Term(
                    term.Key,
                    Array.ConvertAll(term.Value.Values, Math.Exp),
                    term.Value.Evidence
                )),
            ]
        );
    }

    /// <summary>
    /// The interactions to try: among all the features if they are few, and else among the strongest.
    /// </summary>
    private TermKey[] Pairs()
    {
        int[] able = Indices.Where(features.Mains.Count, k => features.Mains[k].CanInteract);
        int[] chosen =
            able.Length <= MostInteracting
                ? able
                :
                [
                    .. able.Where(k => terms.ContainsKey(new(k)))
                        .OrderByDescending(k => terms[new(k)].Evidence)
                        .Take(MostInteracting),
                ];
        return [.. from first in chosen from second in chosen where first < second select new TermKey(first, second)];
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
        double shift = (slopes.Sum() - Products.Dot(steps, weights)) / (weights.Sum() + 1);

        // Far from the answer a full step overshoots. Only upward steps can, since the odds have a floor.
        double longest = Math.Max(Math.Abs(shift), steps.Max() + shift);
        double share = Math.Min(1, LongestStep / longest);
        typical *= Math.Exp(share * shift);
        double[] factors = Array.ConvertAll(steps, step => Math.Exp(share * (step + shift)));
        for (int k = 0; k < excess.Length; k++)
            excess[k] *= factors[feature.Codes[sample.Tests[k]]];
        return next with { Values = [.. old.Select((value, level) => value + share * steps[level])] };
    }

    /// <summary>The last level is for missing, and has no place in the order.</summary>
    private static double[] Rising(double[] values, double[] weights) =>
        [.. Isotonic.Rising(values[..^1], Array.ConvertAll(weights, weight => weight + Guard.Tiny)), values[^1]];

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
            slopes[level] += (sample.IsSmall[k] - chance) * leverage * feature.InformationFraction;
            weights[level] += chance * (1 - chance) * leverage * leverage * feature.InformationFraction;
        }
        return (slopes, weights);
    }
}
