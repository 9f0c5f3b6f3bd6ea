using System.CommandLine;
using Dart2.IO;
using Dart2.Reports;
using Dart2.Simulation;
using static Dart2.IO.OptionSettings;

namespace Dart2.Cli;

internal sealed class CompareCommand(Terminal terminal)
    : AnalysisCommand(
        Commands.Compare,
        "Run every method that applies, write one column for each, and show counts and overlaps.",
        terminal
    )
{
    public override string[] Examples =>
        [
            "dart2 compare genes.tsv --order prior_rank --out methods.tsv --report report.html",
            "dart2 compare simulated.tsv --z z --coords x,y --truth alternative --out methods.tsv",
            "dart2 compare estrogen.tsv --order ord_mod --benchmark-order ord_high --out methods.tsv --figure f1.svg",
        ];

    protected override void Execute(ParseResult parsed)
    {
        DatasetRequest request = Given.Request();
        using OutputFiles outputs = ClaimOutputs(request);
        string? figurePath = Given.Word(Figure);
        if (Given.Has(BenchmarkOrder) && Out is not (null or "-") && !Out.StartsWith("/dev/", StringComparison.Ordinal))
            figurePath ??= Out + ".f1.svg";
        OutputNames.Require(figurePath, Figure, ".svg");
        if (figurePath is not null)
            outputs.Claim(figurePath, Figure);

        Stage("Reading");
        using Dataset data = Dataset.Read(request);
        Problem problem = Prepare(data, outputs);
        AnalysisOptions options = Given.Options() with { Progress = this };
        Yardstick? yardstick = ReadYardstick(data, problem, options);
        AnalysisResult result = Analysis.Compare(problem, Given.Value<Procedure[]>(Setting.Methods), options);
        Run run = Describe(parsed, data, result) with { IsComparison = true, Yardstick = yardstick };
        List<ResultColumn> columns =
        [
            .. result.Findings.Select(finding => finding.Result.Columns[0] with { Name = finding.Method.Key }),
            .. result.Columns.Skip(result.Main.Result.Columns.Count),
        ];
        if (Given.Has(BenchmarkOrder))
            columns.Add(ResultColumn.Decisions("benchmark", problem.Statistics, i => yardstick!.Truth[i]));
        if (figurePath is not null)
        {
            Svg figure = ResultFigures.Contours(run, int.MaxValue);
            Write(outputs, figurePath, Utf8(figure.Element("Precision against sensitivity")));
            data.Remarks.Note("figure", $"Precision against sensitivity is drawn in {figurePath}.");
        }

        Finish(outputs, run, stream => data.WriteTable(stream, Out, columns));
    }

    private Yardstick? ReadYardstick(Dataset data, Problem problem, AnalysisOptions options)
    {
        if ((Given.Word(Setting.Truth) ?? Given.Word(BenchmarkOrder)) is not { } column)
            return null;
        string name = InputException.Quote(column);
        if (Given.Has(Setting.Truth))
            return new Yardstick($"the truth in column {name}", data.ReadTruth(column));

        SideInformation order = data.ReadOrder(column, BenchmarkOrder);
        Stage("Making the benchmark");
        bool[] consensus = ConsensusBenchmark.Of(problem with { Side = order }, options);
        return new Yardstick($"the benchmark of what two or more methods find with {name}", consensus);
    }
}
