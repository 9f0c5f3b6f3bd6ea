namespace Dart2.Benchmarks;

/// <summary>The estimated local false discovery rate beside the share of tests that are null, band by band.</summary>
internal static class LocalRates
{
    private static readonly double[] Edges = [0, 0.05, 0.1, 0.2, 0.4, 0.6, 0.8, 1];

    public static string Measure(Workspace workspace)
    {
        Signal[] signals = [.. Signals.All.Where(signal => signal.Name is "10% scattered" or "clusters" or "gradient")];
        RealDesign[] designs =
        [
            Independent(),
            RealDesigns.Golub(workspace),
            RealDesigns.Melanoma(workspace),
            RealDesigns.Cortex(workspace),
            RealDesigns.Yeast(workspace, 6),
        ];
        return Markdown.Table(
            [
                "Noise",
                "Signal",
                .. Edges[1..].Select((edge, band) => $"{Edges[band]} to {edge}"),
                "Gained",
                "Gained, mean of studies",
            ],
            from design in designs
            from signal in signals
            select workspace.Journal.Row("local", [design.Name, signal.Name], () => Cells(design, signal))
        );
    }

    private static RealDesign Independent() =>
        new("Independent", SideInformation.FromOrder(Arrays.Of(20_000, i => (double)i)), [], trials => repetition =>
            {
                (double[] means, RandomStream random) = trials[repetition];
                double[] z = Array.ConvertAll(means, mean => random.Normal() + mean * (0.7 + 0.6 * random.Uniform()));
                return new(TestStatistics.FromZ(z, Tail.Both), Array.ConvertAll(means, mean => mean > 0), null!);
            });

    private static IEnumerable<string> Cells(RealDesign design, Signal signal)
    {
        Contender contender =
            design.Noise.Length == 0 ? Contender.Unaware(Procedures.Weighted) : Contender.WithData(Procedures.Weighted);
        contender = signal.Name == "gradient" ? contender with { Covariate = design.Place } : contender;
        Func<int, Experiment> make = design.Prepare(new Trials($"{design.Name}, {signal.Name}", design.Tree, signal));
        var plan = new AnalysisPlan(design.Side, null, new TreeOptions());

        // The last entry is for the gained.
        (double Estimated, int Nulls, int Tests)[] Sums(int repetition, int _)
        {
            Experiment experiment = make(repetition);
            var result = (WeightedResult)contender.Run(experiment, plan, repetition);
            TestResult bh = Contender.Unaware(Procedures.Bh).Run(experiment, plan, repetition);
            double[] local = Arrays.Of(experiment.Truth.Length, new LocalFdr(experiment.Statistics, result.Priors).Of);
            (double, int, int) Over(int[] tests) =>
                (tests.Sum(i => local[i]), tests.Count(i => !experiment.Truth[i]), tests.Length);
            return
            [
                .. Edges[1..]
                    .Select(
                        (edge, band) =>
                            Over(Indices.Where(local.Length, i => local[i] > Edges[band] && local[i] <= edge))
                    ),
                Over([.. result.Discoveries.Except(bh.Discoveries)]),
            ];
        }

        var sums = Parallelism.MapRanges(signal.Repetitions, Sums, 1);
        string Pooled(int band)
        {
            double tests = sums.Sum(one => one[band].Tests);
            return $"{sums.Sum(one => one[band].Estimated) / tests:.00} / "
                + $"{sums.Sum(one => one[band].Nulls) / tests:.00}";
        }

        var gains = sums.Select(one => one[^1]).Where(gain => gain.Tests > 0).ToArray();
        return Enumerable
            .Range(0, Edges.Length)
            .Select(Pooled)
            .Append(
                $"{gains.Average(gain => gain.Estimated / gain.Tests):.00} / "
                    + $"{gains.Average(gain => (double)gain.Nulls / gain.Tests):.00}"
            );
    }
}
