namespace Dart2.Benchmarks;

/// <summary>A problem, and which of its tests are real.</summary>
internal sealed record Planted(Problem Problem, bool[] Truth)
{
    public Procedure Method { get; init; } = Procedures.Weighted;

    /// <summary>The first set of tests, with the others as related results.</summary>
    public static Planted Borrowing((double P, double Effect)[][] tests, bool[] truth, bool hasNoOverlap = false)
    {
        TestStatistics PValues(int k) => TestStatistics.FromPValues(Array.ConvertAll(tests[k], test => test.P));
        Covariate Effects(int k) => Covariate.FromNumbers("effect", Array.ConvertAll(tests[k], test => test.Effect));
        RelatedResult[] related =
        [
            .. Enumerable
                .Range(1, tests.Length - 1)
                .Select(k => new RelatedResult($"c{k}", PValues(k)) { Effect = Effects(k) }),
        ];
        return new(
            new(PValues(0))
            {
                Effect = Effects(0),
                Borrowing = new() { Related = related, HasNoOverlap = hasNoOverlap },
            },
            truth
        );
    }

    public Planted With(Dependence dependence) => this with { Problem = Problem with { Dependence = dependence } };

    // As one stratum of many, it skips the null draws that decide nothing.
    public AnalysisResult Run() => Analysis.Run(Problem with { Stratum = "" }, new() { Method = Method });
}
