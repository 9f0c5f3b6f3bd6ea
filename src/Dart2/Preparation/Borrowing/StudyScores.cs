namespace Dart2;

/// <summary>One set of results, as borrowing sees it.</summary>
/// <param name="Z">Each test's normal score, with NaN for missing. Without signs it is the score's size.</param>
/// <param name="HasSigns">Whether the scores have a direction.</param>
/// <param name="IsOneSided">Whether only high scores count, so that a sign says how small the p-value is.</param>
internal sealed record StudyScores(float[] Z, bool HasSigns, bool IsOneSided)
{
    // Beyond this every score means the same, and an outlier could decide a sum.
    public const float Largest = 12;

    // Nearer to zero, the rounding of a p-value hides the score's size.
    private const float LeastForError = 0.02f;

    /// <summary>Its rows in the matrix, if they reproduce its statistics.</summary>
    public TestedRows? Rows { get; init; }

    /// <summary>The effects as they were given, in their own units.</summary>
    public double[]? Effects { get; init; }

    /// <summary>Whether the matrix shows it to be an F test or the like, which has no sign.</summary>
    public bool IsJoint => Rows is { Directions.Length: > 1 };

    /// <summary>Whether it holds only its top hits.</summary>
    public bool IsFiltered { get; init; }

    public static StudyScores Of(TestStatistics statistics, Covariate? effect, TestedRows? rows)
    {
        Func<int, double>? direction =
            rows is { Directions.Length: > 1 } ? null
            : effect?.Numbers is { } effects ? i => effects[i]
            : rows?.Effects is [var along] ? i => along[i]
            : null;
        bool isOneSided = statistics.IsSigned
            ? statistics.Tail != Tail.Both
            : rows?.AreOneSided == true || (direction is not null && LooksOneSided(statistics, direction));

        double Size(int i) => OwnScores.SizeOf(statistics.P[i]);
        double Score(int i) =>
            statistics.IsSigned || isOneSided ? statistics.Z[i]
            : direction is null ? Size(i)
            : double.IsNaN(direction(i)) ? double.NaN
            : Math.Sign(direction(i)) * Size(i);
        float[] z = Arrays.Of(statistics.Count, i =>
            statistics.IsTested(i) ? (float)Math.Clamp(Score(i), -Largest, Largest) : float.NaN
        );
        return new(z, statistics.IsSigned || isOneSided || direction is not null, isOneSided)
        {
            Rows = rows,
            Effects = effect?.Numbers,
            IsFiltered = Checks.LooksFiltered(statistics),
        };
    }

    /// <summary>The standard error that a test's effect and score imply. NaN where they do not show it.</summary>
    public double ErrorOf(int test) =>
        Effects is not null && Math.Abs(Z[test]) is > LeastForError and < Largest
            ? Math.Abs(Effects[test] / Z[test])
            : double.NaN;

    /// <summary>One-sided p-values pass one half just where the effect changes its sign.</summary>
    private static bool LooksOneSided(TestStatistics statistics, Func<int, double> direction)
    {
        double MeanSign(Func<double, bool> isIn) =>
            Indices
                .Where(statistics.Count, i => isIn(statistics.P[i]) && !double.IsNaN(direction(i)))
                .Select(i => Math.Sign(direction(i)))
                .DefaultIfEmpty()
                .Average();
        return MeanSign(p => p < 0.5) * MeanSign(p => p > 0.5) < -0.5;
    }
}

/// <summary>Another study, matched to the tests.</summary>
/// <param name="Name">What summaries call it.</param>
/// <param name="Study">Its results, in its own order.</param>
/// <param name="Places">Each test's place among those, or -1.</param>
internal sealed record Source(string Name, StudyScores Study, int[] Places)
{
    /// <summary>For each test, whether the two count opposite alleles.</summary>
    public Func<int, bool> IsReversed { get; init; } = _ => false;

    /// <summary>Its score for each of the tests.</summary>
    public float[] Scores() => Arrays.Of(Places.Length, ScoreOf);

    public float ScoreOf(int test) =>
        Places[test] < 0 ? float.NaN
        : Study.HasSigns && IsReversed(test) ? -Study.Z[Places[test]]
        : Study.Z[Places[test]];
}
