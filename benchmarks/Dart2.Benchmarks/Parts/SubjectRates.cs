using Dart2.Simulation;
using Dart2.Support;
using MathNet.Numerics.Statistics;

namespace Dart2.Benchmarks;

/// <summary>The false discovery rate of the tests that are computed from subjects with several samples.</summary>
internal static class SubjectRates
{
    private const int Repetitions = 200;

    // A patch of the cortex keeps the real correlation, and the part runs in about a minute.
    private const int Tests = 400;
    private const int Subjects = 16;
    private const int RealTests = 60;

    // In standard deviations of a vertex. BH then finds a fair share of the blob, and not all.
    private const double EffectWithin = 1.2;
    private const double EffectBetween = 2.2;
    private const double StepOfVisit = 1;

    private static readonly string[] Told = ["data-mismatch", "neighbours-dropped", "stray-subjects"];

    /// <param name="Subject">Whose it is.</param>
    /// <param name="Level">Its condition or group: 0 or 1.</param>
    /// <param name="Visit">From 0.</param>
    private sealed record Sample(int Subject, int Level, int Visit);

    private sealed record Layout(string Name, bool IsWithin, Func<RandomStream, IEnumerable<Sample>> Samples)
    {
        public bool HasTrend { get; init; }

        public bool IsMistyped { get; init; }
    }

    public static string Measure(Workspace workspace)
    {
        RealDesign cortex = RealDesigns.Cortex(workspace);
        double[][] places = cortex.Side.Places!.Axes;
        int[] patch = Nearest(places, 0, Tests);
        double[][] axes = Array.ConvertAll(places, axis => Indices.Gather(axis, patch));
        double[][] maps = Array.ConvertAll(patch, vertex => Standardised(cortex.Noise[vertex]));
        Layout[] layouts =
        [
            new("4 trials of each condition, and an own response", true, _ => Trials(() => 4)),
            new("The same with 1 to 8 trials", true, random => Trials(() => 1 + random.Below(8))),
            new("3 visits with a trend, and one group drops out", false, random => Visits(() => 1 + random.Below(3)))
            {
                HasTrend = true,
            },
            new("3 visits, and one mistyped subject", false, _ => Visits(() => 3)) { IsMistyped = true },
        ];
        return Markdown.Table(
            ["Study", "Signal", "BH on the right test", "Weighted, `--tested`", "What was said"],
            from layout in layouts
            from isNull in (bool[])[true, false]
            select workspace.Journal.Row("subjects", [layout.Name, isNull ? "all null" : "a blob"], () =>
                Cells(layout, isNull, maps, axes)
            )
        );
    }

    private static IEnumerable<Sample> Trials(Func<int> count) =>
        from subject in Enumerable.Range(0, Subjects)
        from level in Enumerable.Range(0, 2)
        from trial in Enumerable.Range(0, count())
        select new Sample(subject, level, trial);

    private static IEnumerable<Sample> Visits(Func<int> ofSecondGroup) =>
        from subject in Enumerable.Range(0, Subjects)
        from visit in Enumerable.Range(0, subject % 2 == 0 ? 3 : ofSecondGroup())
        select new Sample(subject, subject % 2, visit);

    private static string[] Cells(Layout layout, bool isNull, double[][] maps, double[][] axes)
    {
        SideInformation side = Adopt.Coordinates(axes, TieBreaker.ByRow);
        long seed = (long)TieBreaker.Hash(System.Text.Encoding.UTF8.GetBytes(layout.Name));
        (Score Bh, Score Weighted, string[] Codes) Run(int repetition, int _)
        {
            var random = new RandomStream(seed, repetition);
            Sample[] samples = [.. layout.Samples(random)];
            int[] blob = isNull ? [] : Nearest(axes, random.Below(Tests), RealTests);
            bool[] truth = Arrays.Of(Tests, i => blob.Contains(i));
            float[][] rows = Rows(layout, samples, maps, truth, random);
            AnalysisResult right = Analysis.Compare(new(RightTest(layout, samples, rows)), [Procedures.Bh], new());

            DataOptions options = Options(layout, samples);
            LinearFit fit = Adopt.Fit(rows, options, 0, Tail.Both);
            NullDraws draws = Adopt.Data(rows, options with { Tested = fit.Statistics });
            var problem = new Problem(fit.Statistics, side) { Dependence = Dependence.FromDraws(draws) };
            AnalysisResult ours = Analysis.Compare(problem, [Procedures.Weighted], new() { Draws = 1 });
            return (
                Score.Of(right.Findings[0].Result, truth),
                Score.Of(ours.Findings[0].Result, truth),
                [.. ours.Diagnostics.Concat(fit.Diagnostics).Select(one => one.Code).Intersect(Told)]
            );
        }

        var runs = Parallelism.MapRanges(Repetitions, Run, 1);
        static string Rates(IEnumerable<Score> scores) =>
            Markdown.Rates(
                (Estimate.Of(scores.Select(score => score.Fdp)), Estimate.Of(scores.Select(score => score.Sensitivity)))
            );
        var said = runs.SelectMany(run => run.Codes).CountBy(code => code);
        return
        [
            Rates(runs.Select(run => run.Bh)),
            Rates(runs.Select(run => run.Weighted)),
            string.Join(", ", said.Select(code => $"`{code.Key}` in {code.Value}")),
        ];
    }

