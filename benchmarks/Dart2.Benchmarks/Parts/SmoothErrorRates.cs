namespace Dart2.Benchmarks;

/// <summary>The false discovery rate and sensitivity on smooth images.</summary>
internal static class SmoothErrorRates
{
    private static readonly (string Name, SmoothField Field)[] Designs =
    [
        ("s = 1, 5 discs of radius 6", new(100, 1, 0, 5, 6)),
        ("s = 1.5, 5 discs of radius 6", new(100, 1.5, 0, 5, 6)),
        ("s = 1.5, 3 discs of radius 12", new(100, 1.5, 0, 3, 12)),
        ("Long-tailed, 3 discs of radius 12", new(100, 1.5, 0.3, 3, 12)),
        ("Long-tailed, all null", new(100, 1.5, 0.3, 0, 0)),
    ];

    public static string Measure(Workspace workspace) =>
        Markdown.Table(
            ["Design", .. Contenders(1).Select(contender => contender.Name)],
            Designs.Select(design => workspace.Journal.Row("smooth", [design.Name], () => Cells(design.Field)))
        );

    private static Contender[] Contenders(double reach) =>
        [
            Contender.Given(Procedures.Bh, Dependence.Estimated, ", and weighted with no option"),
            Contender.Given(Procedures.Dart2, Dependence.Estimated, ", no option"),
            Contender.Given(Procedures.Dart2, Dependence.WithinReach(reach), " `--reach`"),
            Contender.Given(Procedures.Weighted, Dependence.WithinReach(reach), " `--reach`"),
            Contender.WithData(Procedures.Weighted),
        ];

    private static IEnumerable<string> Cells(SmoothField field) =>
        Experiment
            .Repeat(field.Discs == 0 ? 400 : 100, field.Places, field.Make, Contenders(field.TrueReach))
            .Select(Markdown.Rates);
}
