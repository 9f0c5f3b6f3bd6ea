namespace Dart2.IO;

// What is known of the tests apart from their statistics.
internal static partial class Catalogue
{
    private static Setting[] Sides => [.. Enum.GetValues<SideKind>().Select(SideRequest.SettingOf)];

    private static OptionEntry[] Side() =>
        [
            SideOf(SideKind.Order, Takes.Column, "an ordering."),
            SideOf(SideKind.Position, Columns("CHROM,POS"), "genome positions, in two columns or one like chr2:900."),
            SideOf(SideKind.Coords, Columns("X[,Y,...]"), "coordinates."),
            SideOf(SideKind.Distances, Takes.File, "a labelled or PHYLIP distance matrix."),
            SideOf(SideKind.Newick, Takes.File, "a phylogeny, as Newick, NEXUS or .qza."),
            SideOf(SideKind.Groups, Columns("COL[,COL...]"), "nested groups, coarsest first, or a lineage."),
            SideOf(SideKind.Graph, Takes.File, "a network, as two ids a line with an optional length."),
            SideOf(SideKind.Pairs, Columns("COL,COL"), "each test is a link between two nodes, as in a connectome."),
            SideOf(SideKind.Tree, Takes.File, "a tree saved by 'dart2 tree'."),
            Entry(Setting.Along, Takes.Columns, Commands.WithInput)
                .Help("Side information:")
                .Help("axes such as time and frequency, at each point of which the ids of --graph come again.")
                .Excludes([.. Sides.Except([Setting.Graph])], side =>
                    $"goes with {Setting.Graph} or alone, and not with {side}."
                ),
            Entry(
                    Setting.Surface,
                    new(OptionKind.File, "FILE[,FILE]", words => File.Exists(words[0]) ? words : words[0].Split(',')),
                    Commands.WithInput
                )
                .Help("Side information: the mesh, or the left and right ones, of a GIFTI, MGH or CIFTI map."),
            Entry(Setting.Covariates, Takes.Columns)
                .Help("Columns of numbers or categories, alone or with any other side information.")
                .Help("They select the weighted method."),
            Entry(Setting.Folds, Takes.Column)
                .Help("Splits the tests into parts, each of which gets its weights from the others.")
                .Help("Default: by id, or by chromosome."),
            Entry(Setting.Effect, Takes.Column)
                .Help("A signed effect or statistic, such as a log fold change.")
                .Help("A well-known column is found without this."),
        ];

    /// <summary>The reader parts these itself, since a column's own name may hold a comma.</summary>
    private static Takes Columns(string shape) => Takes.Word(OptionKind.Columns, shape);

    private static OptionEntry SideOf(SideKind kind, Takes takes, string help) =>
        Entry(SideRequest.SettingOf(kind), takes, Commands.WithInput)
            .Help("Side information: " + help)
            .StoredBy((request, value) => request with { Side = new(kind, (string)value) })
            .SeenBy(request => request.Side?.Kind == kind)
            .Excludes([.. Sides.Except([SideRequest.SettingOf(kind)])]);
}
