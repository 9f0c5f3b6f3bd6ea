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

    public Covariate? Folds { get; init; }

    public TieBreaker Ties { get; init; } = TieBreaker.ByRow;

    /// <summary>A matrix that the statistics do not follow from shows only that the tests may be correlated.</summary>
    public RunContext WithoutWrongMatrix() =>
        Dependence.Draws?.Fits(Statistics) != false
            ? this
            : this with
            {
                Dependence = Dependence.Reach is double reach ? Dependence.WithinReach(reach) : Dependence.Estimated,
            };

    public bool HasTree => Plan.HasSide && Plan.Tree.LeafCount >= 2;

    /// <summary>The tests by their covariates, and then by id: an order that owes nothing to that of the rows.</summary>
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
