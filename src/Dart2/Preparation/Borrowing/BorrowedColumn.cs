namespace Dart2;

/// <summary>One related result, with the tests' own noise taken out and its scores shrunk.</summary>
/// <param name="Use">What is known of it before any fit.</param>
internal sealed record BorrowedColumn(RelatedUse Use)
{
    // Above this the two results are the same test, and their difference is only that of two programs.
    private const double MostCorrelation = 0.95;

    // Another study of the same contrast can agree with the matrix too, but less well than the matrix's own tests.
    private const double LeastAgreement = 0.8;

    /// <summary>Each test's estimated effect in it. Null if either side has no signs.</summary>
    public float[]? Effects { get; private init; }

    /// <summary>The size of that effect. Null unless the overlap is known.</summary>
    public float[]? Sizes { get; private init; }

    /// <summary>The sign that its coefficient must have, or 0 if the data may choose.</summary>
    public int Sign { get; private init; }

    public Diagnostic? Diagnostic { get; private init; }

    /// <summary>Takes the first row that fits of the table of overlaps in docs/borrowing.md.</summary>
    public static BorrowedColumn Of(StudyScores own, Source source, bool hasNoOverlap)
    {
        StudyScores other = source.Study;
        float[] scores = source.Scores();
        int matched = Indices.Count(scores.Length, i => !float.IsNaN(scores[i] + own.Z[i]));
        BorrowedColumn With(Overlap overlap) =>
            new(new RelatedUse(source.Name, matched, overlap, EvidenceUse.NoEffect));

        if (own.Rows is { } ours && other is { IsFiltered: false, Rows: { Directions.Length: 1 } theirs })
        {
            bool sharesSamples = ours.Matrix.Space == theirs.Matrix.Space;
            if (sharesSamples && theirs.Agreement >= LeastAgreement && !MatrixScores.AreAlike(ours, theirs))
                return With(Overlap.Design)
                    .Shrunk(MatrixScores.WithoutTested(ours, theirs, source.Places), own.HasSigns)
                    .Overruling(hasNoOverlap, "samples");
            if (!sharesSamples && ours.Units is not null && theirs.Units is not null)
            {
                if (ours.Units.Intersect(theirs.Units).Any())
                    return With(Overlap.Subjects)
                        .Shrunk(MatrixScores.GivenOwnRow(ours, theirs, source.Places), own.HasSigns)
                        .Overruling(hasNoOverlap, "individuals");
                hasNoOverlap |= !ours
                    .Units.Select(TestedRows.SubjectOf)
                    .Intersect(theirs.Units.Select(TestedRows.SubjectOf))
                    .Any();
            }
        }

        if (!hasNoOverlap)
            return With(Overlap.Estimated).Decorrelated(own, source, scores);
        return CanBeEstimated(own, other) && NoiseCorrelation.IsPlainlyShared(own.Z, scores)
            ? With(Overlap.Estimated).Decorrelated(own, source, scores).AfterAll()
            : With(Overlap.None).Independent(own, other, scores);
    }

    /// <summary>With its overlap estimated, if that was taken as none.</summary>
    public BorrowedColumn Doubted(StudyScores own, Source source) =>
        Use.Overlap == Overlap.None && CanBeEstimated(own, source.Study) ? Of(own, source, hasNoOverlap: false) : this;

    public BorrowedColumn BySizeIfKnown() => Sizes is null ? this : this with { Effects = null };

    public BorrowedColumn Dropped(string cause) =>
        new(Use with { Use = EvidenceUse.Dropped })
        {
            Diagnostic = Diagnostic.Warning("related-dropped", $"{Name} was not used: {cause}"),
        };

    private static bool CanBeEstimated(StudyScores own, StudyScores other) =>
        own.HasSigns && other is { HasSigns: true, IsFiltered: false };

    private string Name => InputException.Quote(Use.Name);

    private BorrowedColumn Shrunk(float[] scores, bool hasSigns) =>
        hasSigns
            ? this with
            {
                Effects = Shrinkage.Of(scores, keepsSigns: true),
            }
            : this with
            {
                Sizes = Shrinkage.Of(scores, keepsSigns: false),
            };

