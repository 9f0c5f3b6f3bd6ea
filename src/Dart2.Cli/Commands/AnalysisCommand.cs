using System.CommandLine;
using Dart2.IO;
using Dart2.Reports;
using Dart2.Simulation;

namespace Dart2.Cli;

/// <summary>The steps that test and compare share: read, run, and write the table, the JSON and the report.</summary>
internal abstract class AnalysisCommand : ToolCommand
{
    private readonly DependenceOptions dependence;
    private readonly BorrowingOptions borrowing;
    private readonly Option<string> covariates;
    private readonly Option<string> folds;
    private readonly Option<string> effect;
    private readonly Option<string> by;
    private readonly Option<long?> totalTests;
    private readonly Option<string> json;
    private readonly Option<string> report;
    private readonly Option<string> underlay;
    private readonly Option<string> regions;
    private readonly Option<string> atlas;
    private readonly Option<string> atlasOut;
    private readonly Option<string> mapOut;

    protected AnalysisCommand(string name, string description, Terminal terminal)
        : base(name, description, terminal)
    {
        Input = new InputOptions(this);
        covariates = this.Text(
            "--covariates",
            "COL,...",
            "Columns of numbers or categories, alone or with any other side information. They select the "
                + "weighted method."
        );
        folds = this.Text(
            "--folds",
            "COL",
            "Splits the tests into parts, each of which gets its weights from the others. Default: by id, or by "
                + "chromosome."
        );
        effect = this.Text(
            "--effect",
            "COL",
            "A signed effect or statistic, such as a log fold change. A well-known column is found without this."
        );
        by = this.Text(
            "--by",
            "COL,...",
            "A separate analysis for each value of these columns, such as each contrast."
        );
        borrowing = new BorrowingOptions(this);
        totalTests = this.Value(
            "--total-tests",
            Flags.Count,
            "How many tests were run, if the table holds only the smallest p-values. For bh and by."
        );
        Shape = new TreeShapeOptions(this);
        Settings = new MethodOptions(this);
        dependence = new DependenceOptions(this);
        Out = this.Text(
            "--out",
            "FILE",
            "Where the result goes: .tsv, .csv or .parquet, or .nii for an image, with or without .gz. Default: "
                + "standard output."
        );
        json = this.Text("--json", "FILE", "Write the summary as JSON.");
        report = this.Text("--report", "FILE.html", "Write a self-contained report.");
        underlay = this.Text(
            "--underlay",
            "FILE",
            "An anatomical image, on any grid, on which the report draws a brain map."
        );
        regions = this.Text(
            "--regions",
            "FILE",
            "Write a table of the loci, clusters or clades in which the discoveries lie."
        );
        atlas = this.Text(
            "--atlas",
            "FILE[,NAMES]",
            "Names the clusters of a brain map: an image of labels and a file of their names, or a surface's "
                + "labels for each hemisphere."
        );
        atlasOut = this.Text("--atlas-out", "FILE", "Write a table of the discoveries in each part of --atlas.");
        mapOut = this.Text(
            "--map-out",
            "FILE",
            "Write the whole t or F map that --tested computed, in the format of the subjects' files."
        );
    }

    protected InputOptions Input { get; }

    protected TreeShapeOptions Shape { get; }

    protected MethodOptions Settings { get; }

    protected Option<string> Out { get; }

    protected virtual DatasetRequest ReadRequest(ParseResult parsed) =>
        borrowing.AddTo(dependence.Request(Input, parsed), parsed) with
        {
            Atlas = parsed.GetValue(atlas) is { } files ? FileLists.Of([files]) : [],
            By = parsed.GetValue(by),
            Covariates = parsed.GetValue(covariates)?.Split(',', StringSplitOptions.TrimEntries) ?? [],
            Underlay = parsed.GetValue(underlay),
            Folds = parsed.GetValue(folds),
            Effect = parsed.GetValue(effect),
            TotalTests = parsed.GetValue(totalTests),
        };

    protected OutputFiles ClaimOutputs(ParseResult parsed, DatasetRequest request)
    {
        OutputFiles outputs = OpenOutputs(request.Files);
        outputs.Claim(parsed.GetValue(Out), Out.AsSetting());
        foreach (
            Option<string> option in ((Option<string>[])[json, report, regions, atlasOut, mapOut]).Where(parsed.Has)
        )
            outputs.Claim(parsed.GetValue(option), option.AsSetting());
        OutputNames.Require(parsed.GetValue(json), json.AsSetting(), ".json");
        OutputNames.Require(parsed.GetValue(report), report.AsSetting(), ".html", ".htm");
        OutputNames.Require(parsed.GetValue(regions), Setting.Regions, ".tsv", ".csv");
        OutputNames.Require(parsed.GetValue(atlasOut), atlasOut.AsSetting(), ".tsv", ".csv");
        if (parsed.Has(atlasOut) && !parsed.Has(atlas))
            throw new InputException($"{atlasOut.AsSetting()} needs {Setting.Atlas}.");
        return outputs;
    }

    protected AnalysisOptions ReadOptions(ParseResult parsed) =>
        Settings.Read(parsed) with
        {
            Tree = Shape.Read(parsed),
            Progress = this,
            Draws = dependence.Draws(parsed),
        };

    protected Problem ProblemOf(ParseResult parsed, Dataset data) =>
        data.Problem with
        {
            Dependence = dependence.Read(parsed, data),
        };

    protected Run Describe(ParseResult parsed, Dataset data, AnalysisResult result)
    {
        string command = string.Join(' ', ["dart2", .. parsed.Tokens.Select(token => ForShell(token.Value))]);
        return new Run(Terminal.Call ?? command, data, result, Terminal.Dialect)
        {
            WantsRegions = parsed.Has(regions),
            Title = Terminal.Title,
            Contrast = Terminal.Contrast,
        };
    }

    protected void Finish(ParseResult parsed, OutputFiles outputs, Run run, Action<Stream> writeResult)
    {
        if (run is { WantsRegions: true, Input.Side: null })
            throw new InputException(
                $"{Setting.Regions} needs to know where the tests lie. Give {Setting.Position}, {Setting.Newick} "
                    + "or other side information."
            );
        Stage("Writing");
        Write(outputs, parsed.GetValue(Out), writeResult);
        if (parsed.GetValue(json) is { } jsonPath)
            Write(outputs, jsonPath, stream => JsonSummary.Write(stream, run));
        if (parsed.GetValue(regions) is { } regionsPath)
            Write(outputs, regionsPath, stream => RegionTable.Of(run.Input, run.Analysis).Write(stream, regionsPath));
        if (parsed.GetValue(atlasOut) is { } atlasPath)
            Write(outputs, atlasPath, stream => run.Atlas!.Write(stream, atlasPath));
        if (parsed.GetValue(mapOut) is { } mapPath)
            Write(outputs, mapPath, stream => run.Input.WriteWholeMap(stream, mapPath));
        if (parsed.GetValue(report) is { } reportPath)
        {
            Stage("Making the report");
            Write(outputs, reportPath, Utf8(HtmlReport.Of(run, Reruns.Of(run.Analysis))));
        }

        outputs.Commit();
        Conclude(TextSummary.Lines(run, Terminal.Width), run.Diagnostics);
    }

    private static string ForShell(string word) =>
        word.Length > 0
        && word[0] != '#'
        && word.All(c => char.IsLetterOrDigit(c) || "-_.,/=:+@%#".Contains(c, StringComparison.Ordinal))
            ? word
            : $"'{word.Replace("'", "'\\''", StringComparison.Ordinal)}'";
}
