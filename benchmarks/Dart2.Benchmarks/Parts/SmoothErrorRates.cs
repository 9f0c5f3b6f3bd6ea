namespace Dart2.Benchmarks;

/// <summary>The false discovery rate and sensitivity on smooth images.</summary>
internal static class SmoothErrorRates
{
    private static readonly (string Name, SmoothField Field)[] Designs =
    [
        ("s = 1, 5 discs of radius 6", new(100, 1, 0, 5, 6)),
        ("s = 1.5, 5 discs of radius 6", new(100, 1.5, 0, 5, 6)),
        ("s = 1.5, 3 discs of radius 12", new(100, 1.5, 0, 3, 12)),
        ("s = 1.5, all null", new(100, 1.5, 0, 0, 0)),
        ("Long-tailed, 3 discs of radius 12", new(100, 1.5, 0.3, 3, 12)),
        ("Long-tailed, all null", new(100, 1.5, 0.3, 0, 0)),
    ];

    public static string Measure() =>
        Markdown.Table(
            ["Design", .. Contenders(1).Select(contender => contender.Name)],
            Designs.Select(design => Row(design.Name, design.Field))
        );

    private static Contender[] Contenders(double reach) =>
        [
            Contender.Given(Procedures.Bh, Dependence.Estimated, ", and weighted with no option"),
            Contender.Given(Procedures.Dart2, Dependence.Estimated, ", no option"),
            Contender.Given(Procedures.Dart2, Dependence.WithinReach(reach), " `--reach`"),
            Contender.Given(Procedures.Weighted, Dependence.WithinReach(reach), " `--reach`"),
            Contender.WithData(Procedures.Dart2),
            Contender.WithData(Procedures.Weighted),
        ];

    private static string[] Row(string name, SmoothField field)
    {
        int repetitions = field.Discs == 0 ? 200 : 40;
        string[] row =
        [
            name,
            .. Experiment
                .Repeat(repetitions, field.Places, field.Make, Contenders(field.TrueReach))
                .Select(Markdown.Rates),
        ];
        Console.Error.WriteLine(string.Join(" | ", row));
        return row;
    }
}
