namespace Dart2.IO;

// Contrasts, traits or studies that are analysed side by side.
internal static partial class Catalogue
{
    public static string HowToStack =>
        "If the table has a column of p-values for each contrast, make it long, with a row for each id in each "
        + $"contrast: tidyr::pivot_longer() in R, or pandas.wide_to_long(). Then use {Setting.By.To("contrast")} "
        + $"and {Setting.Borrow}.";

    private static OptionEntry[] SeveralResults() =>
        [
            Entry(Setting.By, Columns("COL,..."))
                .Help("A separate analysis for each value of these columns, such as each contrast."),
            Entry(Setting.Borrow, Takes.Switch)
                .Help("Each value of --by borrows strength from the others,")
                .Help("and keeps a false discovery rate of its own.")
                .Needs(
                    [Setting.By],
                    $"lets each value of {Setting.By} use the others, so it needs that too. For results in other "
                        + $"files, use {Setting.Related}. {HowToStack}"
                ),
            Entry(Setting.Related, Takes.Repeated(OptionKind.File, "FILE"))
                .Help("Another result to borrow strength from: a table with the same ids, or a map on the same grid.")
                .Help("May be repeated."),
            Entry(Setting.NoOverlap, Takes.Switch)
                .Help("What is borrowed from shares no samples or individuals with these tests.")
                .Help("Without it, that is found or estimated.")
                .Needs(
                    [Setting.Related, Setting.Borrow],
                    $"describes the results of {Setting.Related} or {Setting.Borrow}. Give one of those too."
                ),
        ];
}
