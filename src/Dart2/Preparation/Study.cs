namespace Dart2;

/// <summary>A piece of evidence, as the checks left it.</summary>
/// <param name="Evidence">What the user gave.</param>
/// <param name="IsSound">False if it carries the tests' own noise, or was not checked. No method then sees it.</param>
/// <param name="Warning">Why it is not sound, or why it may not be.</param>
internal sealed record Checked<T>(T Evidence, bool IsSound = true, Diagnostic? Warning = null)
{
    /// <summary>
    /// The only doubt is that it seems to be another test's result, which may well be of other samples.
    /// </summary>
    public bool LooksLikeResult { get; init; }
}

/// <summary>
/// One set of tests, with all that is settled before a method runs: what was tested, which evidence is sound, and how
/// the tests depend on each other. <see cref="Prepare"/> makes it, and nothing changes it.
/// </summary>
internal sealed record Study(TestStatistics Statistics)
{
    public Covariate? Effect { get; init; }

    public TieBreaker Ties { get; init; } = TieBreaker.ByRow;

    public long? TotalTests { get; init; }

    public Covariate? Folds { get; init; }

    /// <summary>Null if all the tests are analysed together.</summary>
    public string? Stratum { get; init; }

    /// <summary>What was given, or else what is assumed.</summary>
    public Dependence Dependence { get; init; } = Dependence.Unknown;

    /// <summary>The model that the matrix was read with, if one was given.</summary>
    public TestedModel? Model { get; init; }

    /// <summary>The fitted matrix with its verdict, or the user's own draws.</summary>
    public NoiseModel? Noise { get; init; }

    public Checked<Geometry>? GivenSide { get; init; }

    public IReadOnlyList<Checked<Covariate>> GivenCovariates { get; init; } = [];

    public RelatedEvidence Related { get; init; } = RelatedEvidence.None;

    /// <summary>The side information, if it is sound.</summary>
    public Geometry? Side => GivenSide is { IsSound: true } side ? side.Evidence : null;

    /// <summary>
    /// The covariates that are sound, by name, so that the order in which they were listed changes nothing.
    /// </summary>
    public Covariate[] Covariates =>
        [
            .. GivenCovariates
                .Where(one => one.IsSound)
                .Select(one => one.Evidence)
                .OrderBy(one => one.Name, StringComparer.Ordinal),
        ];

    /// <summary>The tree, if it is sound and joins any tests.</summary>
    public AggregationTree? Tree => Side?.Tree is { LeafCount: >= 2 } tree ? tree : null;

    public Places? Places => Side?.Side.Places;

    /// <summary>The tests by their covariates, and then by id: an order that owes nothing to the rows'.</summary>
    public int[] ByCovariates()
    {
        int[] members = Indices.Where(Statistics.Count, Statistics.IsTested);
        static Func<int, ulong> KeyOf(Covariate covariate) =>
            covariate.Numbers is { } numbers
                ? i => double.IsNaN(numbers[i]) ? 0 : KeySort.Key(numbers[i])
                : i => (uint)covariate.Codes![i];
        Ties.Sort(members, Covariates.Select(KeyOf));
        return members;
    }
}
