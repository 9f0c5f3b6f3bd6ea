namespace Dart2;

/// <summary>All that is known before testing.</summary>
/// <param name="Statistics">One statistic for each hypothesis.</param>
/// <param name="Side">Which hypotheses are near each other. BH and BY need none.</param>
public sealed record Problem(TestStatistics Statistics, SideInformation? Side = null)
{
    /// <summary>What is known about the correlation between the tests.</summary>
    public Dependence Dependence { get; init; } = Dependence.Unknown;

    /// <summary>The image that the hypotheses are voxels of, if they are.</summary>
    public VoxelGrid? Image { get; init; }

    /// <summary>The meshes that the hypotheses are vertices of, if they are.</summary>
    public IReadOnlyList<Surface> Surfaces { get; init; } = [];

    /// <summary>Whether it is a brain map, whose noise is smooth.</summary>
    internal bool IsMap => Image is not null || Surfaces.Count > 0;

    /// <summary>Whether its clusters have one sign, and are worth telling by their size.</summary>
    internal bool IsField => IsMap || Side is { IsArray: true };

    /// <summary>Each test's signed effect, such as its log fold change. It gives a discovery its direction.</summary>
    public Covariate? Effect { get; init; }

    /// <summary>The category that this problem is the rows of, if it is one of several.</summary>
    internal string? Stratum { get; init; }

    /// <summary>Whether it is one of many small strata, in which a cliff is put down to chance.</summary>
    internal bool IsCliffExcused { get; init; }

    internal bool HasSideInformation => Side is not null || NeedsWeights;

    /// <summary>Whether it has evidence that only the weighted method can use.</summary>
    internal bool NeedsWeights => Covariates.Count > 0 || Borrowing is not null;

    /// <summary>Other results for the same hypotheses, for the weighted method.</summary>
    public Borrowing? Borrowing { get; init; }

    /// <summary>Further things that are known of each test, for the weighted method.</summary>
    public IReadOnlyList<Covariate> Covariates { get; init; } = [];

    /// <summary>
    /// Categories that are kept together when the weights are learnt. By default the ids or the chromosomes make the
    /// folds.
    /// </summary>
    public Covariate? Folds { get; init; }

    /// <summary>
    /// The hypotheses' ids, which deal tests with equal covariates into folds. Without them the row's number does.
    /// </summary>
    public TieBreaker Ties { get; init; } = TieBreaker.ByRow;

    /// <summary>How many tests were run, if only the smallest p-values are given. For BH and BY.</summary>
    public long? TotalTests { get; init; }

    /// <summary>A column whose categories are to be analysed apart.</summary>
    public Strata? By { get; init; }

    /// <summary>What a reader had to say about the input. The result repeats it.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; init; } = [];

    /// <summary>The problem of these rows alone, in memory that is in proportion to their number.</summary>
    internal Problem Among(int[] rows) =>
        this with
        {
            Statistics = Statistics.Among(rows),
            Side = Side?.Among(rows),
            Dependence = Dependence.Draws is { } draws
                ? Dependence.FromDraws(draws.Among(rows), Dependence.Reach)
                : Dependence,
            Image = Image is null ? null : Image with { Voxels = Indices.Gather(Image.Voxels, rows) },
            Covariates = [.. Covariates.Select(covariate => covariate.Among(rows))],
            Effect = Effect?.Among(rows),
            Borrowing = Borrowing?.Among(rows),
            Folds = Folds?.Among(rows),
            Ties = Ties.Among(rows),
            By = null,
        };
}
