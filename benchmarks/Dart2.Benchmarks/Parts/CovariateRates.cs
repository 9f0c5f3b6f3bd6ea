using Dart2.IO;

namespace Dart2.Benchmarks;

/// <summary>The weighted method with covariates, on simulated designs and on public tables.</summary>
internal static class CovariateRates
{
    private static readonly (string Table, string P, string Columns, double Alpha, string Reported)[] Tables =
    [
        ("enigma_ph", "p", "ubiquity,mean_abun", 0.2, "169 (AdaPT-GMM)"),
        ("enigma_al", "p", "ubiquity,mean_abun", 0.2, "503 (AdaFDR)"),
        ("mwas", "pvalue", "covariate,Family", 0.1, "141 (CAMT)"),
        ("synchrony", "p_upper_emp", "dist,tuning_cor", 0.1, ""),
        ("bmi_giant_50k", "p", "N,maf", 0.05, ""),
        ("bmi_sffdr_10k", "p", "p_bfp,p_chol,p_trig", 0.05, ""),
        ("airway", "pvalue", "covariate", 0.1, "6,106 (CAMT)"),
        ("pasilla", "pvalue", "covariate", 0.1, "966 (CAMT)"),
        ("estrogen", "p", "ord_high", 0.05, "895 (AdaPT)"),
    ];

    public static string Simulated() =>
        Markdown.Table(
            ["Design", "Tests", "Covariates", "Used in tuning", "BH", "Best one alone", "All"],
            from design in CovariateDesign.Tuning.Concat(CovariateDesign.HeldOut)
            let repetitions = Math.Clamp(2_000_000 / design.Tests, 60, 4000)
            let alone = Enumerable
                .Range(0, Math.Min(3, design.Columns))
                .Select(k => design.Measure(repetitions, k..(k + 1)))
                .MaxBy(rates => rates.Sensitivity.Mean)
            select (string[])
                [
                    design.Name,
                    $"{design.Tests:N0}",
                    $"{design.Columns}",
                    CovariateDesign.Tuning.Contains(design) ? "yes" : "no",
                    Markdown.Rates(design.Measure(repetitions, ..0)),
                    Markdown.Rates(alone),
                    Markdown.Rates(design.Measure(repetitions, ..)),
                ]
        );

    public static string OnTables(Workspace workspace) =>
        Markdown.Table(
            [
                "Table",
                "Covariates",
                "alpha",
                "BH",
                "IHW, best column",
                "`--order`, best column",
                "`--covariates`",
                "Best published",
            ],
            Tables.Select(row =>
            {
                string path = workspace.PublicData($"tables/{row.Table}.tsv");
                string[] columns = row.Columns.Split(',');
                using Dataset data = Dataset.Read(
                    new DatasetRequest(path) { Statistic = (StatisticKind.P, row.P), Covariates = columns }
                );
                AnalysisResult Run(Problem problem) =>
                    Analysis.Run(problem, new AnalysisOptions { Method = Procedures.Weighted, Alpha = row.Alpha });
                AnalysisResult result = Run(data.Problem);

                int ordered = columns
                    .Where(column => column != "Family")
                    .Max(column =>
                        Run(new Problem(data.Statistics!, data.ReadOrder(column, Setting.Order))).RejectedCount
                    );
                string counts = workspace.Scratch("ihw.txt");
                Cost.Once(["Rscript", workspace.Peer("ihw-count.R"), path, row.P, row.Columns, $"{row.Alpha}", counts]);
                return (string[])
                    [
                        $"`{row.Table}`",
                        string.Join(", ", columns),
                        $"{row.Alpha}",
                        $"{result.BhRejectedCount:N0}",
                        $"{int.Parse(File.ReadAllText(counts)):N0}",
                        $"{ordered:N0}",
                        $"{result.RejectedCount:N0}",
                        row.Reported,
                    ];
            })
        );
}
