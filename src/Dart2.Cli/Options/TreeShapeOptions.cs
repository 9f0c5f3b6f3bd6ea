using System.CommandLine;

namespace Dart2.Cli;

/// <summary>The options that shape the tree.</summary>
internal sealed class TreeShapeOptions(Command command)
{
    private readonly Option<int?> layers = command.Value(
        "--layers",
        Flags.Layers,
        "Layers of the tree. Default: from the number of tests, or all that are given."
    );
    private readonly Option<int?> children = command.Value(
        "--children",
        Flags.Whole("M", 2, int.MaxValue),
        "The most children of a node. Default: 2."
    );
    private readonly Option<double[]> limits = command.List(
        "--max-distance",
        Flags.Real("G2,G3", "distances of 0 or more", value => value >= 0),
        "The largest diameter of a new node on layers 2, 3 and so on. Default: chosen from the data."
    );

    public TreeOptions Read(ParseResult parsed)
    {
        var usual = new TreeOptions();
        usual = parsed.GetValue(children) is int most ? usual with { Children = most } : usual;
        return usual with { Layers = parsed.GetValue(layers), MaxDistances = parsed.GetValue(limits) ?? [] };
    }
}
