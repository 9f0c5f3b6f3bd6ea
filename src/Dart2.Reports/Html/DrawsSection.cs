using Dart2.Simulation;

namespace Dart2.Reports;

/// <summary>The part of a report that sets the real count beside those of the null draws.</summary>
internal static class DrawsSection
{
    public static void Add(Page page, AnalysisResult analysis)
    {
        ShuffleRow[] rows =
        [
            .. from finding in analysis.Findings
            where finding.Records is [{ Route: Route.CalibratedScreening }]
            let result = finding.Result
            select new ShuffleRow(finding.Method.Title, result.RejectedCount, [.. result.Calibration!.Counts]),
        ];
        if (rows.Length == 0)
            return;
        page.Add("h2", "Could the noise alone have done it?");
        page.Add(
            "p",
            "A null draw is a set of statistics with your data's correlation and no signal. The thresholds were "
                + "calibrated on these. The counts on them are no estimate of how many of your discoveries are false."
        );
        page.Figure("draws", "Each grey dot is one null draw.", width =>
            ResultFigures.Shuffles(rows, width, "null draws")
        );
        static string[] Cells(ShuffleRow row) =>
            [
                row.Name,
                $"{row.Real:N0}",
                $"{row.Shuffled.Average():0.#}",
                $"{row.Shuffled.Max():N0}",
                $"{row.Shuffled.Count(count => count >= row.Real)} of {row.Shuffled.Length}",
            ];
        page.Table(["Method", "Real", "Draws, mean", "Draws, most", "Draws with as many"], rows.Select(Cells));
    }
}
