namespace Dart2.IO;

// The samples, and what is known of the correlation between the tests.
internal static partial class Catalogue
{
    private static OptionEntry[] Samples() =>
        [
            Entry(Setting.Data, Takes.Repeated(OptionKind.File, "FILE...") with { HasSeveralWords = true })
                .Help("The matrix that was tested, either way round, a 4-D image, or a map for each sample.")
                .Help("The result then allows for its real correlation.")
                // Its last word may be the input, so GivenOptions stores the two together.
                .StoredBy((request, _) => request)
                .Excludes([Setting.Nulls, Setting.Correlated, Setting.Independent]),
            Entry(Setting.Layer, Name)
                .Help("The layer of an .h5ad file of --data. Default: its X.")
                .Needs([Setting.Data], $"picks a layer of {Setting.Data}. Give that too."),
            Entry(Setting.Tested, Takes.Name("TERM"))
                .Help("Computes the ordinary t or F test of this term of --design, or of the mean, from --data.")
                .Help("No input is then needed.")
                .Needs([Setting.Data], $"computes the tests from {Setting.Data}. Give that too.")
                .Excludes([.. Statistics, Setting.Stat, Setting.Df, Setting.Volume, Setting.Effect], _ =>
                    "computes the statistics, so leave out the options that name or describe them."
                ),
            Entry(Setting.Design, Takes.File)
                .Help("The table of samples of --data:")
                .Help("a column that names them, and the terms of the model that you tested.")
                .Needs([Setting.Data], $"describes the samples of {Setting.Data}. Give that too."),
            OfDesign(Setting.Terms, Takes.DesignColumns)
                .Help("The columns of --design to use, with a:b for an interaction. Default: all.")
                .Help("Without --design, those of an .h5ad file's obs."),
            OfDesign(Setting.Factors, Takes.DesignColumns)
                .Help("Terms that are labels, though they look like numbers, such as patients 1 to 6."),
            OfDesign(Setting.Numbers, Takes.DesignColumns)
                .Help("Terms that are numbers, though they look like labels, such as doses."),
            OfDesign(Setting.Subject, Takes.DesignColumn)
                .Help("The column of --design that names each sample's donor, animal or patient.")
                .Help("Repeated measures are then paired or averaged."),
            Entry(Setting.Nulls, Takes.File)
                .Help("Your own null statistics: an id, and a column of the input's statistic for each permutation.")
                .Excludes([Setting.Correlated, Setting.Independent]),
            Entry(Setting.Draws, Takes.One(Readers.Whole("N", 1, 1_000_000)))
                .Help("How many sets of null statistics to draw, for DART2's calibration.")
                .Help("Default: 200, or all in --nulls."),
            Entry(Setting.Reach, Takes.One(Readers.Distance))
                .Help("Tests more than this far apart are independent.")
                .Help("Without it, --position has its own allowance for linkage.")
                .Excludes([Setting.Correlated, Setting.Independent]),
            Entry(Setting.Correlated, Takes.Switch)
                .Help("The tests may be correlated, and there is no matrix. For --covariates, DART2 and DART.")
                .Help("The default for images.")
                .Excludes([Setting.Independent]),
            Entry(Setting.Independent, Takes.Switch).Help("The tests are known to be independent."),
        ];

    /// <summary>A single file of data may hold its own table of samples, as an .h5ad file does.</summary>
    private static OptionEntry OfDesign(Setting setting, Takes takes) =>
        Entry(setting, takes)
            .Needs([Setting.Design], $"names columns of {Setting.Design}. Give that too.", unless: request =>
                request is { Data: not null, DataFiles.Count: <= 1 }
            );
}
