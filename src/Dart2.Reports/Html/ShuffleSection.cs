namespace Dart2.Reports;

/// <summary>
/// The part of a report that asks whether the side information helped, by running the methods on shuffles of it.
/// </summary>
internal static class ShuffleSection
{
    public static void Add(Page page, AnalysisResult whole)
    {
        AnalysisResult analysis = whole.ForShuffling();
        AnalysisOptions options = analysis.Options;
        string NameOf(Procedure method) =>
            method == Procedures.Dart2 ? $"DART2, {(options.Refine ?? RefineRule.Auto).Spell()} rule" : method.Title;
        ShuffleRow Row(string name, Procedure method, RefineRule? refine = null)
        {
            (int real, int[] shuffled) = analysis.Shuffle(method, refine);
            return new ShuffleRow(name, real, shuffled);
        }

        List<ShuffleRow> rows =
        [
            .. analysis
                .Findings.Select(finding => finding.Method)
                .Where(method => method.UsesSideInformation)
                .Select(method => Row(NameOf(method), method)),
        ];
        ShuffleRow main = rows[0];
        ShuffleRow? robust = null;
        if (analysis.Findings[0].Result is Dart2Result { Refine: RefineRule.Strict })
        {
            robust = Row("DART2, robust rule (not used)", Procedures.Dart2, RefineRule.Robust);
            rows.Insert(1, robust);
        }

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
                + "noise just as it breaks up signal. Only null draws can tell the two apart."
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
        page.Table(
            ["Method", "Real", "Shuffled, median", "Shuffled, range"],
            rows.Select(row =>
                (string[])
                    [
                        row.Name,
                        $"{row.Real:N0}",
                        $"{row.Median:N0}",
                        $"{row.Shuffled.Min():N0} to {row.Shuffled.Max():N0}",
                    ]
            )
        );
    }
}
