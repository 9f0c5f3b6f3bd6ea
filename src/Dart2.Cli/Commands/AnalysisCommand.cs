using System.CommandLine;
using Dart2.IO;
using Dart2.Reports;
using Dart2.Studies;

namespace Dart2.Cli;

/// <summary>The steps that test and compare share: read, run, and write the table, the JSON and the report.</summary>
internal abstract class AnalysisCommand : ToolCommand
{
    private readonly Option<string> json;
    private readonly Option<string> report;

    protected AnalysisCommand(string name, string description, Terminal terminal)
        : base(name, description, terminal)
    {
        Input = new InputOptions(this);
        Shape = new TreeShapeOptions(this);
        Settings = new MethodOptions(this);
        Out = this.Text(
            "--out",
            "FILE",
            "Where the result goes: .tsv or .csv, or .nii for an image, each with or without .gz. Default: "
                + "standard output."
        );
        json = this.Text("--json", "FILE", "Write the summary as JSON.");
        report = this.Text("--report", "FILE.html", "Write a self-contained report.");
    }

    protected InputOptions Input { get; }

    protected TreeShapeOptions Shape { get; }

    protected MethodOptions Settings { get; }

    protected Option<string> Out { get; }

    protected OutputFiles ClaimOutputs(ParseResult parsed, DatasetRequest request)
    {
        OutputFiles outputs = OpenOutputs(request.Files);
        outputs.Claim(parsed.GetValue(Out), Out.Name);
        foreach (Option<string> option in ((Option<string>[])[json, report]).Where(parsed.Has))
            outputs.Claim(parsed.GetValue(option), option.Name);
        return outputs;
    }

    protected Run Analyse(ParseResult parsed, Dataset data, Method[] methods)
    {
        var runner = new MethodRunner(
            data.Side,
            data.Statistics,
            Shape.Read(parsed, data.Side, Remarks) with
            {
                Progress = Terminal.Progress,
            }
        );
        MethodSettings settings = Settings.Read(parsed, data.UsuallyCorrelated);
        Stage("Building the tree");
        if (methods.Any(method => method.UsesSideInformation()))
            _ = runner.Tree;
        var analysis = new Analysis(runner, data.Statistics!, methods, settings, method =>
            Stage($"Running {method.Title()}")
        );
        var facts = new InputFacts(
            data.Name,
            data.StatisticDescription,
            data.SideDescription,
            data.IdDescription,
            data.Excluded,
            data.Label
        )
        {
            Chromosome = (data as TableDataset)?.ChromosomeNames,
            Image = data is ImageDataset image
                ? new VoxelGrid(image.Image.Shape, image.Image.Affine, image.Voxels)
                : null,
        };
        return new Run(
            string.Join(' ', ["dart2", .. parsed.Tokens.Select(token => ForShell(token.Value))]),
            facts,
            analysis,
            Remarks
        );
    }

    protected void Finish(ParseResult parsed, OutputFiles outputs, Run run, Action<Stream> writeResult)
    {
        Stage("Writing");
        Write(outputs, parsed.GetValue(Out), writeResult);
        if (parsed.GetValue(json) is { } jsonPath)
            Write(outputs, jsonPath, stream => JsonSummary.Write(stream, run));
        if (parsed.GetValue(report) is { } reportPath)
        {
            Stage("Making the report");
            Write(outputs, reportPath, Utf8(HtmlReport.Of(run)));
        }

        outputs.Commit();
        Conclude(TextSummary.Lines(run), Wording.Warnings(run));
    }

    private static string ForShell(string word) =>
        word.Length > 0
        && word[0] != '#'
        && word.All(c => char.IsLetterOrDigit(c) || "-_.,/=:+@%#".Contains(c, StringComparison.Ordinal))
            ? word
            : $"'{word.Replace("'", "'\\''", StringComparison.Ordinal)}'";
}
