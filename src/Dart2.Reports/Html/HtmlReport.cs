using Dart2.Simulation;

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
        page = new Page($"dart2 report: {run.Title ?? Path.GetFileName(run.Source)}");
    }

    private AnalysisResult Analysis => run.Analysis;

    private TestResult Result => run.Main.Result;

    public static string Of(Run run, Reruns reruns)
    {
        var report = new HtmlReport(run);
        report.Answer();
        if (run.IsComparison)
            report.Comparison();
        FiguresSection.AddPlaces(report.page, run);
        FiguresSection.AddVolcano(report.page, run);
        FindingsSection.AddRegions(report.page, run);
        FindingsSection.AddAtlas(report.page, run);
        FindingsSection.AddRows(report.page, run);
        DrawsSection.Add(report.page, run.Analysis);
        FiguresSection.AddWeights(report.page, run);
        FiguresSection.AddEvidence(report.page, run, reruns);
        ShuffleSection.Add(report.page, run.Analysis, reruns);
        report.Provenance();
        report.Layers();
        return report.page.ToString();
    }

    private void Answer()
    {
        page.Add("p", run.Title ?? Path.GetFileName(run.Source), "aside");
        string tests = Wording.Count(run.Statistics.Tested, "test", "tests");
        page.Add("h1", $"{Wording.Discoveries(Result.RejectedCount)} among {tests}");
        static string Are(int count) => Wording.Count(count, "is", "are");
        string lead = $"The target false discovery rate is {Wording.Percent(Result.Alpha)}.";
        if (Result.RejectedCount > 0 && run.UpAndDown is var (up, down))
            lead += $" Of the discoveries, {Are(up)} up and {Are(down)} down.";
        page.Add("p", lead, "lead");
        foreach (string warning in run.Warnings)
            page.Add("p", "Warning: " + warning, "warning");
        page.Counts(FindingWording.Counts(run));
        if (Account.Strata(run) is [var header, .. var strata])
            page.Table(header, strata);
        page.Definitions(Account.Of(run, isBrief: false));
        page.Add("p", run.Notes.Any() ? string.Join(' ', run.Notes) : null, "aside");
    }

    private void Comparison()
    {
        IReadOnlyList<Finding> findings = Analysis.Findings;
        page.Add("h2", "The methods compared");
        page.Add("p", "Each method's discoveries, and how many of them each other method shares.");
        string[] Overlaps(Finding finding) =>
            [
                finding.Method.Title,
                $"{finding.Result.RejectedCount:N0}",
                .. findings.Select(other => $"{Run.Overlap(finding, other):N0}"),
            ];
        page.Table(["Method", "Found", .. findings.Select(finding => finding.Method.Title)], findings.Select(Overlaps));

        if (run.Yardstick is not { } yardstick)
            return;
        page.Add("h2", "Scores");
        page.Add("p", $"Against {yardstick.Description}: {yardstick.Truth.AsSpan().Count(true):N0} signals.");
        static string[] Scores(string method, Score score) =>
            [method, Wording.Share(score.Sensitivity), Wording.Share(score.Precision), Wording.Share(score.F1)];
        var rows = findings.Select(finding => Scores(finding.Method.Title, run.ScoreOf(finding)!.Value));
        page.Table(["Method", "Sensitivity", "Precision", "F1"], rows);
        page.Figure(
            "scores",
            "Precision against sensitivity, over contours of equal F1. A method that found nothing is not drawn.",
            width => ResultFigures.Contours(run, width)
        );
    }

    private void Layers()
    {
        if (Result is not ScreeningResult screening)
            return;
        page.Add("h2", "Discoveries by layer");
        if (run.Screening is Dart2Result dart2)
            page.Add("p", $"{Wording.Rule(dart2, Analysis.Options)} {Wording.EstimatedFdp(dart2)}");
        page.Figure(
            "layers",
            "Layer 1 tests each hypothesis alone, as BH does. Each higher layer tests larger groups of neighbours.",
            width => ResultFigures.Layers(screening, width)
        );
        static string[] Cells(LayerSummary layer) =>
            [
                $"{layer.Layer}",
                $"{layer.NodesTested:N0}",
                layer.NodesTested > 0 ? $"{layer.Threshold:0.00e0}" : "-",
                $"{layer.NodesScreened:N0}",
                $"{layer.Rejected:N0}",
            ];
        string[] header = ["Layer", "Nodes tested", "Threshold on a node's p", "Nodes passed", "Discoveries"];
        page.Table(header, screening.Layers.Select(Cells));
    }

    private void Provenance()
    {
        page.Add("h2", "Command and version");
        page.Add("pre", run.Command);
        page.Add("p", $"dart2 version {Run.Version}. The same input and command give the same result.");
        page.Add("h2", "Methods paragraph");
        string paragraph = MethodsParagraph.Text(run);
        page.Add("p", paragraph);
        foreach (string reference in Citations.In(paragraph))
            page.Add("p", reference, "aside");
    }
}
