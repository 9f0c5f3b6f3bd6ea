using Dart2.IO;
using Dart2.Simulation;

namespace Dart2.Benchmarks;

/// <summary>Borrowing on real studies, and beside its peers.</summary>
internal static class BorrowingStudies
{
    private const int Splits = 20;
    private const int YeastDraws = 10;

    // mashr is slow.
    private const int PeerRepetitions = 6;

    public static string Counts(Workspace workspace)
    {
        RunLimma(workspace);
        DatasetRequest motrpac = Motrpac(workspace, "motrpac", workspace.PublicData("matrices/motrpac_samples.tsv"));
        DatasetRequest colorectal = Study(workspace, "colorectal", Table(workspace, "colorectal.logs")) with
        {
            By = "study",
        };
        DatasetRequest Yeast(int draw) =>
            Study(workspace, $"yeast{draw}a", workspace.PublicData("matrices/yeast_counts.tsv.gz"));
        string[] Row(
            string name,
            params (DatasetRequest Alone, Func<DatasetRequest, DatasetRequest> Borrowing)[] studies
        )
        {
            AnalysisResult[] alone = [.. studies.Select(study => Run(study.Alone))];
            int borrowing = studies.Sum(study => Run(study.Borrowing(study.Alone)).RejectedCount);
            return
            [
                name,
                $"{alone.Sum(result => result.BhRejectedCount):N0}",
                $"{alone.Sum(result => result.RejectedCount):N0}",
                $"{borrowing:N0}",
                $"{(double)borrowing / alone.Sum(result => result.RejectedCount):0.00}",
            ];
        }

        (DatasetRequest, Func<DatasetRequest, DatasetRequest>)[] Yeasts(bool isKnown) =>
            [
                .. Enumerable
                    .Range(1, YeastDraws)
                    .Select(draw =>
                        (
                            Yeast(draw),
                            (Func<DatasetRequest, DatasetRequest>)(
                                request =>
                                    request with
                                    {
                                        Related = [Table(workspace, $"yeast{draw}b")],
                                        HasNoOverlap = isKnown,
                                    }
                            )
                        )
                    ),
            ];
        return Markdown.Table(
            ["Study", "BH", "Mean as covariate", "With borrowing too", "Ratio"],
            [
                Row("Rats: 12 contrasts, `--subject`", (motrpac, request => request with { Borrow = true })),
                Row(
                    "The same without `--subject`",
                    (motrpac, request => request with { Borrow = true, Subject = null, Terms = ["sex", "weeks"] })
                ),
                Row("Yeast: 3 against 3 beside another such study, `--no-overlap`, 10 draws", Yeasts(isKnown: true)),
                Row("The same without `--no-overlap`", Yeasts(isKnown: false)),
                Row(
                    "Colorectal cancer: five cohorts, `--no-overlap`",
                    (colorectal, request => request with { Borrow = true, HasNoOverlap = true })
                ),
            ]
        );
    }

    /// <summary>How often the extra discoveries keep their sign in rats that had no part in finding them.</summary>
    public static string Replication(Workspace workspace)
    {
        RunLimma(workspace);
        (int Count, double Kept)[] Split(int number)
        {
            DatasetRequest request = Motrpac(workspace, $"split{number}", Table(workspace, $"split{number}.samples"));
            using Dataset data = Dataset.Read(request with { Borrow = true });
            using Dataset heldOut = Dataset.Read(
                request with
                {
                    Data = null,
                    Design = null,
                    Subject = null,
                    Effect = "held_out",
                }
            );
            Problem problem = data.Problem;
            TestResult alone = Run(request).Main.Result;
            TestResult borrowed = Analysis.Run(problem).Main.Result;
            IEnumerable<int> byP = problem
                .By!.Rows(problem.Statistics)
                .SelectMany(rows => rows.OrderBy(problem.Statistics.PValue).Take(rows.Count(borrowed.IsRejected)));
            (int, double) Kept(int[] tests) =>
                (
                    tests.Length,
                    (double)tests.Count(i => problem.Effect!.Numbers![i] * heldOut.Problem.Effect!.Numbers![i] > 0)
                        / tests.Length
                );
            return
            [
                Kept([.. alone.Discoveries]),
                Kept([.. borrowed.Discoveries.Except(alone.Discoveries)]),
                Kept([.. byP.Except(alone.Discoveries)]),
            ];
        }

        var splits = Enumerable.Range(1, Splits).Select(Split).ToArray();
        string[] names =
        [
            "The list without borrowing",
            "What borrowing adds to it",
            "What an equally long list by p-value adds to it",
        ];
        return Markdown.Table(
            ["Tests", "Mean number", "Share that keep their sign", "Splits in which that beats the last row"],
            names.Select(
                (name, k) =>
                    (string[])
                        [
                            name,
                            $"{splits.Average(split => split[k].Count):N0}",
                            Estimate.Of(splits.Select(split => split[k].Kept)) is var share
                                ? $"{share.Mean:.000}±{share.StandardError:.000}"
                                : "",
                            k == 2 ? "" : $"{splits.Count(split => split[k].Kept > split[2].Kept)} of {Splits}",
                        ]
            )
        );
    }

