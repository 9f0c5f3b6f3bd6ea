using Dart2.Simulation;

namespace Dart2.Reports;

/// <summary>The few lines that a run prints.</summary>
public static class TextSummary
{
    private const int LabelWidth = 13;

    /// <summary>
    /// The answer first, then what it rests on. Lines are wrapped if there is a <paramref name="width"/>.
    /// </summary>
    public static IEnumerable<string> Lines(Run run, int? width = null)
    {
        string[][] strata = Account.Strata(run);
        return
        [
            .. run.IsComparison ? Comparison(run) : Answer(run),
            .. strata.Length == 0 ? [] : Aligned(strata).Prepend(""),
            "",
            .. Account.Of(run, isBrief: true).SelectMany(part => Labelled(part.Label, part.Sentences, width)),
        ];
    }

    private static IEnumerable<string> Answer(Run run)
    {
        var counts = FindingWording.Counts(run).ToArray();
        IEnumerable<string> rows = Aligned([.. counts.Select(row => (string[])[row.Name, $"{row.Count:N0}"])])
            .Zip(counts, (row, count) => $"{row}    {count.Remark}".TrimEnd());
        return counts.Length == 1 ? [FindingWording.Headline(run)] : [FindingWording.Headline(run), "", .. rows];
    }

    /// <summary>The first column is names, and the rest are numbers.</summary>
    private static IEnumerable<string> Aligned(string[][] rows)
    {
        int[] widths = [.. rows[0].Select((_, column) => rows.Max(row => row[column].Length))];
        return rows.Select(row =>
            "  "
            + string.Join(
                "   ",
                row.Select((cell, column) => column == 0 ? cell.PadRight(widths[0]) : cell.PadLeft(widths[column]))
            )
        );
    }

    private static IEnumerable<string> Labelled(string label, string[] sentences, int? width) =>
        sentences
            .SelectMany(sentence => Wrapped(sentence, width - LabelWidth ?? int.MaxValue))
            .Select((line, k) => (k == 0 ? label : "").PadRight(LabelWidth) + line);

    private static IEnumerable<string> Wrapped(string text, int width)
    {
        while (text.Length > width && text.LastIndexOf(' ', width) is > 0 and var space)
        {
            yield return text[..space];
            text = text[(space + 1)..];
        }
        yield return text;
    }

    private static IEnumerable<string> Comparison(Run run)
    {
        IReadOnlyList<Finding> findings = run.Analysis.Findings;
        yield return $"Discoveries at a target false discovery rate of {Wording.Percent(run.Analysis.Options.Alpha)}, "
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
    }

    private static string Row(string name, string[] cells, int width = 11) =>
        $"  {name, -9}" + string.Concat(cells.Select(cell => cell.PadLeft(width)));
}
