namespace Dart2;

/// <summary>Weights for correlated tests (docs/dependence.md): evidence, learner, budget, hedge, step-up.</summary>
internal static class CorrelatedRoute
{
    // An excess below this is as often a quirk of the noise as signal, so it moves the weights little.
    private const double LeastFloor = 0.5;

    // What counts as small for a test against a threshold.
    private const double ConservativeTau = 0.005;

    // Enough for a mean weight to within a few percent.
    private const int ReplicateCount = 2000;

    /// <param name="study">The study.</param>
    /// <param name="tests">Null if the neighbours cannot be tested again.</param>
    /// <param name="options">What was asked for.</param>
    public static WeightedResult Run(Study study, PartialTests? tests, AnalysisOptions options)
    {
        TestStatistics statistics = study.Statistics;
        int[] members = Members(study);
        double[] p = Indices.Gather(statistics.P, members);
        int[] replicates = ReplicatedPlaces(p, study.Noise is null ? NullShare.LowCut : Bin.Lambda);
        FeatureSet features = new Evidence(study, members, replicates).Features(tests, options);

        options.Begin("Learning the weights");
        Folds folds = Folds.Named(study.Folds, members) ?? Folds.Stretches(members.Length);
        features = features.With(BorrowedFeatures.Fit(study.Related, members, p, folds, Bin.Significant, replicates));

        // The small p-values of a conservative test are mostly of large errors. Only the smallest show where the signal
        // is.
        bool isConservative = NullShare.AreConservative(p, Indices.UpTo(p.Length));
        CrossFit fit = CrossFit
            .At(isConservative ? ConservativeTau : Bin.Significant, features, p, folds)
            .WithFloor(LeastFloor);
        double[] u = fit.RelativeU(replicates);
        double[] hedged = Hedge.Weights(p, CorrelatedBudget.Scaled(p, u[..p.Length], u[p.Length..]));

        double perNull = CorrelatedBudget.PerNull(p);
        double[] weights = WeightedResult.Spread(statistics, members, k => perNull * hedged[k]);
        double[] capped = Arrays.Of(statistics.Count, i => statistics.P[i] > Bin.Tau ? 0 : weights[i]);
        var result = new WeightedResult(statistics, options.Alpha, capped, Usage.Of(fit, study))
        {
            Priors = fit.PriorsOf(statistics, members, hedged),
        };
        return CountedOnDraws(result, weights, study, options);
    }

    /// <summary>With what the final thresholds find on each null draw. That decides nothing.</summary>
    public static WeightedResult CountedOnDraws(
        WeightedResult result,
        double[] weights,
        Study study,
        AnalysisOptions options
    )
    {
        // Over many strata it would take most of the time, so there it has to be asked for.
        if (study.Noise is not { CanDraw: true } noise || (study.Stratum is not null && options.Draws is null))
            return result;
        TestStatistics statistics = study.Statistics;
        double level = options.Alpha * result.RejectedCount / statistics.Tested;
        double[] thresholds = Arrays.Of(statistics.Count, i =>
            statistics.IsTested(i) ? Math.Min(Bin.Tau, level * weights[i]) : 0
        );
        int[] counts = [.. DrawStream.Of(noise, options, vouches: false).CountUnder(thresholds)];
        return new(result, new Calibration(counts, result.Usage.Mattered));
    }

    /// <summary>The tree's leaves and then the rest, in an order that owes nothing to that of the rows.</summary>
    private static int[] Members(Study study)
    {
        int[] leaves = study.Tree?.Leaves ?? [];
        return leaves.Length == study.Statistics.Tested ? leaves : [.. leaves, .. study.ByCovariates().Except(leaves)];
    }

    /// <summary>Places that are evenly spread over the p-values above a cut.</summary>
    private static int[] ReplicatedPlaces(double[] p, double cut)
    {
        int[] large = Indices.Where(p.Length, k => p[k] > cut);
        return large.Length == 0 ? [] : Arrays.Of(ReplicateCount, k => large[(long)k * large.Length / ReplicateCount]);
    }
}
