using System.CommandLine;
using Dart2.IO;
using Dart2.Reports;
using Dart2.Simulation;

namespace Dart2.Cli;

internal sealed class CompareCommand : AnalysisCommand
{
    private readonly Option<MethodChoice[]> methods;
    private readonly Option<string> truth;
    private readonly Option<string> benchmark;
    private readonly Option<string> figure;

    public CompareCommand(Terminal terminal)
        : base(
            "compare",
            "Run every method that applies, write one column for each, and show counts and overlaps.",
            terminal
        )
    {
        methods = this.List(
            "--methods",
            MethodOptions.Methods,
            "Only these methods. The report leads with the first.",
            "--method"
        );
        truth = this.Text("--truth", "COL", "Score the methods against this column of TRUE and FALSE.");
        benchmark = this.Text(
            "--benchmark-order",
            "COL",
            "Score the methods against what two or more of BH, DART, DART2, AdaPT and FDR_L find with this "
                + "better ordering."
        );
        figure = this.Text(
            "--figure",
            "FILE.svg",
            "Draw precision against sensitivity over F1 contours. With --benchmark-order, the default is beside --out."
        );
        ListCommonOptionsLast();
    }

    public override string[] Examples =>
        [
            "dart2 compare genes.tsv --order prior_rank --out methods.tsv --report report.html",
            "dart2 compare simulated.tsv --z z --coords x,y --truth alternative --out methods.tsv",
            "dart2 compare estrogen.tsv --order ord_mod --benchmark-order ord_high --out methods.tsv --figure f1.svg",
        ];

    protected override void Execute(ParseResult parsed)
    {
        DatasetRequest request = ReadRequest(parsed);
        Option<string>? scoring = parsed.OneOf([truth, benchmark]);
        if (parsed.Has(figure) && scoring is null)
            throw new InputException("--figure draws scores, so it needs --truth or --benchmark-order.");
        using OutputFiles outputs = ClaimOutputs(parsed, request);
        string? path = parsed.GetValue(Out);
        string? figurePath = parsed.GetValue(figure);
        if (scoring == benchmark && path is not (null or "-") && !path.StartsWith("/dev/", StringComparison.Ordinal))
            figurePath ??= path + ".f1.svg";
        OutputNames.Require(figurePath, figure.AsSetting(), ".svg");
        if (figurePath is not null)
            outputs.Claim(figurePath, figure.AsSetting());

        Stage("Reading");
        using Dataset data = Dataset.Read(request);
        data.CheckOutput(path, imageAllowed: false);
        Problem problem = ProblemOf(parsed, data);
        AnalysisOptions options = ReadOptions(parsed);
        Yardstick? yardstick = scoring is null
            ? null
            : ReadYardstick(parsed.GetRequiredValue(scoring), scoring == truth, data, problem, options);

        IEnumerable<Procedure>? named = parsed.Has(methods)
            ? parsed.GetRequiredValue(methods).Select(choice => choice.Method)
            : null;
        AnalysisResult result = Analysis.Compare(problem, named, options);
        Run run = Describe(parsed, data, result) with { IsComparison = true, Yardstick = yardstick };
        List<ResultColumn> columns =
        [
            .. result.Findings.Select(finding => finding.Result.Columns[0] with { Name = finding.Method.Key }),
        ];
        columns.AddRange(result.Columns.Skip(result.Main.Result.Columns.Count));
        if (scoring == benchmark)
            columns.Add(ResultColumn.Decisions("benchmark", problem.Statistics, i => yardstick!.Truth[i]));
        if (figurePath is not null)
        {
            Write(
                outputs,
                figurePath,
                Utf8(ResultFigures.Contours(run, int.MaxValue).Element("Precision against sensitivity"))
            );
            data.Remarks.Note("figure", $"Precision against sensitivity is drawn in {figurePath}.");
        }

        Finish(parsed, outputs, run, stream => data.WriteTable(stream, path, columns));
    }

    private Yardstick ReadYardstick(string column, bool isTruth, Dataset data, Problem problem, AnalysisOptions options)
    {
        string name = InputException.Quote(column);
        if (isTruth)
            return new Yardstick($"the truth in column {name}", data.ReadTruth(column));

        SideInformation order = data.ReadOrder(column, benchmark.AsSetting());
        Stage("Making the benchmark");
        bool[] consensus = ConsensusBenchmark.Of(problem with { Side = order }, options);
        return new Yardstick($"the benchmark of what two or more methods find with {name}", consensus);
    }
}
