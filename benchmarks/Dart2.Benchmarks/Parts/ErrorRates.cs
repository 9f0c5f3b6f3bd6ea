using Dart2.Simulation;

namespace Dart2.Benchmarks;

/// <summary>The false discovery rate and sensitivity of every method on every design.</summary>
internal static class ErrorRates
{
    private const int Repetitions = 1000;
    private const int SlowRepetitions = 400;
    private const int AdaptRepetitions = 40;
    private static readonly Dart2Options Usual = new();

    private static readonly (string Name, Procedure Method, Dart2Options Options)[][] Groups =
    [
        [
            ("BH", Procedures.Bh, Usual),
            ("Weighted", Procedures.Weighted, Usual),
            ("DART2", Procedures.Dart2, Usual),
            ("DART2 `--correlated`", Procedures.Dart2, Usual with { Correlated = true }),
            ("DART2 `--refine robust`", Procedures.Dart2, Usual with { Refine = RefineRule.Robust }),
        ],
        [
            ("BY", Procedures.Named("by"), Usual),
            ("DART", Procedures.Dart, Usual),
            ("DART `--correlated`", Procedures.Dart, Usual with { Correlated = true }),
            ("AdaPT", Procedures.Named("adapt"), Usual),
            ("FDR_L I", Procedures.Named("fdrl1"), Usual),
            ("FDR_L II", Procedures.Named("fdrl"), Usual),
        ],
    ];

    public static string Measure() =>
        string.Join(
            '\n',
            Scenarios
                .All()
                .GroupBy(scenario => scenario.Family)
                .Select(family =>
                    $"### {family.Key}\n\n"
                    + Table(family, Groups[0], withCheck: true)
                    + "\n"
                    + Table(family, Groups[1], withCheck: false)
                )
        );

    private static string Table(
        IEnumerable<Scenario> scenarios,
        (string Name, Procedure Method, Dart2Options Options)[] methods,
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

    private static string Cell(Scenario scenario, Procedure method, Dart2Options options)
    {
        int repetitions =
            method is Adapt ? AdaptRepetitions
            : method is FdrL ? SlowRepetitions
            : Repetitions;
        return Markdown.Rates(scenario.Measure(method, options, repetitions));
    }
}
