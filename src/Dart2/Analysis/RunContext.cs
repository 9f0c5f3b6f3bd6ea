namespace Dart2;

/// <summary>All that a procedure is given for one run.</summary>
internal sealed record RunContext(
    AnalysisPlan Plan,
    TestStatistics Statistics,
    AnalysisOptions Options,
    Dependence Dependence
)
{
    public double Alpha => Options.Alpha;

    public long? TotalTests { get; init; }

    public IReadOnlyList<Covariate> Covariates { get; init; } = [];

    public RelatedEvidence Related { get; init; } = RelatedEvidence.None;

    /// <summary>The places of the covariates that carry the tests' own noise, and have been blanked.</summary>
    public int[] Dropped { get; private init; } = [];

    /// <summary>Whether the side information is an ordering that does so.</summary>
    public bool IsOrderDropped { get; private init; }

    /// <summary>What is to be said of the evidence.</summary>
    public Diagnostic[] Remarks { get; private init; } = [];

    public Covariate? Folds { get; init; }

    public TieBreaker Ties { get; init; } = TieBreaker.ByRow;

    /// <summary>The route that was chosen. <see cref="Dependence"/> is then the record's own.</summary>
    public RunRecord Record { get; init; } = new(Route.Published, Dependence);

    /// <summary>
    /// Whether the weighted method counts what its thresholds find on null draws, which only informs.
    /// </summary>
    public bool CountsOnDraws { get; init; } = true;

    public bool HasTree => Plan.HasSide && !IsOrderDropped && Plan.Tree.LeafCount >= 2;

    /// <summary>With the related results, and without what carries the tests' own noise.</summary>
    public RunContext WithSoundEvidence(Problem problem)
    {
        Covariate[] order = Plan.Places is { Kind: PlaceKind.Rank } ranks
            ?
            [
                .. Plan.Side.Columns.Select(column =>
                    Adopt.Numbers(column.Name == "" ? "the ordering" : column.Name, ranks.Axes[0])
                ),
            ]
            : [];
        Diagnostic?[] faults = CovariateCheck.Review([.. Covariates, .. order], problem, Dependence.Draws);
        int[] dropped = Indices.Where(faults.Length, k => faults[k]?.Code == CovariateCheck.Dropped);
        var related = RelatedEvidence.Of(problem);
        return this with
        {
            Covariates =
            [
                .. Covariates.Select(
                    (covariate, k) =>
                        dropped.Contains(k) ? Adopt.Numbers(covariate.Name, new double[covariate.Count]) : covariate
                ),
            ],
            Dropped = dropped,
            IsOrderDropped = dropped.Contains(Covariates.Count),
            Related = related,
            Remarks = [.. faults.OfType<Diagnostic>(), .. related.Diagnostics],
        };
    }

    /// <summary>
    /// The tests by their covariates, and then by id: an order that owes nothing to that of the rows.
    /// </summary>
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
