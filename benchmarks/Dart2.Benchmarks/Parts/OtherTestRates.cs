using Dart2.Simulation;

namespace Dart2.Benchmarks;

/// <summary>The false discovery rate where the test is not a plain t-test of the matrix.</summary>
internal static class OtherTestRates
{
    private const int Repetitions = 200;

    private static readonly string[] Told =
    [
        "covariate-dropped",
        "neighbours-dropped",
        "data-mismatch",
        "replicates",
        "averaged",
        "hidden-factor",
    ];

    public static string Measure(Workspace workspace)
    {
        double[][] methylation = RealDesigns.Methylation(workspace).Noise;
        (Problem, bool[]) OnMethylation(RandomStream random)
        {
            int[] samples = Indices.UpTo(methylation[0].Length);
            int[] rows = Indices.UpTo(methylation.Length);
            random.Shuffle<int>(samples);
            random.Shuffle<int>(rows);
            return OtherTests.Moderated(
                [.. rows.Take(2000).Select(row => Indices.Gather(methylation[row], samples[..8]))],
                random
            );
        }

        OtherTest[] studies =
        [
            .. OtherTests.WithCovariates,
            new("Moderated t on real methylation, 4 against 4, with the overall variance", OnMethylation),
            .. OtherTests.WithNeighbours,
        ];
        return Markdown.Table(
            ["Study", "BH", "Weighted, `--data`", "What was said"],
            studies.Select(study => workspace.Journal.Row("tests", [study.Name], () => Cells(study)))
        );
    }

    private static string[] Cells(OtherTest study)
    {
        (Score Bh, Score Weighted, string[] Codes) Run(int repetition, int _)
        {
            (Problem problem, bool[] truth) = study.Make(
                new RandomStream((long)TieBreaker.Hash(System.Text.Encoding.UTF8.GetBytes(study.Name)), repetition)
            );
            AnalysisResult result = Analysis.Compare(
                problem,
                [Procedures.Bh, Procedures.Weighted],
                new() { Draws = 1 }
            );
            return (
                Score.Of(result.Findings[0].Result, truth),
                Score.Of(result.Findings[1].Result, truth),
                [.. result.Diagnostics.Select(one => one.Code).Intersect(Told)]
            );
        }

        var runs = Parallelism.MapRanges(Repetitions, Run, 1);
        string Rates(IEnumerable<Score> scores) =>
            Markdown.Rates(
                (Estimate.Of(scores.Select(score => score.Fdp)), Estimate.Of(scores.Select(score => score.Sensitivity)))
            );
        return
        [
            Rates(runs.Select(run => run.Bh)),
            Rates(runs.Select(run => run.Weighted)),
            string.Join(
                ", ",
                runs.SelectMany(run => run.Codes).CountBy(code => code).Select(code => $"`{code.Key}` in {code.Value}")
            ),
        ];
    }
}
