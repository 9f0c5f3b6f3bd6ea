using Dart2.Simulation;

namespace Dart2.Benchmarks;

/// <summary>The error rates of studies in which the evidence could hold the tests' own noise.</summary>
internal static class OwnNoiseRates
{
    private const int Repetitions = 200;
    private const int Features = 2000;

    // A list with more than this share false misleads its reader.
    private const double Bad = 0.2;

    public static string Table(Workspace workspace) =>
        Markdown.Table(
            ["Study", "Effects", "BH", "dart2", "Lists over a fifth false: BH", "dart2", "Evidence left out"],
            from design in OwnNoiseStudies.All(Thinned(BorrowingRates.Motrpac(workspace).Parts[0]))
            from signal in (SharedSignal[])[SharedSignal.None, SharedSignal.Half]
            select workspace.Journal.Row("own-noise", [design.Name, signal.Name], () =>
                Cells(design.Name, design.Make, signal)
            )
        );

    private static double[][] Thinned(double[][] rows) =>
        [.. Enumerable.Range(0, Features).Select(k => rows[k * rows.Length / Features])];

    private static string[] Cells(string name, OwnNoiseStudies.Design make, SharedSignal signal)
    {
        long seed = (long)TieBreaker.Hash(System.Text.Encoding.UTF8.GetBytes(name + signal.Name));
        (Score Bh, Score Ours, bool LeftOut) Once(int repetition, int _)
        {
            Planted study = make(signal, new RandomStream(seed, repetition));
            AnalysisResult result = study.Run();
            TestResult bh = Procedures.Bh.RunOn(new(study.Problem.Statistics), new()).Result;
            bool leftOut = result.Diagnostics.Any(one => one.Code is "related-dropped" or "covariate-dropped");
            return (Score.Of(bh, study.Truth), Score.Of(result.Main.Result, study.Truth), leftOut);
        }
        var runs = Parallelism.MapRanges(Repetitions, Once, 1);
        Score[][] scores = [Array.ConvertAll(runs, run => run.Bh), Array.ConvertAll(runs, run => run.Ours)];
        static string Rates(Score[] all) =>
            Markdown.Rates((Estimate.Of(all.Select(one => one.Fdp)), Estimate.Of(all.Select(one => one.Sensitivity))));
        static string Share(int count) => $"{100.0 * count / Repetitions:0.#}%";
        return
        [
            .. scores.Select(Rates),
            .. scores.Select(all => Share(all.Count(one => one.Fdp > Bad))),
            Share(runs.Count(run => run.LeftOut)),
        ];
    }
}
