namespace Dart2;

/// <summary>What one study would have given without side information.</summary>
internal sealed class Baselines
{
    private readonly TestStatistics statistics;
    private readonly double alpha;

    public Baselines(Study study, double alpha)
    {
        statistics = study.Statistics;
        this.alpha = alpha;
        Bh = StepUp.Solve(statistics.P, null, study.TotalTests ?? statistics.Tested, alpha);
        NullShare = study.TotalTests > statistics.Tested ? 1 : Dart2.NullShare.Of(statistics);
        Adaptive = FoundWith(NullShare);
    }

    public StepUp.Cut Bh { get; }

    public double NullShare { get; }

    /// <summary>The discoveries of BH at alpha over that share.</summary>
    public int Adaptive { get; }

    public bool IsFoundByBh(int test) => statistics.P[test] <= Bh.LargestPassing;

    /// <summary>The discoveries with equal weights, and a route's own estimate of the share of nulls.</summary>
    public int WithEqualWeights(Route route) =>
        route switch
        {
            Route.Tree or Route.Covariates or Route.Genome => FoundWith(
                Dart2.NullShare.Storey(statistics.P, Bin.Lambda) / statistics.Tested
            ),
            Route.AdaptiveBh or Route.CorrelatedCovariates or Route.Reach or Route.PartialTests => Adaptive,
            _ => Bh.Passed,
        };

    private int FoundWith(double share) =>
        share < 1 ? StepUp.Solve(statistics.P, null, share * statistics.Tested, alpha).Passed : Bh.Passed;
}
