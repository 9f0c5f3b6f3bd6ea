using System.CommandLine;
using Dart2.IO;

namespace Dart2.Cli;

/// <summary>The input, its statistic and its side information: the same for test, tree and compare.</summary>
internal sealed class InputOptions
{
    private static readonly Dictionary<string, StatisticKind> ImageStatistics = new()
    {
        ["z"] = StatisticKind.Z,
        ["t"] = StatisticKind.T,
        ["f"] = StatisticKind.F,
        ["p"] = StatisticKind.P,
        ["1-p"] = StatisticKind.OneMinusP,
        ["neg-log10-p"] = StatisticKind.NegLog10P,
    };

    private readonly Argument<string> input = new("INPUT")
    {
        Description =
            "A table (TSV, CSV, padded text, VCF, Excel or Parquet, packed or not), a NIfTI image, a surface map, or - "
            + "for standard input. With --tested there need be none.",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly Dictionary<Option<string>, StatisticKind> statistics;
    private readonly Dictionary<Option<string>, SideKind> sides;
    private readonly Option<double[]> df;
    private readonly Option<string> sheet;
    private readonly Option<bool> noHeader;
    private readonly Option<Tail?> tail;
    private readonly Option<string> id;
    private readonly Option<string> along;
    private readonly Option<string> surface;
    private readonly Option<string> mask;
    private readonly Option<string[]> where;
    private readonly Option<StatisticKind?> stat;
    private readonly Option<string> volume;

    public InputOptions(Command command)
    {
        command.Arguments.Add(input);
        statistics = new()
        {
            [command.Text("--p", "COL", "Raw p-values. A well-known column is found without this.")] = StatisticKind.P,
            [command.Text("--neg-log10-p", "COL", "Minus log10 of the p-values.")] = StatisticKind.NegLog10P,
            [command.Text("--log10-p", "COL", "Log10 of the p-values, which is negative.")] = StatisticKind.Log10P,
            [command.Text("--ln-p", "COL", "The natural log of the p-values.")] = StatisticKind.LnP,
            [command.Text("--z", "COL", "z statistics.")] = StatisticKind.Z,
            [command.Text("--t", "COL", "t statistics; needs --df.")] = StatisticKind.T,
        };
        df = command.List(
            "--df",
            Flags.Real("N", "a positive number", value => value is > 0 and < double.PositiveInfinity),
            "Degrees of freedom: one for t, two for F."
        );
        tail = command.Value(
            "--tail",
            Flags.Choice<Tail>(),
            "Which z or t values are evidence. Default: upper. With --data, upper or lower marks p-values as one-sided."
        );
        id = command.Text(
            "--id",
            "COL",
            "Ids, to match a file and to break ties. A well-known column is found without this."
        );
        where = command.With(
            new Option<string[]>("--where")
            {
                HelpName = "COL=VALUE",
                Description = "Test only these rows. May be repeated.",
            }
        );
        sheet = command.Text("--sheet", "NAME", "The sheet of a workbook. Default: the first that holds the table.");
        noHeader = command.Switch("--no-header", "The first row is data. Columns are then numbers, from 1.");
        sides = new()
        {
            [command.Text("--order", "COL", "Side information: an ordering.")] = SideKind.Order,
            [
                command.Text(
                    "--position",
                    "CHROM,POS",
                    "Side information: genome positions, in two columns or one like chr2:900."
                )
            ] = SideKind.Position,
            [command.Text("--coords", "X[,Y,...]", "Side information: coordinates.")] = SideKind.Coords,
            [command.Text("--distances", "FILE", "Side information: a labelled or PHYLIP distance matrix.")] =
                SideKind.Distances,
            [command.Text("--newick", "FILE", "Side information: a phylogeny, as Newick, NEXUS or .qza.")] =
                SideKind.Newick,
            [
                command.Text(
                    "--groups",
                    "COL[,COL...]",
                    "Side information: nested groups, coarsest first, or a lineage."
                )
            ] = SideKind.Groups,
            [
                command.Text(
                    "--graph",
                    "FILE",
                    "Side information: a network, as two ids a line with an optional length."
                )
            ] = SideKind.Graph,
            [
                command.Text(
                    "--pairs",
                    "COL,COL",
                    "Side information: each test is a link between two nodes, as in a connectome."
                )
            ] = SideKind.Pairs,
            [command.Text("--tree", "FILE", "Side information: a tree saved by 'dart2 tree'.")] = SideKind.Tree,
        };
        along = command.Text(
            "--along",
            "COL,...",
            "Side information: axes such as time and frequency, at each point of which the ids of --graph come again."
        );
        surface = command.Text(
            "--surface",
            "FILE[,FILE]",
            "Side information: the mesh, or the left and right ones, of a GIFTI, MGH or CIFTI map."
        );
        stat = command.Value(
            "--stat",
            new Reader<StatisticKind>(
                string.Join('|', ImageStatistics.Keys),
                "one of " + string.Join(", ", ImageStatistics.Keys),
                word => ImageStatistics.TryGetValue(word.ToLowerInvariant(), out StatisticKind kind) ? kind : null
            ),
            "What an image's voxels hold."
        );
        mask = command.Text(
            "--mask",
            "FILE",
            "An image that is non-zero where voxels are to be tested. For a surface, also a label for each hemisphere."
        );
        volume = command.Text(
            "--volume",
            "N|NAME",
            "Which volume of a 4-D image, counting from 1, or which of a file's named maps."
        );
    }

    public static bool NamesStatistic(Option option) =>
        Enum.GetValues<StatisticKind>().Any(kind => option.Name == $"--{kind.Spell()}");

    public bool HasInput(ParseResult parsed) => parsed.GetValue(input) is not null;

    /// <summary><paramref name="otherwise"/> is the input if none was named.</summary>
    public DatasetRequest Request(ParseResult parsed, string? otherwise = null) =>
        new(
            parsed.GetValue(input) is ['-', '-', ..] and var stray
                ? throw new InputException(
                    $"There is no option {InputException.Quote(stray)}, and no input was named. See --help."
                )
                : parsed.GetValue(input)
                    ?? otherwise
                    ?? throw new InputException("No input was named. Give a table or a map, or see --help.")
        )
        {
            Statistic = parsed.OneOf(statistics.Keys) is { } statistic
                ? (statistics[statistic], parsed.GetRequiredValue(statistic))
                : null,
            Side = parsed.OneOf(sides.Keys) is { } side
                ? new SideRequest(sides[side], parsed.GetRequiredValue(side))
                : null,
            DegreesOfFreedom = parsed.GetValue(df) is [var first, ..] ? first : null,
            DenominatorDegrees = parsed.GetValue(df) switch
            {
                [_, var second] => second,
                { Length: > 2 } => throw new InputException($"{Setting.Df} takes one number, or two for F."),
                _ => null,
            },
            Sheet = parsed.GetValue(sheet),
            HasNoHeader = parsed.GetValue(noHeader),
            Tail = parsed.GetValue(tail),
            Id = parsed.GetValue(id),
            Along = parsed.GetValue(along)?.Split(',', StringSplitOptions.TrimEntries) ?? [],
            Where = parsed.GetValue(where) ?? [],
            ImageStatistic = parsed.GetValue(stat),
            Surfaces =
                parsed.GetValue(surface) is not { } meshes ? []
                : File.Exists(meshes) ? [meshes]
                : meshes.Split(','),
            Mask = parsed.GetValue(mask),
            Volume = int.TryParse(parsed.GetValue(volume), out int number) ? number : null,
            MapName = int.TryParse(parsed.GetValue(volume), out _) ? null : parsed.GetValue(volume),
        };
}
