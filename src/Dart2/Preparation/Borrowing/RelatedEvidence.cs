namespace Dart2;

/// <summary>What the related results say of each test, as features for the learner (docs/borrowing.md).</summary>
/// <param name="Own">The tests' own scores.</param>
/// <param name="Columns">One for each result, in the order of their names.</param>
internal sealed record RelatedEvidence(StudyScores Own, BorrowedColumn[] Columns)
{
    public static RelatedEvidence None { get; } = new(new([], false, false), []);

    public bool IsUsable => Columns.Any(column => column.Use.Use != EvidenceUse.Dropped);

    /// <summary>
    /// With sizes in place of effects, wherever there are both and the tests are two-sided. No test's own sign is then
    /// read, as the proof needs.
    /// </summary>
    public RelatedEvidence WithoutOwnSigns() =>
        Own.IsOneSided ? this : this with { Columns = Array.ConvertAll(Columns, column => column.BySizeIfKnown()) };

    public static RelatedEvidence Of(
        TestStatistics statistics,
        Covariate? effect,
        MatrixFit? fit,
        Borrowing? borrowing,
        Siblings? siblings
    )
    {
        if (borrowing is null)
            return None;
        StudyScores own = siblings?.Own ?? StudyScores.Of(statistics, effect, fit?.Rows);
        Source Matched(RelatedResult related)
        {
            TestStatistics theirs = related.Statistics.Only(Indices.Where(statistics.Count, statistics.IsTested));
            TestedRows? rows = fit?.Matrix.Fit(theirs).Rows;

            // A result that is said to be of other samples takes nothing from the matrix, unless that belies it.
            StudyScores scores = StudyScores.Of(theirs, related.Effect, borrowing.HasNoOverlap ? null : rows);
            return new(related.Name, scores with { Rows = rows }, Indices.UpTo(statistics.Count));
        }

        // Sums are then taken in one order, however the results were listed.
        Source[] sources =
        [
            .. borrowing
                .Related.Select(Matched)
                .Concat(siblings?.Others ?? [])
                .OrderBy(source => source.Name, StringComparer.Ordinal),
        ];
        BorrowedColumn[] columns = Parallelism.Map(sources.Length, k =>
            BorrowedColumn.Of(own, sources[k], borrowing.HasNoOverlap)
        );

        // A mild overlap goes unseen, so one that is plain casts doubt on the rest.
        if (borrowing.HasNoOverlap && columns.Any(column => column.Use.Overlap == Overlap.Estimated))
            columns = [.. columns.Zip(sources, (column, source) => column.Doubted(own, source))];
        return new(own, Spanning.LeftOut(own, sources, columns));
    }
}
