using Dart2.Simulation;

namespace Dart2.Reports;

/// <summary>The few lines that a run prints.</summary>
public static class TextSummary
{
    public static IEnumerable<string> Lines(Run run) =>
        (
            (string?[])
                [
                    Wording.Read(run),
                    Wording.Side(run),
                    Wording.Strata(run),
                    DependenceWording.Model(run),
                    .. run.IsComparison ? Comparison(run) : Test(run),
                ]
        ).OfType<string>();

    private static IEnumerable<string?> Test(Run run)
    {
        Procedure method = run.Main.Method;
        TestResult result = run.Main.Result;
        yield return $"{method.Name}: {Wording.Discoveries(result.RejectedCount)} at a target false "
            + $"discovery rate of {result.Alpha}."
            + (method == Procedures.Bh ? "" : $" Benjamini-Hochberg (BH) finds {run.Analysis.BhRejectedCount:N0}.");
        yield return FindingWording.Change(run);
        yield return FindingWording.AboveAlpha(run);
        yield return FindingWording.Regions(run);
        yield return FindingWording.Trust(run);
        if (result is ScreeningResult screening)
        {
            if (result.RejectedCount > 0)
                yield return "Discoveries by layer: "
                    + string.Join(
                        ", ",
                        screening
                            .Layers.Where(layer => layer.Rejected > 0)
                            .Select(layer => $"{layer.Rejected:N0} on layer {layer.Layer}")
                    )
                    + ".";
        }

        yield return Wording.Covariates(result);
        yield return DependenceWording.Allowance(run, run.Main);

        if (result is Dart2Result dart2)
        {
            yield return Wording.Rule(dart2, run.Analysis.Options);
            yield return Wording.EstimatedFdp(dart2);
        }

        yield return run.GuaranteeOf(run.Main);
    }

    private static IEnumerable<string?> Comparison(Run run)
    {
        IReadOnlyList<Finding> findings = run.Analysis.Findings;
        yield return $"Discoveries at a target false discovery rate of {run.Analysis.Options.Alpha}, "
            + "and how many each pair of methods shares:";
        yield return Row("method", ["found", .. findings.Select(finding => finding.Method.Key)]);
        foreach (Finding finding in findings)
            yield return Row(
                finding.Method.Key,
                [$"{finding.Result.RejectedCount:N0}", .. findings.Select(other => $"{Run.Overlap(finding, other):N0}")]
            );
        if (run.Yardstick is { } yardstick)
        {
            yield return $"Scored against {yardstick.Description} ({yardstick.Truth.AsSpan().Count(true):N0} signals):";
            yield return Row("method", ["FDP", "sensitivity", "precision", "F1"], 13);
            foreach (Finding finding in findings)
            {
                Score score = run.ScoreOf(finding)!.Value;
                yield return Row(
                    finding.Method.Key,
                    Array.ConvertAll([score.Fdp, score.Sensitivity, score.Precision, score.F1], Wording.Share),
                    13
                );
            }
        }

        if (run.Main.Result is Dart2Result dart2)
            yield return "DART2: " + Wording.Rule(dart2, run.Analysis.Options);
        foreach (Finding finding in findings)
            yield return $"{finding.Method.Title}: {run.GuaranteeOf(finding)}";
        yield return "Choose a method beforehand: picking the one that finds most voids its guarantee.";
    }

    private static string Row(string name, string[] cells, int width = 11) =>
        $"  {name, -9}" + string.Concat(cells.Select(cell => cell.PadLeft(width)));
}
