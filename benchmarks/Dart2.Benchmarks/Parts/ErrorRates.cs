using Dart2.Simulation;

namespace Dart2.Benchmarks;

/// <summary>The false discovery rate and sensitivity of every method on every design.</summary>
internal static class ErrorRates
{
    private const int Repetitions = 1000;
    private const int SlowRepetitions = 400;
    private const int AdaptRepetitions = 40;
    private static readonly Dart2Options Usual = new();

    private static readonly string[] Shown =
    [
        "Paper, misleading level 0",
        "Paper, misleading level 0.4",
        "20 runs of 20 at mean 2",
        "5 runs of 6 at mean 3",
        "Chance of signal 0.4 (rank/m)^3, mean 2.5",
        "Useless order: 0.5% at mean 3",
        "All null",
        "10 runs of 100, 40% filled, at mean 2.5",
        "Useless order: m = 50, 6% at mean 3.5",
        "2-D, 100 x 100: 5 discs at mean 2",
        "AR(1) 0.3: all null",
        "AR(1) 0.6: 20 runs of 20 at mean 2.5",
        "Smoothed 2-D: 5 discs at mean 2.5",
    ];

    private static readonly (string Name, Procedure Method, Dart2Options Options)[] Methods =
    [
        ("BH", Procedures.Bh, Usual),
        ("Weighted", Procedures.Weighted, Usual),
        ("DART2", Procedures.Dart2, Usual),
        ("DART2 `--correlated`", Procedures.Dart2, Usual with { Correlated = true }),
        ("DART2 `--refine robust`", Procedures.Dart2, Usual with { Refine = RefineRule.Robust }),
        ("DART", Procedures.Dart, Usual),
        ("AdaPT", Procedures.Named("adapt"), Usual),
        ("FDR_L II", Procedures.Named("fdrl"), Usual),
    ];

    public static string Measure(Workspace workspace) =>
        string.Join(
            '\n',
            from scenario in Scenarios.All()
            where Shown.Contains(scenario.Name)
            group workspace.Journal.Row("simulated", [scenario.Name], () =>
                Cells(scenario)
            ) by scenario.Family into family
            select $"### {family.Key}\n\n"
                + Markdown.Table(["Design", .. Methods.Select(method => method.Name), "Warning"], family)
        );

    private static string[] Cells(Scenario scenario) =>
        [
            .. Methods.Select(method => Cell(scenario, method.Method, method.Options)),
            $"{100 * scenario.ShareFlagged(SlowRepetitions):0}%",
        ];

    private static string Cell(Scenario scenario, Procedure method, Dart2Options options)
    {
        int repetitions =
            method is Adapt ? AdaptRepetitions
            : method is FdrL ? SlowRepetitions
            : Repetitions;
        return Markdown.Rates(scenario.Measure(method, options, repetitions));
    }
}
