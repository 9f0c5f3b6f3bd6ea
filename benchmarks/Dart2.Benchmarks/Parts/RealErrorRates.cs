namespace Dart2.Benchmarks;

/// <summary>The false discovery rate and sensitivity with real matrices as the noise.</summary>
internal static class RealErrorRates
{
    private const int NullRepetitions = 400;
    private const int SignalRepetitions = 100;

    public static string Measure(Workspace workspace)
    {
        Contender[] usual =
        [
            Contender.Unaware(Procedures.Bh),
            Contender.Unaware(Procedures.Dart2),
            Contender.Unaware(Procedures.Weighted),
            Contender.WithData(Procedures.Dart2),
            Contender.WithData(Procedures.Weighted),
        ];
        RealDesign[] designs =
        [
            RealDesigns.Alcohol(workspace),
            RealDesigns.Golub(workspace, shufflesRows: false),
            RealDesigns.Golub(workspace, shufflesRows: true),
            RealDesigns.Yeast(workspace, "WT", 3),
            RealDesigns.Yeast(workspace, "WT", 6),
        ];
        Contender[] onGenome =
        [
            .. usual,
            Contender.WithNoOption(Procedures.Dart2),
            Contender.WithNoOption(Procedures.Weighted),
        ];
        return $"{Table(designs, usual)}\n{Table([RealDesigns.Genotypes(workspace)], onGenome)}";
    }

    private static string Table(RealDesign[] designs, Contender[] contenders) =>
        Markdown.Table(
            ["Noise", "Signal", .. contenders.Select(contender => contender.Name)],
            from design in designs
            from signal in Signals.All

            select Row(design, signal.Name, signal.Means, contenders)
        );

    private static string[] Row(
        RealDesign design,
        string signal,
        Func<AggregationTree, RandomStream, double[]> means,
        Contender[] contenders
    )
    {
        int repetitions = signal == Signals.All[0].Name ? NullRepetitions : SignalRepetitions;
        var trials = new Trials($"{design.Name}, {signal}", repetitions, AggregationTree.Build(design.Side), means);
        string[] row =
        [
            design.Name,
            signal,
            .. Experiment.Repeat(repetitions, design.Side, design.Prepare(trials), contenders).Select(Markdown.Rates),
        ];
        Console.Error.WriteLine(string.Join(" | ", row));
        return row;
    }
}
