using static Dart2.IO.StatisticKind;

namespace Dart2.IO;

// The input, and which of its numbers are the statistics.
internal static partial class Catalogue
{
    private static Setting[] Statistics =>
        [Setting.P, Setting.NegLog10P, Setting.Log10P, Setting.LnP, Setting.Z, Setting.T];

    private static OptionEntry[] Input() =>
        [
            Statistic(Setting.P, P, "Raw p-values. A well-known column is found without this."),
            Statistic(Setting.NegLog10P, NegLog10P, "Minus log10 of the p-values."),
            Statistic(Setting.Log10P, Log10P, "Log10 of the p-values, which is negative."),
            Statistic(Setting.LnP, LnP, "The natural log of the p-values."),
            Statistic(Setting.Z, Z, "z statistics."),
            Statistic(Setting.T, T, "t statistics; needs --df."),
            Entry(Setting.Df, Takes.List(Degrees), Commands.WithInput)
                .Help("Degrees of freedom: one for t, two for F.")
                .StoredBy((request, degrees) => WithDegrees(request, (double[])degrees))
                .SeenBy(request => request.Degrees.Length > 0),
            Entry(Setting.Tail, Takes.One(Readers.Choice<Tail>()), Commands.WithInput)
                .Help("Which z or t values are evidence. Default: upper.")
                .Help("With --data, upper or lower marks p-values as one-sided."),
            Entry(Setting.Id, Takes.Column, Commands.WithInput)
                .Help("Ids, to match a file and to break ties. A well-known column is found without this."),
            Layout(Setting.Where, Conditions, "Test only these rows. May be repeated."),
            Layout(Setting.Sheet, Name, "The sheet of a workbook. Default: the first that holds the table."),
            Layout(Setting.NoHeader, Takes.Switch, "The first row is data. Columns are then numbers, from 1."),
            Entry(Setting.Stat, Takes.One(MapStatistic), Commands.WithInput)
                .Help("What an image's voxels hold.")
                // A library caller can also say that a column holds a kind, such as F, that has no option of its own.
                .SeenBy(request =>
                    request.ImageStatistic is not null || request.Statistic?.Kind is F or OneMinusP or SignedNegLog10P
                ),
            Entry(Setting.Mask, Takes.File, Commands.WithInput)
                .Help("An image that is non-zero where voxels are to be tested.")
                .Help("For a surface, also a label for each hemisphere."),
            Entry(Setting.Volume, Takes.Word(OptionKind.Value, "N|NAME"), Commands.WithInput)
                .Help("Which volume of a 4-D image, counting from 1, or which of a file's named maps.")
                .StoredBy((request, word) => WithVolume(request, (string)word))
                .SeenBy(request => request.Volume is not null || request.MapName is not null),
            Entry(Setting.Annotations, Takes.File)
                .Help("A second table, joined by id. Its columns can then be named like the input's own."),
            Entry(Setting.TotalTests, Takes.One(Readers.Count))
                .Help("How many tests were run, if the table holds only the smallest p-values. For bh and by."),
        ];

    private static Takes Name => Takes.Name("NAME");
    private static Takes Conditions => Takes.Repeated(OptionKind.Condition, "COL=VALUE");
    private static Reader<double> Degrees => Readers.Real("N", "a positive number", n => n > 0 && double.IsFinite(n));

    private static Reader<StatisticKind> MapStatistic =>
        Readers.Choice([Z, T, F, P, OneMinusP, NegLog10P], kind => kind == OneMinusP ? "1-p" : kind.Spell());

    private static OptionEntry Statistic(Setting setting, StatisticKind kind, string help) =>
        Entry(setting, Takes.Word(OptionKind.Statistic, "COL"), Commands.WithInput)
            .Help(help)
            .StoredBy((request, column) => request with { Statistic = (kind, (string)column) })
            .SeenBy(request => request.Statistic?.Kind == kind)
            .Excludes([.. Statistics.Except([setting])]);

    private static OptionEntry Layout(Setting setting, Takes takes, string help) =>
        Entry(setting, takes, Commands.WithInput).Help(help).ShellOnly();

    private static DatasetRequest WithDegrees(DatasetRequest request, double[] degrees) =>
        degrees.Length > 2
            ? throw new InputException($"{Setting.Df} takes one number, or two for F.")
            : request with
            {
                DegreesOfFreedom = degrees[0],
                DenominatorDegrees = degrees is [_, var second] ? second : null,
            };

    private static DatasetRequest WithVolume(DatasetRequest request, string word) =>
        int.TryParse(word, out int number) ? request with { Volume = number } : request with { MapName = word };
}
