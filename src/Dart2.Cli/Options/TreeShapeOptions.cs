using System.CommandLine;
using Dart2.IO;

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

    public TreeOptions Read(ParseResult parsed, SideInformation? side, Remarks remarks)
    {
        var options = new TreeOptions
        {
            Layers = parsed.GetValue(layers),
            Children = parsed.GetValue(children) ?? 2,
            MaxDistances = parsed.GetValue(limits) ?? [],
        };
        if (options.FixedDepth > TreeOptions.MostLayers)
            throw new InputException($"--max-distance takes at most {TreeOptions.MostLayers - 1} limits.");
        if (options.MaxDistances.Count > 0 && side is not (null or DistanceInformation))
            throw new InputException(
                "--max-distance applies only to --coords, --distances, --newick and images. Leave it out."
            );
        if (side is not Groups groups)
            return options;
        if (options.Layers > groups.Layers)
            throw new InputException(
                $"--layers {options.Layers} asks for more than the {groups.Layers} layers that were given, "
                    + "counting the single tests as layer 1. Lower it, or leave it out."
            );
        if (parsed.Has(children))
            remarks.Notes.Add("--children does not apply to a tree that is given outright, and was ignored.");
        return options;
    }
}
