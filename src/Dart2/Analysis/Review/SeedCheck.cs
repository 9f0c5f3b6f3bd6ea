namespace Dart2;

/// <summary>
/// DART2 and DART keep or drop whole layers on the evidence of random draws, so a count can hang on the seed.
/// </summary>
internal static class SeedCheck
{
    private const int Seeds = 8;

    // Each further seed costs as much as the run.
    private const int MostTests = 50_000;

    public static IEnumerable<Diagnostic> Review(
        Procedure method,
        TestResult result,
        AnalysisPlan plan,
        Problem problem,
        AnalysisOptions options
    )
    {
        AnalysisOptions quiet = options with { Progress = null };

        // The draws only take discoveries away from the higher layers.
        if (
            result.Record?.Route != Route.CalibratedScreening
            || plan.Run(
                method,
                problem,
                quiet with
                {
                    Refine = RefineRule.Naive,
                },
                Dependence.Independent
            ).Record?.UsedSideInformation != true
        )
            return [];
        string advice =
            $"Report the seed, and do not choose it by the result. {Setting.Method.To("weighted")} depends on none.";
        if (problem.Statistics.Tested > MostTests || problem.Stratum is not null)
            return
            [
                Diagnostic.Note(
                    "seed",
                    $"The count of {method.Title} can change with the seed of the null draws. {advice}"
                ) with
                {
                    Method = method,
                },
            ];

        int[] counts =
        [
            result.RejectedCount,
            .. Enumerable
                .Range(1, Seeds - 1)
                .Select(step =>
                    plan.Run(
                        method,
                        problem,
                        quiet with
                        {
                            Seed = unchecked(options.Seed + step),
                        },
                        problem.Dependence
                    ).RejectedCount
                ),
        ];
        string text =
            $"Over this seed and the next {Seeds - 1}, {method.Title} makes from {counts.Min():N0} to "
            + $"{counts.Max():N0} discoveries. {advice}";
        return counts.Min() == counts.Max() ? [] : [Diagnostic.Note("seed", text) with { Method = method }];
    }
}
