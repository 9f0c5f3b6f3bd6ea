using System.CommandLine;
using Dart2.IO;
using Dart2.Reports;

namespace Dart2.Cli;

internal sealed class TreeCommand : ToolCommand
{
    private readonly InputOptions input;
    private readonly TreeShapeOptions shape;
    private readonly Option<MethodChoice?> method;
    private readonly Option<string> output;

    public TreeCommand(Terminal terminal)
        : base("tree", "Build the tree alone, and write it as id, layer2, layer3, ... for --tree.", terminal)
    {
        input = new InputOptions(this);
        shape = new TreeShapeOptions(this);
        method = this.Value(
            "--method",
            MethodOptions.Among([.. Procedures.All.Where(each => each.Needs == Offers.Tree)]),
            "The method whose default depth to write. Default: dart2."
        );
        output = this.Text(
            "--out",
            "FILE",
            "Where the tree goes: .tsv or .csv, with or without .gz. Default: standard output."
        );
        ListCommonOptionsLast();
    }

    public override string[] Examples =>
        [
            "dart2 tree points.tsv --coords x,y --out tree.tsv",
            "dart2 tree otus.tsv --newick phylogeny.nwk --layers 6 --children 3 --out tree.tsv",
            "dart2 tree variants.tsv --distances distances.tsv.gz --method weighted --out tree.tsv",
        ];

    protected override void Execute(ParseResult parsed)
    {
        DatasetRequest request = input.Request(parsed) with { NeedsStatistic = false };
        string? path = parsed.GetValue(output);
        using OutputFiles outputs = OpenOutputs(request.Files);
        outputs.Claim(path, output.AsSetting());
        Stage("Reading");
        using Dataset data = Dataset.Read(request);
        data.CheckOutput(path, imageAllowed: false);

        Stage("Building the tree");
        TreeOptions options = shape.Read(parsed) with { Progress = Terminal.Progress };
        AggregationTree tree = new AnalysisPlan(data.Side, data.Statistics, options).TreeFor(
            parsed.GetValue(method)?.Method ?? Procedures.Dart2
        );
        Stage("Writing");
        Write(outputs, path, stream => data.WriteTree(stream, path, tree));
        outputs.Commit();

        if (tree.LeafCount < tree.Count)
            data.Remarks.Note(
                "outside-tree",
                $"{tree.Count - tree.LeafCount:N0} untested row(s), or rows without side information, are "
                    + "not in the tree."
            );
        Conclude(
            [
                $"Built a tree of {Wording.Count(tree.Layers, "layer", "layers")} over "
                    + $"{Wording.Count(tree.LeafCount, "hypothesis", "hypotheses")} from {data.SideDescription}"
                    + (
                        data.Grid is null
                            ? ", with "
                                + $"{(data.IdDescription is { } column ? $"ids in {column}" : "row numbers as ids")}."
                            : "."
                    ),
                "Nodes by layer: " + string.Join(", ", Enumerable.Range(1, tree.Layers).Select(tree.NodeCount)) + ".",
            ],
            data.Remarks.All
        );
    }
}
