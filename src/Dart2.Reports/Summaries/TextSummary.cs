using Dart2.Studies;

namespace Dart2.Reports;

/// <summary>The few lines that a run prints.</summary>
internal static class TextSummary
{
    public static IEnumerable<string> Lines(Run run) =>
        (
            (string?[])[Wording.Read(run), Wording.Side(run), .. run.IsComparison ? Comparison(run) : Test(run)]
        ).OfType<string>();

    private static IEnumerable<string?> Test(Run run)
    {
        (Method method, TestResult result) = run.Main;
        yield return $"{Wording.Name(method)}: {Wording.Discoveries(result.RejectedCount)} at a target false "
            + $"discovery rate of {result.Alpha}."
            + (method == Method.Bh ? "" : $" Benjamini-Hochberg (BH) finds {run.Analysis.BhCut.Passed:N0}.");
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
            yield return Wording.Allowance(screening, run.Analysis.Settings);
        }

        if (result is Dart2Result dart2)
        {
            yield return Wording.Rule(dart2, run.Analysis.Settings);
            yield return Wording.EstimatedFdp(dart2);
        }

        yield return Wording.Guarantee(method);
    }

    private static IEnumerable<string?> Comparison(Run run)
    {
        IReadOnlyList<Finding> findings = run.Analysis.Findings;
        yield return $"Discoveries at a target false discovery rate of {run.Analysis.Settings.Alpha}, "
            + "and how many each pair of methods shares:";
        yield return Row("method", ["found", .. findings.Select(finding => finding.Method.Spell())]);
        foreach (Finding finding in findings)
            yield return Row(
                finding.Method.Spell(),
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
                    finding.Method.Spell(),
                    Array.ConvertAll([score.Fdp, score.Sensitivity, score.Precision, score.F1], Wording.Share),
                    13
                );
            }
        }

        if (run.Main.Result is Dart2Result dart2)
            yield return "DART2: " + Wording.Rule(dart2, run.Analysis.Settings);
        yield return "The guarantees of DART2, DART and FDR_L are asymptotic. Choose a method beforehand: "
            + "picking the one that finds most voids its guarantee.";
    }

    private static string Row(string name, string[] cells, int width = 11) =>
        $"  {name, -9}" + string.Concat(cells.Select(cell => cell.PadLeft(width)));
}
