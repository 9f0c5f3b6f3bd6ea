using Dart2.Studies;

namespace Dart2.Benchmarks;

/// <summary>The false discovery rate and sensitivity of every method on every design.</summary>
internal static class ErrorRates
{
    private const int Repetitions = 1000;
    private const int SlowRepetitions = 400;
    private const int AdaptRepetitions = 40;
    private static readonly Dart2Options Usual = new();

    private static readonly (string Name, Method Method, Dart2Options Options)[][] Groups =
    [
        [
            ("BH", Method.Bh, Usual),
            ("Weighted", Method.Weighted, Usual),
            ("DART2", Method.Dart2, Usual),
            ("DART2 `--correlated`", Method.Dart2, Usual with { Correlated = true }),
            ("DART2 `--refine robust`", Method.Dart2, Usual with { Refine = RefineRule.Robust }),
        ],
        [
            ("BY", Method.By, Usual),
            ("DART", Method.Dart, Usual),
            ("DART `--correlated`", Method.Dart, Usual with { Correlated = true }),
            ("AdaPT", Method.Adapt, Usual),
            ("FDR_L I", Method.Fdrl1, Usual),
            ("FDR_L II", Method.Fdrl, Usual),
        ],
    ];

    public static string Measure() =>
        string.Join(
            '\n',
            Scenarios
                .All()
                .GroupBy(scenario => scenario.Family)
                .Select(family =>
                    "### "
                    + $"{family.Key}\n\n{Table(family, Groups[0], withCheck: true)}\n{Table(family, Groups[1], withCheck: false)}"
                )
        );

    private static string Table(
        IEnumerable<Scenario> scenarios,
        (string Name, Method Method, Dart2Options Options)[] methods,
        bool withCheck
    ) =>
        Markdown.Table(
            ["Design", .. methods.Select(method => method.Name), .. withCheck ? ["Correlation warning"] : (string[])[]],
            scenarios.Select(scenario =>
            {
                Console.Error.WriteLine(scenario.Name);
                string[] cells =
                [
                    scenario.Name,
                    .. methods.Select(method => Cell(scenario, method.Method, method.Options)),
                ];
                return withCheck ? [.. cells, $"{100 * scenario.ShareFlagged(SlowRepetitions):0}%"] : cells;
            })
        );

    private static string Cell(Scenario scenario, Method method, Dart2Options options)
    {
        int repetitions =
            method == Method.Adapt ? AdaptRepetitions
            : method is Method.Fdrl or Method.Fdrl1 ? SlowRepetitions
            : Repetitions;
        (Estimate fdr, Estimate sensitivity) = scenario.Measure(method, options, repetitions);
        static string Text(Estimate estimate) => $"{estimate.Mean:.000}±{estimate.StandardError:.000}";
        string rate = fdr.Mean - 2 * fdr.StandardError > options.Alpha ? $"**{Text(fdr)}**" : Text(fdr);
        return double.IsNaN(sensitivity.Mean) ? rate : $"{rate}<br>{Text(sensitivity)}";
    }
}