    public static string BesidePeers(Workspace workspace)
    {
        RunLimma(workspace);
        DatasetRequest request = Motrpac(workspace, "motrpac", workspace.PublicData("matrices/motrpac_samples.tsv"));
        using Dataset real = Dataset.Read(request with { Borrow = true });
        string realScores = Scores(workspace, "real", real.Problem);
        SeveralContrasts design = BorrowingRates.Motrpac(workspace);
        SharedSignal[] signals = [SharedSignal.Half, SharedSignal.None];
        string Rates(SharedSignal signal, Func<int, Problem, IEnumerable<int>> finds)
        {
            (double Fdp, double Sensitivity) One(int repetition)
            {
                (Problem problem, bool[] truth) = design.Make(signal, repetition);
                int[] found = [.. finds(repetition, problem).Where(i => i < truth.Length)];
                return (
                    found.Count(i => !truth[i]) / Math.Max(1.0, found.Length),
                    (double)found.Count(i => truth[i]) / truth.Count(true)
                );
            }

            var scores = Enumerable.Range(0, PeerRepetitions).Select(One).ToArray();
            return Markdown.Rates(
                (Estimate.Of(scores.Select(one => one.Fdp)), Estimate.Of(scores.Select(one => one.Sensitivity)))
            );
        }

        string[] Peer(string name, string peer)
        {
            (double seconds, int[] found) = RunPeer(workspace, peer, realScores);
            return
            [
                name,
                $"{found.Length:N0}",
                $"{seconds:0.0} s",
                .. signals.Select(signal =>
                    peer == "ihw-mean"
                        ? ""
                        : Rates(signal, (repetition, problem) =>
                            RunPeer(workspace, peer, Scores(workspace, $"{signal.Name}{repetition}", problem)).Found
                        )
                ),
            ];
        }

        string[] Ours(string name, Procedure method)
        {
            Borrowing? borrowing = method == Procedures.Bh ? null : new() { AmongStrata = true };
            TestResult Result(Problem problem) =>
                Analysis
                    .Run(
                        problem with
                        {
                            Borrowing = borrowing,
                            Covariates = borrowing is null ? [] : problem.Covariates,
                        },
                        new() { Method = method }
                    )
                    .Main.Result;
            string[] options = borrowing is null
                ? ["--method", "bh"]
                :
                [
                    "--borrow",
                    "--covariates",
                    "AveExpr",
                    "--data",
                    request.Data!,
                    "--design",
                    request.Design!,
                    "--subject",
                    "animal",
                ];
            Cost cost = Cost.Medians(
                5,
                workspace.Scratch("out.tsv"),
                [
                    workspace.Native,
                    "test",
                    request.Path,
                    "--by",
                    request.By!,
                    .. options,
                    "--out",
                    workspace.Scratch("out.tsv"),
                ]
            )[0];
            return
            [
                name,
                $"{Result(real.Problem).RejectedCount:N0}",
                cost.Time,
                .. signals.Select(signal => Rates(signal, (_, problem) => Result(problem).Discoveries)),
            ];
        }

        return Markdown.Timed(
            ["Method", "Found in the rats", "Time", .. signals.Select(signal => $"Planted: {signal.Name}")],
            [
                Peer("mashr", "mashr"),
                Peer("IHW, with the mean", "ihw-mean"),
                Peer("IHW, with the other contrasts", "ihw"),
                Ours("BH", Procedures.Bh),
                Ours("dart2 `--borrow`", Procedures.Weighted),
            ]
        );
    }

    private static (double Seconds, int[] Found) RunPeer(Workspace workspace, string peer, string scores)
    {
        string rscript = (peer == "mashr" ? Environment.GetEnvironmentVariable("MASHR_RSCRIPT") : null) ?? "Rscript";
        Cost.Once([rscript, workspace.Peer("sharing.R"), peer, scores]);
        string[] lines = File.ReadAllLines($"{scores}.{peer}");
        return (double.Parse(lines[0]), Indices.Where(lines.Length - 1, i => lines[i + 1] == "1"));
    }

    /// <summary>A table with a column of scores for each contrast, and one for each contrast's covariate.</summary>
    private static string Scores(Workspace workspace, string name, Problem problem) =>
        workspace.Input($"contrasts/scores-{name}.tsv", (writer, _) =>
        {
            int[][] strata = problem.By!.Rows(problem.Statistics);
            float[] z = StudyScores.Of(problem.Statistics, problem.Effect, null).Z;
            writer.WriteLine(string.Join('\t', strata.Select((_, k) => $"z{k}\tmean{k}")));
            for (int gene = 0; gene < strata[0].Length; gene++)
                writer.WriteLine(
                    string.Join(
                        '\t',
                        strata.Select(rows =>
                            $"{z[rows[gene]]}\t{(problem.Covariates is [var mean] ? mean.Numbers![rows[gene]] : 0)}"
                        )
                    )
                );
        });

    private static AnalysisResult Run(DatasetRequest request)
    {
        using Dataset data = Dataset.Read(request);
        return Analysis.Run(data.Problem);
    }

    private static string Table(Workspace workspace, string name) => workspace.Scratch($"contrasts/{name}.tsv");

    private static DatasetRequest Study(Workspace workspace, string name, string data) =>
        new(Table(workspace, name))
        {
            Covariates = ["AveExpr"],
            Data = data,
            Design = Table(workspace, $"{name}.samples"),
        };

    private static DatasetRequest Motrpac(Workspace workspace, string name, string design) =>
        Study(workspace, name, workspace.PublicData("matrices/motrpac.tsv.gz")) with
        {
            Design = design,
            By = "tissue,contrast",
            Subject = "animal",
        };

    private static void RunLimma(Workspace workspace) =>
        Cost.Once([
            "Rscript",
            workspace.Peer("contrasts.R"),
            Path.GetDirectoryName(workspace.PublicData("matrices/motrpac.tsv.gz"))!,
            Directory.CreateDirectory(workspace.Scratch("contrasts")).FullName,
        ]);
}
