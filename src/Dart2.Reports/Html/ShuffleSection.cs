using Dart2.Simulation;

namespace Dart2.Reports;

/// <summary>
/// The part of a report that asks whether the side information helped, from runs on shuffles of it.
/// </summary>
internal static class ShuffleSection
{
    public static void Add(Page page, AnalysisResult whole, Reruns reruns)
    {
        if (reruns.Shuffles is not [var main, .. var others])
            return;
        (AnalysisResult analysis, ShuffleRow? robust) = (reruns.Shuffled, reruns.Robust);
        AnalysisOptions options = analysis.Options;
        ShuffleRow[] rows = robust is null ? reruns.Shuffles : [main, robust, .. others];

        page.Add("h2", "Does the result depend on the side information?");
        if (analysis != whole)
            page.Add(
                "p",
                $"With so many tests, this section uses a sample: {analysis.Problem.Statistics.Tested:N0} of them, in "
                    + "evenly spread stretches of neighbours. It can miss signal that is rare, or wider than a stretch."
            );
        string verdict =
            main.Real > main.Shuffled.Max() ? "Yes: no shuffle found as many."
            : main.Real < main.Median ? "No: shuffled side information usually finds more."
            : "Not clearly: shuffled side information can find as many.";
        page.Add(
            "p",
            $"{verdict} The count is {main.Real:N0} with the real side information, "
                + $"and {main.Shuffled.Min():N0} to {main.Shuffled.Max():N0} in {main.Shuffled.Length} shuffles "
                + "of it. This does not show that the extra discoveries are real: a shuffle breaks up correlated "
                + "noise just as it breaks up signal. Only the matrix that was tested can tell the two apart."
        );
        if (main.Median > 1.2 * analysis.BhRejectedCount + 10 && main.Real < main.Median)
            page.Add(
                "p",
                "Shuffled side information carries no information, so a gain over BH that survives shuffling "
                    + "does not come from it. Treat these discoveries with care.",
                "warning"
            );
        if (robust is not null && robust.Real < robust.Median)
            page.Add(
                "p",
                $"The paper's robust rule, which was not used, finds {robust.Real:N0} with the real side "
                    + $"information and more, a median of {robust.Median:N0}, with shuffled. Its extra discoveries "
                    + "do not come from the side information."
            );
        page.Figure("shuffles", $"Each grey dot is one shuffle (seed {options.Seed}).", width =>
            ResultFigures.Shuffles(rows, width, "shuffled")
        );
        static string[] Cells(ShuffleRow row) =>
            [row.Name, $"{row.Real:N0}", $"{row.Median:N0}", $"{row.Shuffled.Min():N0} to {row.Shuffled.Max():N0}"];
        page.Table(["Method", "Real", "Shuffled, median", "Shuffled, range"], rows.Select(Cells));
    }
}
