namespace Dart2.Reports;

/// <summary>
/// The report of test and compare: the answer first, then the evidence, then how to repeat and cite it.
/// </summary>
public sealed class HtmlReport
{
    private readonly Run run;
    private readonly Page page;

    private HtmlReport(Run run)
    {
        this.run = run;
        page = new Page($"dart2 report: {run.Title ?? Path.GetFileName(run.Input.Name)}");
    }

    private AnalysisResult Analysis => run.Analysis;

    private TestResult Result => run.Main.Result;

    public static string Of(Run run)
    {
        var report = new HtmlReport(run);
        report.Answer();
        if (run.IsComparison)
            report.Comparison();
        FiguresSection.AddPlaces(report.page, run);
        FindingsSection.AddRegions(report.page, run);
        FindingsSection.AddRows(report.page, run);
        DrawsSection.Add(report.page, run.Analysis);
        FiguresSection.AddWeights(report.page, run);
        FiguresSection.AddEvidence(report.page, run);
        if (run.Analysis is { Tree.LeafCount: > 1, Dependence.Draws: null })
            ShuffleSection.Add(report.page, run.Analysis);
        report.Provenance();
        report.Layers();
        return report.page.ToString();
    }

    private void Answer()
    {
        Procedure method = run.Main.Method;
        int bh = Analysis.BhRejectedCount;

        page.Add("p", run.Title ?? Path.GetFileName(run.Input.Name), "aside");
        page.Add(
            "h1",
            $"{Wording.Discoveries(Result.RejectedCount)} among "
                + $"{Wording.Count(run.Statistics.Tested, "test", "tests")}"
        );
        page.Add(
            "p",
            $"Found by {method.Name} at a target false discovery rate of {Wording.Percent(Result.Alpha)}."
                + (
                    method == Procedures.Bh
                        ? ""
                        : $" Benjamini-Hochberg (BH), which uses no side information, finds {bh:N0}. "
                            + $"{FindingWording.Change(run)}"
                ),
            "lead"
        );
        foreach (string warning in run.Warnings)
            page.Add("p", "Warning: " + warning, "warning");
        page.Add("p", run.GuaranteeOf(run.Main), "guarantee");
        page.Add("p", FindingWording.AboveAlpha(run));
        page.Add("p", DependenceWording.Model(run));
        page.Add("p", Wording.Covariates(Result));
        page.Add("p", DependenceWording.Allowance(run, run.Main));
        page.Add(
            "p",
            string.Join(' ', [Wording.Read(run), Wording.Side(run), Wording.Strata(run), .. run.Notes]),
            "aside"
        );
    }

    private void Comparison()
    {
        IReadOnlyList<Finding> findings = Analysis.Findings;
        page.Add("h2", "The methods compared");
        page.Add(
            "p",
            "Each method's discoveries, and how many of them each other method shares. Choose a method beforehand: "
                + "picking the one that finds most voids its guarantee."
        );
        page.Table(
            ["Method", "Found", .. findings.Select(finding => finding.Method.Title)],
            findings.Select(finding =>
                (string[])
                    [
                        finding.Method.Title,
                        $"{finding.Result.RejectedCount:N0}",
                        .. findings.Select(other => $"{Run.Overlap(finding, other):N0}"),
                    ]
            )
        );
        foreach (Finding finding in findings.Skip(1))
            page.Add("p", $"{finding.Method.Title}: {run.GuaranteeOf(finding)}", "aside");
        if (run.Yardstick is not { } yardstick)
            return;
        page.Add("h2", "Scores");
        page.Add("p", $"Against {yardstick.Description}: {yardstick.Truth.AsSpan().Count(true):N0} signals.");
        page.Table(
            ["Method", "Sensitivity", "Precision", "F1"],
            from finding in findings
            let score = run.ScoreOf(finding)!.Value
            select (string[])
                [
                    finding.Method.Title,
                    Wording.Share(score.Sensitivity),
                    Wording.Share(score.Precision),
                    Wording.Share(score.F1),
                ]
        );
        page.Figure(
            "scores",
            "Precision against sensitivity, over contours of equal F1. A method that found nothing is not drawn.",
            width => ResultFigures.Contours(run, width)
        );
    }

    private void Layers()
    {
        if (Result is ScreeningResult screening)
        {
            page.Add("h2", "Discoveries by layer");
            if (Result is Dart2Result dart2)
                page.Add("p", $"{Wording.Rule(dart2, Analysis.Options)} {Wording.EstimatedFdp(dart2)}");
            page.Figure(
                "layers",
                "Layer 1 tests each hypothesis alone, as BH does. Each higher layer tests larger groups of neighbours.",
                width => ResultFigures.Layers(screening, width)
            );
            page.Table(
                ["Layer", "Nodes tested", "Threshold on a node's p", "Nodes passed", "Discoveries"],
                screening.Layers.Select(layer =>
                    (string[])
                        [
                            $"{layer.Layer}",
                            $"{layer.NodesTested:N0}",
                            layer.NodesTested > 0 ? $"{layer.Threshold:0.00e0}" : "-",
                            $"{layer.NodesScreened:N0}",
                            $"{layer.Rejected:N0}",
                        ]
                )
            );
        }
    }

    private void Provenance()
    {
        page.Add("h2", "Command and version");
        page.Add("pre", run.Command);
        page.Add("p", $"dart2 version {Run.Version}. The same input and command give the same result.");
        page.Add("h2", "Methods paragraph");
        page.Add("p", MethodsParagraph.Text(run));
        foreach (string reference in MethodsParagraph.References(run))
            page.Add("p", reference, "aside");
    }
}
