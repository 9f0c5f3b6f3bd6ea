using System.Diagnostics;

namespace Dart2.Simulation;

/// <summary>One variant in one cell of the grid, over all its repetitions.</summary>
public sealed record StudyRow(PaperSetting Setting, double Misleading, Variant Variant, Outcome[] Outcomes)
{
    public Estimate Fdp { get; } = Estimate.Of(Outcomes.Select(outcome => outcome.Score?.Fdp ?? double.NaN));

    public Estimate Sensitivity { get; } =
        Estimate.Of(Outcomes.Select(outcome => outcome.Score?.Sensitivity ?? double.NaN));

    public int Failures => Outcomes.Count(outcome => outcome.Score is null);
}

/// <summary>
/// Runs the paper's simulation study. Each repetition has its own random stream, so threads and interruptions change
/// nothing.
/// </summary>
public sealed class PaperStudy
{
    private readonly StudyPlan plan;
    private readonly Variant[] variants;
    private readonly AnalysisPlan runner;

    public PaperStudy(StudyPlan plan)
    {
        this.plan = plan;
        variants = plan.Variants();
        Design = new PaperDesign(plan.Eta, plan.Size, plan.Seed);
        var tree = new TreeOptions { MaxDistances = plan.Size is null ? PaperDesign.DistanceLimits : [] };
        runner = new AnalysisPlan(Design.Side, null, tree);
    }

    public PaperDesign Design { get; }

    /// <summary>
    /// The depth at which DART2 is compared with the other methods: its default, or the nearest that was run.
    /// </summary>
    public int ComparedLayers => plan.Layers.MinBy(layers => Math.Abs(layers - DefaultDepth(Procedures.Dart2)));

    /// <summary>Runs what the journal lacks. <paramref name="progress"/> is told the share that is done.</summary>
    public StudyRow[] Run(StudyJournal journal, Action<double>? progress = null)
    {
        Repetition[] all = plan.AllRepetitions();
        Repetition[] left = [.. all.Where(repetition => !journal.Finished.ContainsKey(repetition))];
        int done = all.Length - left.Length;
        Parallelism.For(left.Length, k =>
        {
            journal.Add(left[k], RunOne(left[k]));
            progress?.Invoke((double)Interlocked.Increment(ref done) / all.Length);
        });
        return
        [
            .. from cell in all.GroupBy(repetition => (repetition.Setting, repetition.Misleading))
            from k in Enumerable.Range(0, variants.Length)
            let outcomes = cell.Select(repetition => journal.Finished[repetition][k])
            select new StudyRow(cell.Key.Setting, cell.Key.Misleading, variants[k], [.. outcomes]),
        ];
    }

    private int DefaultDepth(Procedure method) => method.DefaultLayers(Design.Eta.Length)!.Value;

    private Outcome[] RunOne(Repetition repetition)
    {
        Draw draw = Simulator.Run(Design, repetition.Setting, repetition.Misleading, plan.Seed, repetition.Index);
        TestStatistics statistics = TestStatistics.FromZ(draw.Z);

        // Q-values serve every alpha.
        var adjusted = new Dictionary<Procedure, (QValueResult Result, double Seconds)>();
        return Array.ConvertAll(variants, variant =>
        {
            if (adjusted.TryGetValue(variant.Method, out var known))
                return new Outcome(
                    Score.Of([.. known.Result.QValues.Select(q => q <= variant.Alpha)], draw.Alternative),
                    known.Seconds
                );
            long start = Stopwatch.GetTimestamp();
            TestResult? result = TryRun(variant, statistics, repetition.Index);
            double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
            if (result is QValueResult withQ)
                adjusted[variant.Method] = (withQ, seconds);
            return new Outcome(result is null ? null : Score.Of(result, draw.Alternative), seconds);
        });
    }

    /// <summary>Null if the method's arithmetic broke down, which is counted and must not end a long study.</summary>
    private TestResult? TryRun(Variant variant, TestStatistics statistics, int index)
    {
        var options = new Dart2Options { Alpha = variant.Alpha, Refine = variant.Refine ?? default };
        AggregationTree Layers(int layers) => runner.Tree.Truncate(Math.Min(layers, runner.Tree.Layers));
        try
        {
            if (variant.Method == Procedures.Dart2)
                return Dart2Procedure.Run(statistics, Layers(variant.Layers!.Value), options);
            if (variant.Method == Procedures.Dart)
                return DartProcedure.Run(statistics, Layers(DefaultDepth(Procedures.Dart)), options);
            int seed = new RandomStream(plan.Seed, index).Below(int.MaxValue);
            return runner.Run(variant.Method, statistics, new AnalysisOptions { Alpha = variant.Alpha, Seed = seed });
        }
        catch (ArithmeticException)
        {
            return null;
        }
    }
}
