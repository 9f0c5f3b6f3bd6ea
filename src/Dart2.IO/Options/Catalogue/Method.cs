namespace Dart2.IO;

// The tree, the method, and how it is run.
internal static partial class Catalogue
{
    private static Reader<double> Diameter => Readers.Real("G2,G3", "distances of 0 or more", length => length >= 0);
    private static Reader<Procedure> TreeMethod => Readers.Among(Procedures.All.Where(one => one.Needs == Offers.Tree));

    private static OptionEntry[] Tree() =>
        [
            Entry(Setting.Layers, Takes.One(Readers.Layers), Commands.WithInput)
                .Help("Layers of the tree. Default: from the number of tests, or all that are given."),
            Entry(Setting.Children, Takes.One(Readers.Whole("M", 2, int.MaxValue)), Commands.WithInput)
                .Help("The most children of a node. Default: 2."),
            Entry(Setting.MaxDistance, Takes.List(Diameter), Commands.WithInput)
                .Help("The largest diameter of a new node on layers 2, 3 and so on. Default: chosen from the data."),
        ];

    private static OptionEntry[] Method() =>
        [
            Entry(Setting.Method, Takes.One(Readers.Method), Commands.Test)
                .Help("Default: dart2, or weighted with --covariates, --borrow or --related. fdrl is FDR_L II."),
            Entry(Setting.Method, Takes.One(TreeMethod), Commands.Tree)
                .Help("The method whose default depth to write. Default: dart2."),
            Entry(Setting.Methods, Takes.List(Readers.Method), Commands.Compare)
                .Help("Only these methods. The report leads with the first.")
                .Alias("--method"),
            Entry(OptionSettings.Alpha, Takes.One(Readers.Alpha))
                .Help("The target false discovery rate. Default: 0.05."),
            Entry(Setting.LocalFdr, Takes.Switch)
                .Help("Add the column local_fdr, an estimate of each test's own chance of being false."),
            Entry(Setting.Refine, Takes.One(Readers.Choice<RefineRule>()))
                .Help("DART2's refining rule.")
                .Help("Default: auto, which is robust unless that looks too liberal, and then strict."),
            Entry(Setting.LayerLevel, Takes.One(Readers.Choice<LayerLevel>()))
                .Help("DART2's level on higher layers: alpha over the largest node's size (default), or alpha."),
            Entry(Setting.Floor, Takes.One(Readers.Choice<FloorRule>()))
                .Help("What to do with a threshold below 1/(m log m). Default: off."),
            Entry(OptionSettings.Seed, Takes.One(Readers.Seed))
                .Help("The seed of the null draws, of FDR_L II and of the report's shuffles. Default: 1."),
        ];

    private static OptionEntry[] Running() =>
        [
            Entry(OptionSettings.Threads, Takes.One(Readers.Whole("N", 1, int.MaxValue)), Commands.All)
                .Help("Threads to use. It changes no result. Default: every core."),
            Entry(OptionSettings.Quiet, Takes.Switch, Commands.All).Help("Print only warnings and errors.").ShellOnly(),
        ];
}
