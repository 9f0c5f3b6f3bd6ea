namespace Dart2;

/// <summary>What the related results say of each test, as features for the learner (docs/borrowing.md).</summary>
internal sealed class RelatedEvidence
{
    private readonly StudyScores own;
    private readonly BorrowedColumn[] columns;

    private RelatedEvidence(StudyScores own, BorrowedColumn[] columns)
    {
        this.own = own;
        this.columns = columns;
    }

    public static RelatedEvidence None { get; } = new(new([], false, false), []);

    public bool IsUsable => columns.Any(column => column.Use.Use != EvidenceUse.Dropped);

    public IEnumerable<Diagnostic> Diagnostics => columns.Select(column => column.Diagnostic).OfType<Diagnostic>();

    /// <summary>For a route that cannot use them.</summary>
    public RelatedUse[] Unused => [.. columns.Select(column => column.Use with { Use = EvidenceUse.Dropped })];

    public static RelatedEvidence Of(Problem problem)
    {
        if (problem.Borrowing is not { } borrowing)
            return None;
        TestStatistics statistics = problem.Statistics;
        NullDraws? matrix = problem.Dependence.Draws;
        var own = StudyScores.Of(statistics, problem.Effect, matrix);
        int[] tested = Indices.Where(statistics.Count, statistics.IsTested);
        Source Matched(RelatedResult related) =>
            new(
                related.Name,
                StudyScores.Of(related.Statistics.Only(tested), related.Effect, borrowing.HasNoOverlap ? null : matrix),
                Indices.UpTo(statistics.Count)
            );

        // Sums are then taken in one order, however the results were listed.
        Source[] sources =
        [
            .. borrowing
                .Related.Select(Matched)
                .Concat(borrowing.Siblings())
                .OrderBy(source => source.Name, StringComparer.Ordinal),
        ];
        return new(
            own,
            Parallelism.MapRanges(
                sources.Length,
                (k, _) => BorrowedColumn.Of(own, sources[k], borrowing.HasNoOverlap),
                1
            )
        );
    }

    /// <summary>Combines the columns for each fold, from the other folds.</summary>
    /// <param name="members">The tests.</param>
    /// <param name="p">Their p-values.</param>
    /// <param name="folds">Their folds.</param>
    /// <param name="cut">The fit sees nothing of a p-value at or below this, but that it is so, and its sign.</param>
    /// <param name="replicates">The places of the members that come again after them, each with no signal.</param>
    public BorrowedFeatures Fit(int[] members, double[] p, Folds folds, double cut, int[] replicates)
    {
        // A null's sign is independent of its two-sided p-value, but not of a one-sided one.
        float Sign(int k) =>
            own.IsOneSided ? 1
            : own.Z[members[k]] is var z && float.IsNaN(z) ? 0
            : MathF.Sign(z);
        float Small(int k) => p[k] <= cut ? 1 : 0;
        List<BorrowedFeatures.Part> parts = [];
        void Add(Func<BorrowedColumn, float[]?> valuesOf, bool isSigned)
        {
            int[] used = Indices.Where(columns.Length, k => valuesOf(columns[k]) is not null);
            if (used.Length == 0)
                return;
            bool isTurned = isSigned && !own.IsOneSided;
            var combination = new Combination(
                [.. used.Select(k => Indices.Gather(valuesOf(columns[k])!, members))],
                Array.ConvertAll(used, k => isSigned ? columns[k].Sign : 1),
                Arrays.Of(members.Length, k => Small(k) * (isTurned ? Sign(k) : 1)),
                folds,
                isCentred: !isTurned
            );

            // In a replicate, either sign is as likely.
            float[] signs = isTurned
                ?
                [
                    .. Arrays.Of(members.Length, Sign),
                    .. replicates.Select((place, k) => k % 2 == 0 ? Sign(place) : -Sign(place)),
                ]
                : Arrays.Filled(members.Length + replicates.Length, 1f);
            parts.Add(new(combination, used, signs));
        }

        Add(column => column.Effects, isSigned: true);
        Add(column => column.Sizes, isSigned: false);
        return new([.. columns.Select(column => column.Use)], [.. parts], replicates);
    }
}