    private BorrowedColumn Overruling(bool hasNoOverlap, string shared) =>
        !hasNoOverlap
            ? this
            : this with
            {
                Diagnostic = Diagnostic.Warning(
                    "overlap-overruled",
                    $"{Setting.Design} shows that {Name} shares {shared} with these tests. That was allowed for, "
                        + $"in spite of {Setting.NoOverlap}."
                ),
            };

    private BorrowedColumn Independent(StudyScores own, StudyScores other, float[] scores)
    {
        bool hasSigns = own.HasSigns && other.HasSigns;
        if (other.IsFiltered)
            return this with
            {
                Effects = hasSigns
                    ? Array.ConvertAll(scores, score => float.IsNaN(score) ? 0f : MathF.Sign(score))
                    : null,
                Sizes = Array.ConvertAll(scores, score => float.IsNaN(score) ? 0f : 1),
                Diagnostic = Diagnostic.Note(
                    "related-filtered",
                    $"{Name} holds only its top hits, so the evidence is only which tests it lists, and in which "
                        + "direction."
                ),
            };

        // Sizes serve where the directions differ from test to test, as they do for two traits.
        return this with
        {
            Effects = hasSigns ? Shrinkage.Of(scores, keepsSigns: true) : null,
            Sizes = Shrinkage.Of(scores, keepsSigns: false),
        };
    }

    // Separate samples with a batch effect in the same features look so too, and the same allowance serves for both.
    private BorrowedColumn AfterAll() =>
        this with
        {
            Diagnostic = Diagnostic
                ?? Diagnostic.Note(
                    "overlap",
                    $"The scores of {Name} follow these closely, as they do with shared samples or "
                        + "with batch effects in the same features. So the overlap was estimated and "
                        + "allowed for, and not taken as none."
                ),
        };

    /// <summary>s = (z' - v z) / sqrt(1 - v^2), for one estimated correlation v.</summary>
    private BorrowedColumn Decorrelated(StudyScores own, Source source, float[] scores)
    {
        StudyScores other = source.Study;
        string ifApart = $"If it shares no samples with them, say {Setting.NoOverlap}.";
        if (other.IsFiltered)
            return Dropped(
                "it holds only its top hits, so its overlap with these tests cannot be estimated. Give its "
                    + $"whole table. {ifApart}"
            );
        if (
            own.IsJoint
            || other.IsJoint
            || (own.HasSigns && other.HasSigns && NoiseCorrelation.IsNested(own.Z, scores))
        )
            return Dropped(
                "one of the two tests several effects at once, as an F test or a "
                    + "likelihood ratio test does. Such a test has no "
                    + "sign, and may hold the other."
            );
        if (!own.HasSigns || !other.HasSigns)
            return Dropped(
                "its overlap with these tests cannot be estimated unless both have signs. Give both a column of "
                    + $"effects ({Setting.Effect}), unless it is an F test or a likelihood ratio test. {ifApart}"
            );
        if (NoiseCorrelation.Estimate(own.Z, scores) is not double v)
            return Dropped($"too few tests match for its overlap with them to be estimated. {ifApart}");
        if (Math.Abs(v) > MostCorrelation)
            return Dropped("it is the same test of the same samples.");
        if (NoiseCorrelation.ShareTheirSigns(own.Z, scores))
            return Dropped("its effects have the very signs of these, so one of the two tests holds the other.");
        if (NoiseCorrelation.IsPooled(own, source, scores, v))
            return Dropped(
                "it seems to be a meta-analysis that holds this study, whose part in it differs from test to test. "
                    + $"Give one that leaves this study out, with {Setting.NoOverlap}."
            );

        // Shared effects make v too large. That is safe only if the coefficient has the sign of those effects.
        float scale = (float)(1 / Math.Sqrt(1 - v * v));
        return Shrunk(Arrays.Of(scores.Length, i => scale * (scores[i] - (float)v * own.Z[i])), hasSigns: true) with
        {
            Sign = NoiseCorrelation.SignOfEffects(own.Z, scores, v),
        };
    }
}
