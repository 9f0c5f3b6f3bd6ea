namespace Dart2;

/// <summary>What is assumed of the correlation when the user says nothing.</summary>
internal static class AssumedDependence
{
    /// <summary>Linkage in people rarely reaches beyond this many base pairs.</summary>
    public const double GenomeReach = 1e6;

    // Scores that correlate less than this count as unlinked.
    private const double LeastLinkage = 0.02;

    // The estimate is rough, so it is rounded to this many base pairs.
    private const double ReachStep = 1e5;

    public static Dependence Of(Problem problem, AggregationTree? tree)
    {
        if (problem.Dependence.Kind != DependenceKind.Unknown || tree is null)
            return problem.Dependence;
        if (problem.IsField)
            return Dependence.Estimated.AsDefault();
        if (problem.Side?.Places is not { Kind: PlaceKind.Genome } genome || tree.LeafCount == 0)
            return Dependence.Unknown;

        // It reaches much farther in livestock and crosses, and then the scores show it.
        double extent = Correlogram.Of(genome, tree.Leaves, problem.Statistics).Extent(GenomeReach, LeastLinkage);
        return Dependence.WithinReach(Math.Round(extent / ReachStep) * ReachStep).AsDefault();
    }
}
