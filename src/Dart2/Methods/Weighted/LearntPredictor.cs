namespace Dart2;

/// <summary>
/// Predicts a test's signal from its covariates, and from the rings beyond its reach. Either may be absent. The test's
/// own noise has no say.
/// </summary>
internal sealed class LearntPredictor : IFrozenPredictor
{
    // Smooth noise and smooth signal make a pattern look surer than it is. So many tests within reach count as one.
    private const double NeighboursPerTest = 10;

    private readonly Func<TestStatistics, FeatureSet> featuresOf;
    private readonly TestStatistics real;
    private readonly bool hasCovariates;

    private LearntPredictor(
        Assignment assignment,
        int[] members,
        Func<TestStatistics, FeatureSet> featuresOf,
        CrossFit fit
    )
    {
        this.featuresOf = featuresOf;
        real = assignment.Statistics;
        hasCovariates = assignment.Covariates.Count > 0;
        Members = members;
        Fit = fit;
    }

    public int[] Members { get; }

    public CrossFit Fit { get; }

    public Cuts Cuts => new(Fit.Tau, Bin.Lambda);

    public bool IsBroad => hasCovariates;

    /// <param name="assignment">The run.</param>
    /// <param name="reach">Null for no rings.</param>
    /// <param name="leastLambda">The lowest lambda that a fold may choose.</param>
    public static LearntPredictor Of(Assignment assignment, double? reach, double leastLambda)
    {
        TestStatistics statistics = assignment.Statistics;
        int[] members = reach is null ? InFixedOrder(assignment) : assignment.Plan.Tree.Leaves;
        Feature[] covariates = Parallelism.MapRanges(
            assignment.Covariates.Count,
            (k, _) => Feature.Of(assignment.Covariates[k], members),
            1
        );
        var unchanging = new FeatureSet(covariates);
        Func<TestStatistics, FeatureSet> featuresOf = reach is double distance
            ? WithRings(assignment, distance, covariates)
            : _ => unchanging;
        Folds folds = FoldsOf(assignment, members, reach is not null);
        double[] p = Indices.Gather(statistics.P, members);
        CrossFit fit =
            covariates.Length == 0
                ? CrossFit.At(Bin.Tau, featuresOf(statistics), p, folds)
                : CrossFit.Tuned(featuresOf(statistics), p, folds, leastLambda);
        return new LearntPredictor(assignment, members, featuresOf, fit);
    }

    /// <summary>
    /// Rings follow a draw's noise by themselves. Covariates follow it only through the fit, so each draw gets its own.
    /// </summary>
    public double[] U(TestStatistics statistics)
    {
        FeatureSet features = featuresOf(statistics);
        bool refits = hasCovariates && statistics != real;
        return (refits ? CrossFit.At(Fit.Tau, features, Indices.Gather(statistics.P, Members), Fit.Folds) : Fit).U(
            features
        );
    }

    /// <summary>
    /// By the covariates, and then by id. Dealt out in this order the folds are alike, and owe nothing to the order of
    /// the rows.
    /// </summary>
    private static int[] InFixedOrder(Assignment assignment)
    {
        int[] members = Indices.Where(assignment.Statistics.Count, assignment.Statistics.IsTested);
        static Func<int, ulong> KeyOf(Covariate covariate) =>
            covariate.Numbers is { } numbers
                ? i => double.IsNaN(numbers[i]) ? 0 : KeySort.Key(numbers[i])
                : i => (uint)covariate.Codes![i];
        assignment.Ties.Sort(members, assignment.Covariates.Select(KeyOf));
        return members;
    }

    private static Folds FoldsOf(Assignment assignment, int[] members, bool areInTreeOrder)
    {
        if (assignment.Folds is { } named)
            return Folds.Named(named, members);
        if (areInTreeOrder)
            return Folds.Along(assignment.Plan.Side.Places!, members);
        if (assignment.Plan.Places is not { Kind: PlaceKind.Genome } genome)
            return Folds.InTurn(members.Length);

        // Tests without a position join the first fold.
        int[] leaves = assignment.Plan.Tree.Leaves;
        int[] foldOf = new int[assignment.Statistics.Count];
        foreach ((int leaf, int fold) in leaves.Zip(Folds.Along(genome, leaves).Of))
            foldOf[leaf] = fold;
        return Folds.FromUnits(Indices.Gather(foldOf, members));
    }

    private static Func<TestStatistics, FeatureSet> WithRings(Assignment assignment, double reach, Feature[] covariates)
    {
        int[] members = assignment.Plan.Tree.Leaves;
        Rings rings = assignment.Plan.RingsAt(reach);
        Binning[] binnings = Array.ConvertAll(rings.Means(assignment.Statistics, members), Binning.Of);
        double worth = Math.Min(1, NeighboursPerTest / assignment.Plan.NeighbourCounts(reach).Average());
        return statistics => new FeatureSet([
            .. covariates,
            .. binnings.Zip(rings.Means(statistics, members), (binning, means) =>
                binning.Code(means) with
                {
                    Rises = true,
                    Worth = worth,
                }
            ),
        ]);
    }
}
