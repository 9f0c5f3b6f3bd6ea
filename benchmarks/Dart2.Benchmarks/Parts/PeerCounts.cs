using Dart2.IO;
using Dart2.Simulation;

namespace Dart2.Benchmarks;

/// <summary>The weighted method beside what a user of DESeq2 would otherwise run.</summary>
internal static class PeerCounts
{
    private static readonly double[] Alphas = [0.1, 0.05, 0.01, 0.001];
    private static readonly string[] Peers = ["DESeq2", "IHW", "IHW_null_proportion", "qvalue", "qvalue_filtered"];
    private static readonly string[] Header =
    [
        "alpha",
        "BH",
        "DESeq2",
        "IHW",
        "IHW, `null_proportion`",
        "qvalue",
        "qvalue, filtered",
        "`--covariates`",
        "Side information",
    ];

    public static string OnStudies(Workspace workspace)
    {
        PublicStudies.RunDeseq2(workspace);
        using Dataset map = Dataset.Read(PublicStudies.Emoreg(workspace));
        QValueResult[] onMap = [Run(map, Procedures.Bh), Run(map, Procedures.Weighted)];
        string Count(int method, double alpha) => $"{onMap[method].QValues.Count(q => q <= alpha):N0}";
        return Markdown.Table(
            ["Study", .. Header],
            [
                .. from study in (string[])
                    [
                        "airway",
                        "pasilla",
                        "yeast3",
                        "yeast6",
                        .. Directory
                            .GetFiles(workspace.Scratch("deseq2"), "motrpac_*.results.tsv")
                            .Select(path => Path.GetFileName(path).Split('.')[0])
                            .Order(),
                    ]
                from found in Decisions(workspace, study).Zip(Alphas)
                select (string[])
                    [study, $"{found.Second}", .. found.First.Select(flags => $"{flags.Count(flag => flag):N0}")],
                .. Alphas.Select(alpha =>
                    (string[])["emoreg", $"{alpha}", Count(0, alpha), .. Peers.Select(_ => ""), "", Count(1, alpha)]
                ),
            ]
        );
    }

    /// <summary>The discoveries at 0.05 that also changed at least twofold.</summary>
    public static string WithTwofoldCut(Workspace workspace)
    {
        PublicStudies.RunDeseq2(workspace);
        string[] Row(string study)
        {
            bool[] isLarge =
            [
                .. Cells(workspace, study)("log2FoldChange")
                    .Select(cell => cell != "NA" && Math.Abs(double.Parse(cell)) > 1),
            ];
            return
            [
                study,
                .. Decisions(workspace, study)[Array.IndexOf(Alphas, 0.05)]
                    .Select(found => $"{found.Zip(isLarge).Count(gene => gene.First && gene.Second):N0}"),
            ];
        }

        return Markdown.Table(["Study", .. Header[1..]], [Row("airway"), Row("pasilla")]);
    }

    public static string OnPlanted(Workspace workspace)
    {
        PublicStudies.RunDeseq2(workspace);
        (double Fdp, double Sensitivity)[][][] scores = Parallelism.MapRanges(
            PublicStudies.Planted,
            (repetition, _) =>
            {
                string study = $"planted{repetition + 1}";
                bool[] truth = Flags(workspace, study)("real");
                (double, double) Scored(bool[] found) =>
                    found.Zip(truth).Count(test => test.First && test.Second) is var hits
                    && found.Count(flag => flag) is var all
                        ? ((all - hits) / Math.Max(all, 1.0), (double)hits / truth.Count(flag => flag))
                        : default;
                return Array.ConvertAll(Decisions(workspace, study), methods => Array.ConvertAll(methods, Scored));
            },
            1
        );
        string Cell(int level, int method) =>
            Markdown.RatesAt(
                Alphas[level],
                (
                    Estimate.Of(scores.Select(study => study[level][method].Fdp)),
                    Estimate.Of(scores.Select(study => study[level][method].Sensitivity))
                )
            );
        return Markdown.Table(
            Header,
            Alphas.Select(
                (alpha, level) => (string[])[$"{alpha}", .. Header[1..].Select((_, method) => Cell(level, method))]
            )
        );
    }

    /// <summary>For each alpha and each method, what it rejects. Ours are filtered from one run's q-values.</summary>
    private static bool[][][] Decisions(Workspace workspace, string study)
    {
        using Dataset ordered = Dataset.Read(PublicStudies.Deseq2(workspace, study, asCovariate: false));
        using Dataset withCovariate = Dataset.Read(PublicStudies.Deseq2(workspace, study, asCovariate: true));
        QValueResult bh = Run(ordered, Procedures.Bh);
        QValueResult[] ours = [Run(withCovariate, Procedures.Weighted), Run(ordered, Procedures.Weighted)];
        Func<string, bool[]> column = Flags(workspace, study);
        static bool[] Under(QValueResult result, double alpha) => [.. result.QValues.Select(q => q <= alpha)];
        return Array.ConvertAll<double, bool[][]>(Alphas, alpha =>
            [
                Under(bh, alpha),
                .. Peers.Select(peer => column($"{peer}_{alpha}")),
                .. ours.Select(result => Under(result, alpha)),
            ]
        );
    }

    private static Func<string, bool[]> Flags(Workspace workspace, string study)
    {
        Func<string, IEnumerable<string>> cells = Cells(workspace, study);
        return name => [.. cells(name).Select(cell => cell == "1")];
    }

    private static Func<string, IEnumerable<string>> Cells(Workspace workspace, string study)
    {
        string[][] lines =
        [
            .. File.ReadLines(workspace.Scratch($"deseq2/{study}.results.tsv")).Select(line => line.Split('\t')),
        ];
        return name => lines.Skip(1).Select(cells => cells[Array.IndexOf(lines[0], name)]);
    }

    private static QValueResult Run(Dataset data, Procedure method) =>
        (QValueResult)Analysis.Run(data.Problem, new AnalysisOptions { Method = method }).Main.Result;
}