    private static float[][] Rows(Layout layout, Sample[] samples, double[][] maps, bool[] truth, RandomStream random)
    {
        int[] people = Indices.UpTo(maps[0].Length);
        random.Shuffle<int>(people);

        // The maps are centred, so without a sign of its own each response would lean against the others.
        double[] signs = Arrays.Of(Subjects, _ => 2.0 * random.Below(2) - 1);
        double[][] mixtures = Array.ConvertAll(samples, _ =>
            Arrays.Of(people.Length, _ => random.Normal() / Math.Sqrt(people.Length))
        );
        float Value(int i, int j)
        {
            (int subject, int level, int visit) = samples[j];
            double response = layout.IsWithin ? signs[subject] * maps[i][people[Subjects + subject]] : 0;
            double effect = truth[i] ? (layout.IsWithin ? EffectWithin : EffectBetween) : 0;
            double trend = layout.HasTrend ? StepOfVisit * visit : 0;
            double noise = maps[i][people[subject]] + Products.Dot(maps[i], mixtures[j]);
            return (float)(noise + level * (response + effect) + trend);
        }
        return Array.ConvertAll(Indices.UpTo(Tests), i => Arrays.Of(samples.Length, j => Value(i, j)));
    }

    private static DataOptions Options(Layout layout, Sample[] samples)
    {
        DesignColumn Factor(string name, Func<Sample, int> value) =>
            DesignColumn.FromLabels(name, [.. samples.Select(sample => $"{value(sample)}")]);
        DesignColumn level = Factor("level", sample => sample.Level);
        return new()
        {
            Terms = layout.HasTrend
                ?
                [
                    [level],
                    [Factor("visit", sample => sample.Visit)],
                ]
                :
                [
                    [level],
                ],
            Subjects = Factor("subject", sample => layout.IsMistyped && sample == samples[^1] ? 0 : sample.Subject),
            AreCounts = false,
            GaveStatistics = true,
            TestedTerm = 0,
        };
    }

    /// <summary>Worked out apart from the code that is measured, and with the subjects' true names.</summary>
    private static TestStatistics RightTest(Layout layout, Sample[] samples, float[][] rows)
    {
        int[][] Each(Func<Sample, bool> isUsed) =>
            Array.ConvertAll(Indices.UpTo(Subjects), one =>
                Indices.Where(samples.Length, j => samples[j].Subject == one && isUsed(samples[j]))
            );
        static double[] Means(float[] row, int[][] groups) =>
            Array.ConvertAll(groups, group => group.Average(j => (double)row[j]));
        if (!layout.IsWithin)
        {
            int[][] used = Each(sample => !layout.HasTrend || sample.Visit == 0);
            return Experiment.Regress([.. rows.Select(row => Means(row, used))], Arrays.Of(Subjects, one => one % 2.0));
        }

        (int[][] first, int[][] second) = (Each(sample => sample.Level == 0), Each(sample => sample.Level == 1));
        double Paired(float[] row)
        {
            double[] differences = [.. Means(row, second).Zip(Means(row, first), (a, b) => a - b)];
            return differences.Average() / differences.StandardDeviation() * Math.Sqrt(Subjects);
        }
        return TestStatistics.FromT(Array.ConvertAll(rows, Paired), Subjects - 1, Tail.Both);
    }

    private static int[] Nearest(double[][] axes, int centre, int count) =>
        [
            .. Indices
                .UpTo(axes[0].Length)
                .OrderBy(i => axes.Sum(axis => Math.Pow(axis[i] - axis[centre], 2)))
                .Take(count),
        ];

    private static double[] Standardised(double[] row)
    {
        (double mean, double spread) = row.MeanStandardDeviation();
        return Array.ConvertAll(row, value => spread > 0 ? (value - mean) / spread : 0);
    }
}
