using System.CommandLine;
using Dart2.IO;

namespace Dart2.Cli;

/// <summary>The input, its statistic and its side information: the same for test, tree and compare.</summary>
internal sealed class InputOptions
{
    private readonly Argument<string> input = new("INPUT")
    {
        Description =
            "A table (TSV, CSV, padded text or Excel, gzipped or not), a NIfTI image, or - for standard input.",
    };
    private readonly Dictionary<Option<string>, StatisticKind> statistics;
    private readonly Dictionary<Option<string>, SideKind> sides;
    private readonly Option<double?> df;
    private readonly Option<Tail?> tail;
    private readonly Option<string> id;
    private readonly Option<string> mask;
    private readonly Option<string[]> where;
    private readonly Option<StatisticKind?> stat;
    private readonly Option<int?> volume;

    public InputOptions(Command command)
    {
        command.Arguments.Add(input);
        statistics = new()
        {
            [command.Text("--p", "COL", "Raw p-values. A well-known column is found without this.")] = StatisticKind.P,
            [command.Text("--neg-log10-p", "COL", "Minus log10 of the p-values.")] = StatisticKind.NegLog10P,
            [command.Text("--z", "COL", "z statistics.")] = StatisticKind.Z,
            [command.Text("--t", "COL", "t statistics; needs --df.")] = StatisticKind.T,
        };
        df = command.Value(
            "--df",
            Flags.Real("N", "a positive number", value => value is > 0 and < double.PositiveInfinity),
            "Degrees of freedom of t."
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
        sides = new()
        {
            [command.Text("--order", "COL", "Side information: an ordering.")] = SideKind.Order,
            [command.Text("--position", "CHROM,POS", "Side information: genome positions.")] = SideKind.Position,
            [command.Text("--coords", "X[,Y,...]", "Side information: coordinates.")] = SideKind.Coords,
            [command.Text("--distances", "FILE", "Side information: a labelled or PHYLIP distance matrix.")] =
                SideKind.Distances,
            [command.Text("--newick", "FILE", "Side information: a phylogeny.")] = SideKind.Newick,
            [command.Text("--groups", "COL[,COL...]", "Side information: nested groups, coarsest first.")] =
                SideKind.Groups,
            [command.Text("--tree", "FILE", "Side information: a tree saved by 'dart2 tree'.")] = SideKind.Tree,
        };
        stat = command.Value(
            "--stat",
            Flags.Choice(StatisticKind.Z, StatisticKind.T, StatisticKind.P),
            "What an image's voxels hold."
        );
        mask = command.Text("--mask", "FILE", "An image that is non-zero where voxels are to be tested.");
        volume = command.Value(
            "--volume",
            Flags.Whole("N", 1, int.MaxValue),
            "Which volume of a 4-D image, counting from 1."
        );
    }

    public DatasetRequest Request(ParseResult parsed) =>
        new(
            parsed.GetRequiredValue(input) is ['-', '-', ..] and var stray
                ? throw new InputException(
                    $"There is no option {InputException.Quote(stray)}, and no input was named. See --help."
                )
                : parsed.GetRequiredValue(input)
        )
        {
            Statistic = parsed.OneOf(statistics.Keys) is { } statistic
                ? (statistics[statistic], parsed.GetRequiredValue(statistic))
                : null,
            Side = parsed.OneOf(sides.Keys) is { } side
                ? new SideRequest(sides[side], parsed.GetRequiredValue(side))
                : null,
            DegreesOfFreedom = parsed.GetValue(df),
            Tail = parsed.GetValue(tail),
            Id = parsed.GetValue(id),
            Where = parsed.GetValue(where) ?? [],
            ImageStatistic = parsed.GetValue(stat),
            Mask = parsed.GetValue(mask),
            Volume = parsed.GetValue(volume),
        };
}
