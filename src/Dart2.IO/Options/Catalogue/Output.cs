using static Dart2.IO.OptionSettings;

namespace Dart2.IO;

// What is written, and what compare scores the methods against.
internal static partial class Catalogue
{
    public static string LocalFdrInMap =>
        $"{Setting.LocalFdr} adds a column, and a map has none. Write a table, such as result.tsv.";

    private static OptionEntry[] Output() =>
        [
            Written(Setting.Out)
                .Help("Where the result goes: .tsv, .csv or .parquet, or .nii for an image, with or without .gz.")
                .Help("Default: standard output."),
            Entry(Setting.Out, Takes.File, Commands.Tree)
                .Help("Where the tree goes: .tsv or .csv, with or without .gz. Default: standard output."),
            Written(Json).Help("Write the summary as JSON."),
            Written(Report, "FILE.html").Help("Write a self-contained report."),
            Entry(Setting.Underlay, Takes.File)
                .Help("An anatomical image, on any grid, on which the report draws a brain map."),
            Written(Setting.Regions)
                .Help("Write a table of the loci, clusters or clades in which the discoveries lie."),
            Entry(Setting.Atlas, new(OptionKind.File, "FILE[,NAMES]", FileLists.Of))
                .Help("Names the clusters of a brain map:")
                .Help("an image of labels and a file of their names, or a surface's labels for each hemisphere."),
            Written(AtlasOut)
                .Help("Write a table of the discoveries in each part of --atlas.")
                .Needs([Setting.Atlas], $"needs {Setting.Atlas}."),
            Written(MapOut)
                .Help("Write the whole t or F map that --tested computed, in the format of the subjects' files.")
                .Needs([Setting.Tested], $"saves the map that {Setting.Tested} computes. Give that too."),
            Entry(Setting.Truth, Takes.Column, Commands.Compare)
                .Help("Score the methods against this column of TRUE and FALSE.")
                .Excludes([BenchmarkOrder]),
            Entry(BenchmarkOrder, Takes.Column, Commands.Compare)
                .Help("Score the methods against what two or more of BH, DART, DART2,")
                .Help("AdaPT and FDR_L find with this better ordering."),
            Entry(Figure, Takes.Word(OptionKind.File, "FILE.svg"), Commands.Compare)
                .Help("Draw precision against sensitivity over F1 contours.")
                .Help("With --benchmark-order, the default is beside --out.")
                .Needs(
                    [Setting.Truth, BenchmarkOrder],
                    $"draws scores, so it needs {Setting.Truth} or {BenchmarkOrder}."
                ),
        ];

    private static OptionEntry Written(Setting setting, string shape = "FILE") =>
        Entry(setting, Takes.Word(OptionKind.File, shape)).ShellOnly();
}
