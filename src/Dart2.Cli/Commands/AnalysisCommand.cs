using System.CommandLine;
using Dart2.IO;
using Dart2.Reports;
using Dart2.Simulation;
using static Dart2.IO.OptionSettings;

namespace Dart2.Cli;

/// <summary>The steps that test and compare share: read, run, and write the table, the JSON and the report.</summary>
internal abstract class AnalysisCommand : ToolCommand
{
    private readonly bool mayWriteMap;

    protected AnalysisCommand(Commands command, string description, Terminal terminal)
        : base(command.Spell(), description, terminal)
    {
        mayWriteMap = command == Commands.Test;
        AddOptionsOf(command);
    }

    protected string? Out => Given.Word(Setting.Out);

    protected OutputFiles ClaimOutputs(DatasetRequest request)
    {
        OutputFiles outputs = OpenOutputs(request.Files);
        outputs.Claim(Out, Setting.Out);
        Setting[] others = [Json, OptionSettings.Report, Setting.Regions, AtlasOut, MapOut];
        foreach (Setting other in others.Where(Given.Has))
            outputs.Claim(Given.Word(other), other);
        OutputChecks.BeforeReading(Given, request, mayWriteMap);
        return outputs;
    }

    /// <summary>The whole map owes nothing to the analysis. Written first, it is also refused first.</summary>
    protected Problem Prepare(Dataset data, OutputFiles outputs)
    {
        OutputChecks.BeforeAnalysis(Given, data, mayWriteMap);
        if (Given.Word(MapOut) is { } mapPath)
            Write(outputs, mapPath, stream => data.WriteWholeMap(stream, mapPath));
        return data.Problem with { Dependence = Given.DependenceWith(data.Draws) };
    }

    protected Run Describe(ParseResult parsed, Dataset data, AnalysisResult result)
    {
        string command = string.Join(' ', ["dart2", .. parsed.Tokens.Select(token => ForShell(token.Value))]);
        return new Run(Terminal.Call ?? command, data, result, Terminal.Dialect)
        {
            WantsRegions = Given.Has(Setting.Regions),
            Title = Terminal.Title,
            Contrast = Terminal.Contrast,
        };
    }

    protected void Finish(OutputFiles outputs, Run run, Action<Stream> writeResult)
    {
        Stage("Writing");
        Write(outputs, Out, writeResult);
        if (Given.Word(Json) is { } jsonPath)
            Write(outputs, jsonPath, stream => JsonSummary.Write(stream, run));
        if (Given.Word(Setting.Regions) is { } regionsPath)
            Write(outputs, regionsPath, stream => RegionTable.Of(run.Input, run.Analysis).Write(stream, regionsPath));
        if (Given.Word(AtlasOut) is { } atlasPath)
            Write(outputs, atlasPath, stream => run.Atlas!.Write(stream, atlasPath));
        if (Given.Word(OptionSettings.Report) is { } reportPath)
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
