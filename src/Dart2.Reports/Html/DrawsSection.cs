namespace Dart2.Reports;

/// <summary>The part of a report that sets the real count beside those of the null draws.</summary>
internal static class DrawsSection
{
    public static void Add(Page page, AnalysisResult analysis)
    {
        ShuffleRow[] rows =
        [
            .. from finding in analysis.Findings
            where finding.Result.Calibration is not null
            select new ShuffleRow(
                finding.Method.Title,
                finding.Result.RejectedCount,
                [.. finding.Result.Calibration!.Counts]
            ),
        ];
        if (rows.Length == 0)
            return;
        page.Add("h2", "Could the noise alone have done it?");
        page.Add(
            "p",
            "A null draw has the data's own correlation and no signal, so whatever the same thresholds find "
                + "there is false."
        );
        page.Figure("draws", "Each grey dot is one null draw.", width =>
            ResultFigures.Shuffles(rows, width, "null draws")
        );
        page.Table(
            ["Method", "Real", "Draws, mean", "Draws, most", "Draws with as many"],
            rows.Select(row =>
                (string[])
                    [
                        row.Name,
                        $"{row.Real:N0}",
                        $"{row.Shuffled.Average():0.#}",
                        $"{row.Shuffled.Max():N0}",
                        $"{row.Shuffled.Count(count => count >= row.Real)} of {row.Shuffled.Length}",
                    ]
            )
        );
    }
}
