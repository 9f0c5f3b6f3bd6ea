namespace Dart2;

/// <summary>
/// DART2 and DART keep or drop whole layers on the evidence of random draws, so a count can hang on the seed.
/// </summary>
internal static class SeedCheck
{
    // Enough to show both counts where a layer is kept about half of the time.
    private const int Seeds = 8;

    // Each further seed costs as much as the run, and nobody has asked for it. Up to here all take a second or two.
    private const int MostTests = 5000;

    public static IEnumerable<Diagnostic> Review(MethodRun run, Study study, AnalysisOptions options)
    {
        Procedure method = run.Method;
        AnalysisOptions quiet = options with { Progress = null };
        Study independent = study with { Dependence = Dependence.Independent, Noise = null };

        // The draws only take discoveries away from the higher layers.
        if (
            run.Choice.Route != Route.CalibratedScreening
            || !method.RunOn(independent, quiet with { Refine = RefineRule.Naive }).Usage.Mattered
        )
            return [];
        Diagnostic Note(string fact) =>
            Diagnostic.Note(
                "seed",
                $"{fact} Report the seed, and do not choose it by the result. {Setting.Method.To("weighted")} "
                    + "depends on none."
            ) with
            {
                Method = method,
            };
        if (study.Statistics.Tested > MostTests || study.Stratum is not null)
            return [Note($"The count of {method.Title} can change with the seed of the null draws.")];

        int CountAt(int step) =>
            method.RunOn(study, quiet with { Seed = unchecked(options.Seed + step) }).Result.RejectedCount;
        int[] counts = [run.Result.RejectedCount, .. Parallelism.Map(Seeds - 1, k => CountAt(k + 1))];
        string range = $"from {counts.Min():N0} to {counts.Max():N0} discoveries";
        return counts.Min() == counts.Max()
            ? []
            : [Note($"Over this seed and the next {Seeds - 1}, {method.Title} makes {range}.")];
    }
}
