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

    public Covariate? Folds { get; init; }

    public TieBreaker Ties { get; init; } = TieBreaker.ByRow;

    /// <summary>The route that was chosen. <see cref="Dependence"/> is then the record's own.</summary>
    public RunRecord Record { get; init; } = new(Route.Published, Dependence);

    /// <summary>
    /// Whether the weighted method counts what its thresholds find on null draws, which only informs.
    /// </summary>
    public bool CountsOnDraws { get; init; } = true;

    public bool HasTree => Plan.HasSide && Plan.Tree.LeafCount >= 2;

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
