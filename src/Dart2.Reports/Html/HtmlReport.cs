namespace Dart2.Reports;

/// <summary>
/// The report of test and compare: the answer first, then the evidence, then how to repeat and cite it.
/// </summary>
public sealed class HtmlReport
{
    private const int TopCount = 20;
    private const int LongestLabel = 60;
    private readonly Run run;
    private readonly Page page;

    private HtmlReport(Run run)
    {
        this.run = run;
        page = new Page($"dart2 report: {Path.GetFileName(run.Input.Name)}");
    }

    private AnalysisResult Analysis => run.Analysis;

    private TestResult Result => run.Main.Result;

    public static string Of(Run run)
    {
        var report = new HtmlReport(run);
        report.Answer();
        if (run.IsComparison)
            report.Comparison();
        report.Evidence();
        DrawsSection.Add(report.page, run.Analysis);
        if (run.Analysis is { Tree.LeafCount: > 1, Dependence.Draws: null })
            ShuffleSection.Add(report.page, run.Analysis);
        report.TopDiscoveries();
        report.Provenance();
        return report.page.ToString();
    }

    private void Answer()
    {
        Procedure method = run.Main.Method;
        int bh = Analysis.BhRejectedCount;
        int gain = Result.RejectedCount - bh;
        page.Add("p", Path.GetFileName(run.Input.Name), "aside");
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
                        : " That is "
                            + $"{(gain == 0 ? "as many as" : $"{Math.Abs(gain):N0} {(gain > 0 ? "more" : "fewer")} than")} "
                            + $"Benjamini-Hochberg (BH), which uses no side information and finds {bh:N0}."
                ),
            "lead"
        );
        foreach (string warning in run.Warnings)
            page.Add("p", "Warning: " + warning, "warning");
        page.Add("p", run.GuaranteeOf(run.Main), "guarantee");
        if (Result is Dart2Result dart2)
            page.Add("p", $"{Wording.Rule(dart2, Analysis.Options)} {Wording.EstimatedFdp(dart2)}");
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
            "Precision against sensitivity, over contours of equal F1. A method that found nothing is not drawn.",
            width => ResultFigures.Contours(run, width)
        );
    }

    private void Evidence()
    {
        page.Add("h2", "The p-values");
        page.Figure(
            "With no signal the bars would follow the dashed line. "
                + "A peak on the left is signal; a hump elsewhere suggests that the test is miscalibrated.",
            width => ResultFigures.Histogram(Result, width)
        );
        if (Result is ScreeningResult screening)
        {
            page.Add("h2", "Discoveries by layer");
            page.Figure(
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

        if (Analysis.Tree is not { LeafCount: > 0 })
            return;
        page.Add("h2", "Where the discoveries lie");
        page.Figure(DiscoveryMap.Caption(run), width => new DiscoveryMap(run, width).Draw());
    }

    private void TopDiscoveries()
    {
        page.Add("h2", "Top discoveries");
        TestStatistics statistics = run.Statistics;
        int[] top = [.. Result.Discoveries.OrderBy(statistics.LogP).Take(TopCount)];
        page.Add(
            "p",
            top.Length == 0
                ? "There are none."
                : $"The {top.Length} with the smallest p-values, of {Result.RejectedCount:N0}."
        );
        if (top.Length == 0)
            return;
        (string Name, Func<int, string> Of)[] columns =
        [
            ("Test", i =>
                run.Input.Label(i) is var label && label.Length > LongestLabel ? label[..LongestLabel] + "..." : label
            ),
            ("p-value", i => Probability(statistics.LogP(i) / Math.Log(10))),
            .. Result is ScreeningResult screening
                ? [("Layer", i => $"{screening.NodeOf(i)?.Layer}")]
                : Array.Empty<(string, Func<int, string>)>(),
            .. Result is QValueResult adjusted
                ? [("q-value", i => Probability(adjusted.Log10Q(i)))]
                : Array.Empty<(string, Func<int, string>)>(),
            ("BH finds it", i => Analysis.IsFoundByBh(i) ? "yes" : "no"),
        ];
        page.Table(
            [.. columns.Select(column => column.Name)],
            top.Select(i => columns.Select(column => column.Of(i)).ToArray())
        );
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

    private static string Probability(double log10)
    {
        if (double.IsNegativeInfinity(log10))
            return "0";
        if (log10 >= -3)
            return $"{Math.Pow(10, log10):G3}";
        double exponent = Math.Floor(log10 - Math.Log10(0.9995));
        return $"{Math.Pow(10, log10 - exponent):0.00}e{exponent:0}";
    }
}
