using System.CommandLine;
using Dart2.IO;
using Dart2.Reports;
using Dart2.Studies;

namespace Dart2.Cli;

internal sealed class CompareCommand : AnalysisCommand
{
    private static readonly Method[] Usual =
    [
        Method.Dart2,
        Method.Weighted,
        Method.Dart,
        Method.Bh,
        Method.By,
        Method.Adapt,
        Method.Fdrl,
    ];
    private readonly Option<Method[]> methods;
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
        DatasetRequest request = Input.Request(parsed);
        Option<string>? scoring = parsed.OneOf([truth, benchmark]);
        if (parsed.Has(figure) && scoring is null)
            throw new InputException("--figure draws scores, so it needs --truth or --benchmark-order.");
        using OutputFiles outputs = ClaimOutputs(parsed, request);
        string? path = parsed.GetValue(Out);
        string? figurePath = parsed.GetValue(figure);
        if (scoring == benchmark && path is not (null or "-") && !path.StartsWith("/dev/", StringComparison.Ordinal))
            figurePath ??= path + ".f1.svg";
        if (figurePath is not null)
            outputs.Claim(figurePath, figure.Name);

        Stage("Reading");
        using Dataset data = Dataset.Read(request, Remarks);
        data.CheckOutput(path, imageAllowed: false);
        Yardstick? yardstick = scoring is null
            ? null
            : ReadYardstick(
                parsed,
                scoring,
                data as TableDataset
                    ?? throw new InputException($"{scoring.Name} names a column, and an image has none. Leave it out.")
            );
        Run run = Analyse(parsed, data, Applicable(parsed, data.Side)) with
        {
            IsComparison = true,
            Yardstick = yardstick,
        };

        List<ResultColumn> columns =
        [
            .. run.Analysis.Findings.Select(finding => ResultColumns.Decisions(finding.Method.Spell(), finding.Result)),
        ];
        if (scoring == benchmark)
            columns.Add(
                ResultColumns.Decisions(
                    "benchmark",
                    new TestResult(data.Statistics!, run.Analysis.Settings.Alpha, yardstick!.Truth)
                )
            );
        if (figurePath is not null)
        {
            Write(
                outputs,
                figurePath,
                Utf8(ResultFigures.Contours(run, int.MaxValue).Element("Precision against sensitivity"))
            );
            Remarks.Notes.Add($"Precision against sensitivity is drawn in {figurePath}.");
        }

        Finish(parsed, outputs, run, stream => data.WriteTable(stream, path, columns, Remarks));
    }

    private Method[] Applicable(ParseResult parsed, SideInformation? side)
    {
        var applicable = new List<Method>();
        foreach (Method method in (parsed.Has(methods) ? parsed.GetRequiredValue(methods) : Usual).Distinct())
        {
            if (Settings.Obstacle(parsed, method, side) is not { } obstacle)
                applicable.Add(method);
            else if (parsed.Has(methods))
                throw new InputException($"{obstacle}. Take it out of --methods.");
            else
                Remarks.Notes.Add($"{obstacle}. It was left out.");
        }

        return [.. applicable];
    }

    private Yardstick ReadYardstick(ParseResult parsed, Option<string> scoring, TableDataset data)
    {
        string column = parsed.GetRequiredValue(scoring);
        if (scoring == truth)
            return new Yardstick($"the truth in column {InputException.Quote(column)}", data.ReadTruth(column));
        SideInformation order = data.ReadOrder(column, benchmark.Name);
        if (Settings.Obstacle(parsed, Method.Adapt, order) is { } obstacle)
            throw new InputException($"{obstacle}, and the benchmark needs it. Leave --correlated out.");
        Stage("Making the benchmark");
        var runner = new MethodRunner(
            order,
            data.Statistics,
            Shape.Read(parsed, null, Remarks) with
            {
                MaxDistances = [],
            }
        );
        return new Yardstick(
            $"the benchmark of what two or more methods find with {InputException.Quote(column)}",
            Analysis.Benchmark(runner, data.Statistics!, Settings.Read(parsed, false))
        );
    }
}
