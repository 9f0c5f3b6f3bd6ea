namespace Dart2;

/// <summary>
/// What the learner is told of each test, as features. The test's own noise has no say in any of them.
/// </summary>
/// <param name="study">The study.</param>
/// <param name="members">The tests, with the tree's leaves first.</param>
/// <param name="replicates">
/// The places of the members that come again after them, each in a study with no signal.
/// </param>
internal sealed class Evidence(Study study, int[] members, int[] replicates)
{
    private const string Stage = "Testing the neighbours";

    // Smooth noise makes a pattern look surer than it is. So many tests within a reach count as one.
    private const double NeighboursPerTest = 10;

    /// <summary>A feature for each covariate, in their order, and then those of the side information.</summary>
    /// <param name="tests">Null if there is no matrix to make them from.</param>
    /// <param name="options">Is told of the progress.</param>
    public FeatureSet Features(PartialTests? tests, AnalysisOptions options)
    {
        var designEffect = new DesignEffect(study.Statistics, members, study.Noise);
        double least = study.Tree is not null && study.Dependence.Reach is double known ? InformationWithin(known) : 0;
        Feature Of(Covariate covariate) =>
            covariate.Codes is { } codes && tests is not null
                ? InRings(members.Length, [Rings.InLevel(codes, members, study.Ties)], tests, options)[0]
                : WithReplicates(designEffect.Discounted(Feature.Of(covariate, members), least));

        List<Feature> features = [.. study.Covariates.Select(Of)];
        if (study.Tree is null)
            return new FeatureSet(features);
        if (study.Places is { Kind: PlaceKind.Rank } order && study.Dependence.Reach is null)
            features.Add(Of(new("", order.Axes[0], null, null)));
        if (study.Dependence.Reach is double reach)
            features.AddRange(BeyondReach(reach).Select(WithReplicates));
        if (tests is not null)
            features.AddRange(InRings(study.Side!.Tree.LeafCount, study.Side.Rings, tests, options));
        return new FeatureSet(features);
    }

    /// <summary>The mean plain score in each ring beyond the reach.</summary>
    public IEnumerable<Feature> BeyondReach(double reach)
    {
        int[] leaves = study.Side!.Tree.Leaves;
        double[] unplaced = Arrays.Filled(members.Length - leaves.Length, double.NaN);
        double fraction = InformationWithin(reach);
        return study
            .Side.RingsBeyond(reach)
            .Means(study.Statistics, leaves)
            .Select(means => Rising([.. means, .. unplaced]) with { InformationFraction = fraction });
    }

    /// <summary>
    /// For each ring, the evidence of its partial tests' sizes, and then for each that of their signs.
    /// </summary>
    private Feature[] InRings(int placed, Ring[] rings, PartialTests tests, AnalysisOptions options)
    {
        int count = members.Length + replicates.Length;
        float[][] columns = [.. Enumerable.Range(0, 2 * rings.Length).Select(_ => new float[count])];
        void Fill(int row, Span<int> others)
        {
            int replicate = row - members.Length;
            int place = replicate < 0 ? row : replicates[replicate];
            PartialTests own = replicate < 0 ? tests : tests.NullReplicate(replicate);
            for (int ring = 0; ring < rings.Length && place < placed; ring++)
            {
                int found = rings[ring](place, others);
                (float size, float sign) = own.Sum(members[place], others[..found]);
                columns[ring][row] = size / MathF.Sqrt(Math.Max(found, 1));
                columns[rings.Length + ring][row] = sign / MathF.Sqrt(Math.Max(found, 1));
            }
        }

        int done = 0;
        options.Begin(Stage);
        Parallelism.ForRanges(
            count,
            (start, end) =>
            {
                int[] others = new int[Rings.MostInLevel];
                for (int row = start; row < end; row++)
                    Fill(row, others);
                options.ShareOf(Stage)?.Report((double)Interlocked.Add(ref done, end - start) / count);
            },
            1024
        );
        return Parallelism.MapRanges(
            tests.HasSigns ? columns.Length : rings.Length,
            (k, _) => Rising([.. columns[k]]),
            1
        );
    }

    private double InformationWithin(double reach) =>
        Math.Min(1, NeighboursPerTest / study.Side!.CountsWithin(reach).Average());

    private Feature WithReplicates(Feature feature) =>
        feature with
        {
            Codes = [.. feature.Codes, .. Indices.Gather(feature.Codes, replicates)],
        };

    /// <summary>A small p-value shrinks its neighbours' effects, so low evidence must never earn weight.</summary>
    private Feature Rising(double[] values) => Binning.Of(values[..members.Length]).Code(values) with { Rises = true };
}
