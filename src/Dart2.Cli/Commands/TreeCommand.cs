using System.CommandLine;
using Dart2.IO;
using Dart2.Reports;

namespace Dart2.Cli;

internal sealed class TreeCommand : ToolCommand
{
    public TreeCommand(Terminal terminal)
        : base("tree", "Build the tree alone, and write it as id, layer2, layer3, ... for --tree.", terminal) =>
        AddOptionsOf(Commands.Tree);

    public override string[] Examples =>
        [
            "dart2 tree points.tsv --coords x,y --out tree.tsv",
            "dart2 tree otus.tsv --newick phylogeny.nwk --layers 6 --children 3 --out tree.tsv",
            "dart2 tree variants.tsv --distances distances.tsv.gz --method weighted --out tree.tsv",
        ];

    protected override void Execute(ParseResult parsed)
    {
        DatasetRequest request = Given.Request() with { NeedsStatistic = false };
        string? path = Given.Word(Setting.Out);
        using OutputFiles outputs = OpenOutputs(request.Files);
        outputs.Claim(path, Setting.Out);
        OutputFiles.RequireTableName(path);
        request.RequireSavableTree();
        Stage("Reading");
        using Dataset data = Dataset.Read(request);
        _ = data.SavedIds; // Unfit ids are refused here, before the tree is built.

        Stage("Building the tree");
        AnalysisOptions options = Given.Options();
        TreeOptions shape = options.Tree with { Progress = Terminal.Progress };
        AggregationTree tree = new AnalysisPlan(data.Side, data.Statistics, shape).TreeFor(options.Method);
        Stage("Writing");
        Write(outputs, path, stream => data.WriteTree(stream, path, tree));
        outputs.Commit();

        if (tree.LeafCount < tree.Count)
            data.Remarks.Note(
                "outside-tree",
                $"{tree.Count - tree.LeafCount:N0} untested row(s), or rows without side information, are "
                    + "not in the tree."
            );
        string ids = data.IdDescription is { } column ? $"ids in {column}" : "row numbers as ids";
        string built =
            $"Built a tree of {Wording.Count(tree.Layers, "layer", "layers")} over "
            + $"{Wording.Count(tree.LeafCount, "hypothesis", "hypotheses")} from {data.SideDescription}"
            + (data.Grid is null ? $", with {ids}." : ".");
        string nodes = string.Join(", ", Enumerable.Range(1, tree.Layers).Select(tree.NodeCount));
        Conclude([built, $"Nodes by layer: {nodes}."], data.Remarks.All);
    }
}
