namespace Dart2;

/// <summary>What the learner is told of each test, as features. The test's own noise has no say in any of them.</summary>
/// <param name="assignment">The run.</param>
/// <param name="members">The tests, with the tree's leaves first.</param>
/// <param name="twins">The places of the members that come again after them, each in a study with no signal.</param>
internal sealed class Evidence(Assignment assignment, int[] members, int[] twins)
{
    private const string Stage = "Testing the neighbours";

    /// <summary>A feature for each covariate, in their order, and then those of the side information.</summary>
    /// <param name="source">Null if nothing shows the noise.</param>
    /// <param name="tests">Null if there is no matrix to make them from.</param>
    public FeatureSet Features(NullDraws? source, PartialTests? tests)
    {
        var clumping = new Clumping(assignment, members, source);
        double least = assignment.HasTree && assignment.Dependence.Reach is double known ? WorthWithin(known) : 0;
        Feature Of(Covariate covariate) =>
            covariate.Codes is { } codes && tests is not null
                ? InRings(members.Length, [Neighbours.InLevel(codes, members, assignment.Ties)], tests)[0]
                : Twinned(clumping.Discounted(Feature.Of(covariate, members), least));

        List<Feature> features = [.. assignment.Covariates.Select(Of)];
        if (!assignment.HasTree)
            return new FeatureSet(features);
        if (assignment.Plan.Places is { Kind: PlaceKind.Rank } order && assignment.Dependence.Reach is null)
            features.Add(Of(Adopt.Numbers("", order.Axes[0])));
        if (assignment.Dependence.Reach is double reach)
            features.AddRange(BeyondReach(reach).Select(Twinned));
        if (tests is not null)
            features.AddRange(InRings(assignment.Plan.Tree.LeafCount, assignment.Plan.Rings, tests));
        return new FeatureSet(features);
    }

    /// <summary>The mean plain score in each ring beyond the reach.</summary>
    public IEnumerable<Feature> BeyondReach(double reach)
    {
        int[] leaves = assignment.Plan.Tree.Leaves;
        double[] unplaced = Arrays.Filled(members.Length - leaves.Length, double.NaN);
        double worth = WorthWithin(reach);
        return assignment
            .Plan.RingsAt(reach)
            .Means(assignment.Statistics, leaves)
            .Select(means => Rising([.. means, .. unplaced]) with { Worth = worth });
    }

    /// <summary>For each ring, the evidence of its partial tests' sizes, and then for each that of their signs.</summary>
    private Feature[] InRings(int placed, Ring[] rings, PartialTests tests)
    {
        int count = members.Length + twins.Length;
        float[][] columns = [.. Enumerable.Range(0, 2 * rings.Length).Select(_ => new float[count])];
        void Fill(int row, Span<int> others)
        {
            int twin = row - members.Length;
            int place = twin < 0 ? row : twins[twin];
            PartialTests study = twin < 0 ? tests : tests.Twin(twin);
            for (int ring = 0; ring < rings.Length && place < placed; ring++)
            {
                int found = rings[ring](place, others);
                (float size, float sign) = study.Sum(members[place], others[..found]);
                columns[ring][row] = size / MathF.Sqrt(Math.Max(found, 1));
                columns[rings.Length + ring][row] = sign / MathF.Sqrt(Math.Max(found, 1));
            }
        }

        int done = 0;
        assignment.Options.Begin(Stage);
        Parallelism.ForRanges(
            count,
            (start, end) =>
            {
                int[] others = new int[Tuning.MostInLevel];
                for (int row = start; row < end; row++)
                    Fill(row, others);
                assignment.Options.ShareOf(Stage)?.Report((double)Interlocked.Add(ref done, end - start) / count);
            },
            1024
        );
        return Parallelism.MapRanges(
            tests.HasSigns ? columns.Length : rings.Length,
            (k, _) => Rising([.. columns[k]]),
            1
        );
    }

    private double WorthWithin(double reach) =>
        Math.Min(1, Tuning.NeighboursPerTest / assignment.Plan.NeighbourCounts(reach).Average());

    private Feature Twinned(Feature feature) =>
        feature with
        {
            Codes = [.. feature.Codes, .. Indices.Gather(feature.Codes, twins)],
        };

    /// <summary>A small p-value weakens its neighbours' tests, so low evidence must never earn weight.</summary>
    private Feature Rising(double[] values) => Binning.Of(values[..members.Length]).Code(values) with { Rises = true };
}
