namespace Dart2.Benchmarks;

/// <summary>The false discovery rate and sensitivity with real matrices as the noise.</summary>
internal static class RealErrorRates
{
    private static readonly Contender Bh = Contender.Unaware(Procedures.Bh);
    private static readonly Contender WithData = Contender.WithData(Procedures.Weighted);
    private static readonly Contender Correlated = Contender.Given(Procedures.Weighted, Dependence.Estimated);

    public static string OfWeighted(Workspace workspace) =>
        Markdown.Table(
            ["Noise", "Signal", "BH", "Side information, `--data`", "`--covariates`, `--data`"],
            from design in Correlating(workspace)
                .Append(RealDesigns.ShuffledGolub(workspace))
                .Append(RealDesigns.Yeast(workspace, 2))
            from signal in Signals.All.Concat(design.OwnSignals)
            where !design.Name.EndsWith("2 against 2") || signal.Name is "all null" or "clusters"
            select Row(
                workspace,
                "weighted",
                design,
                signal,
                [Bh, WithData, WithData with { Covariate = design.Place }]
            )
        );

    /// <summary>All is null, and the covariates mark the blocks in which the noise moves together.</summary>
    public static string OfBlocks(Workspace workspace) =>
        Markdown.Table(
            [
                "Noise",
                "BH",
                "Loading, `--data`",
                "30 levels, `--data`",
                "Loading, `--correlated`",
                "30 levels, `--correlated`",
            ],
            Correlating(workspace)
                .Select(design =>
                    workspace.Journal.Row("blocks", [design.Name], () =>
                        design.Measure(Signals.AllNull, OnBlocks(design))
                    )
                )
        );

    public static string OfGraphs(Workspace workspace) =>
        Markdown.Table(
            ["Noise", "Signal", Bh.Name, WithData.Name],
            from design in (RealDesign[])[RealDesigns.CortexMesh(workspace), RealDesigns.YeastNetwork(workspace)]
            from signal in Signals.All.Concat(design.OwnSignals)
            select Row(workspace, "graphs", design, signal, [Bh, WithData])
        );

    public static string OfArrays(Workspace workspace) =>
        Markdown.Table(
            ["Noise", "Signal", Bh.Name, WithData.Name],
            from design in (RealDesign[])[ArrayDesigns.Eeg(workspace), ArrayDesigns.Connectome(workspace)]
            from signal in Signals
                .All.Where(signal => signal.Name is "all null" or "10% scattered")
                .Concat(design.OwnSignals)
            select Row(workspace, "arrays", design, signal, [Bh, WithData])
        );

    /// <summary>Some set's bound is too high exactly when the set of all the nulls has a bound above 0.</summary>
    public static string OfBounds(Workspace workspace)
    {
        Signal[] signals = [.. Signals.All.Where(signal => signal.Name is "all null" or "clusters")];
        string Coverage(RealDesign design, Signal signal)
        {
            Func<int, Experiment> make = design.Prepare(
                new Trials($"{design.Name}, {signal.Name}", design.Tree, signal)
            );
            bool Holds(int repetition, int _) =>
                make(repetition) is var (statistics, truth, _)
                && new TrueDiscoveries(statistics.P, statistics.Tested, 0.05).In(
                    Indices.Where(truth.Length, i => !truth[i])
                ) == 0;
            return $"{Parallelism.MapRanges(signal.Repetitions, Holds, 1).Count(true)} of {signal.Repetitions}";
        }
        return Markdown.Table(
            ["Noise", .. signals.Select(signal => $"Every bound held: {signal.Name}")],
            Correlating(workspace)
                .Select(design =>
                    workspace.Journal.Row("bounds", [design.Name], () =>
                        signals.Select(signal => Coverage(design, signal))
                    )
                )
        );
    }

    /// <summary>With --nulls: the two-sided p-values of 100 rotations.</summary>
    public static string OfOwnDraws(Workspace workspace)
    {
        const int Count = 100;
        Contender withNulls = new("`--nulls`", Procedures.Weighted, (experiment, _) =>
        {
            var options = new AnalysisOptions { Draws = Count };
            TestStatistics[] draws =
            [
                .. DrawStream
                    .Of(experiment.Draws().Read().Fit(experiment.Statistics), options, vouches: false)
                    .Select(DrawKind.Noise, "", draw => draw),
            ];
            return Dependence.FromDraws(NullDraws.FromStatistics(experiment.Statistics.Count, Count, k => draws[k]));
        });
        Contender[] contenders = [Bh, withNulls];
        return Markdown.Table(
            ["Noise", "Signal", .. contenders.Select(contender => contender.Name)],
            from design in (RealDesign[])[RealDesigns.Golub(workspace), RealDesigns.Genotypes(workspace)]
            from signal in Signals.All.Where(signal => signal.Name is "all null" or "clusters")
            select Row(workspace, "nulls", design, signal, contenders)
        );
    }

    /// <summary>The default route on a genome, with covariates.</summary>
    public static string OfGenome(Workspace workspace)
    {
        RealDesign design = RealDesigns.Genotypes(workspace);
        Covariate frequency = Covariate.FromNumbers(
            "maf",
            Array.ConvertAll(design.Noise, row => Math.Min(row.Average() / 2, 1 - row.Average() / 2))
        );
        Contender usual = Contender.WithNoOption(Procedures.Weighted) with { KeepsSide = true };
        Contender[] contenders =
        [
            Bh,
            usual,
            usual with
            {
                Covariate = frequency,
            },
            usual with
            {
                Covariate = design.Place,
            },
            usual with
            {
                Covariate = BlockCovariates.Levels(design.Noise, 30),
            },
        ];
        Signal common = new("common variants", (tree, random) =>
            Array.ConvertAll(tree.Leaves, i => random.Uniform() < 3.2 * Math.Pow(frequency.Numbers![i], 3) ? 3.0 : 0)
        );
        return Markdown.Table(
            ["Noise", "Signal", "BH", "No covariate", "Allele frequency", "Place", "30 blocks"],
            Signals
                .All.Append(common)
                .Concat(design.OwnSignals)
                .Select(signal => Row(workspace, "genome", design, signal, contenders))
        );
    }

    /// <summary>The weighted method with no side information.</summary>
    public static string OfAdaptive(Workspace workspace)
    {
        Contender adaptive = Contender.Given(Procedures.Weighted, Dependence.Unknown) with { KeepsSide = false };
        Signal half = new("half", (tree, random) => [.. tree.Leaves.Select(_ => random.Uniform() < 0.5 ? 3.0 : 0)]);
        Signal[] signals = [Signals.AllNull, Signals.All.Single(signal => signal.Name == "10% scattered"), half];
        return Markdown.Table(
            [
                "Noise",
                .. from signal in signals from name in (string[])["BH", "weighted"] select $"{signal.Name}: {name}",
            ],
            Correlating(workspace)
                .Select(design =>
                    workspace.Journal.Row("adaptive", [design.Name], () =>
                        signals.SelectMany(signal => design.Measure(signal, [Bh, adaptive]))
                    )
                )
        );
    }

    /// <summary>The routes that do not rest on the lemma.</summary>
    public static string OfOthers(Workspace workspace)
    {
        Contender[] contenders =
        [
            Bh,
            Contender.WithNoOption(Procedures.Weighted),
            Contender.WithNoOption(Procedures.Dart2),
            Contender.WithData(Procedures.Dart2),
        ];
        RealDesign[] designs = [RealDesigns.Alcohol(workspace), RealDesigns.Golub(workspace)];
        RealDesign genotypes = RealDesigns.Genotypes(workspace);
        Signal[] signals = [.. Signals.All.Where(signal => signal.Name is "all null" or "clusters")];
        return Markdown.Table(
            ["Noise", "Signal", .. contenders.Select(contender => contender.Name)],
            [
                .. from design in designs
                from signal in signals
                select Row(workspace, "others", design, signal, contenders),
                .. signals.Select(signal =>
                    (string[])[.. Row(workspace, "others", genotypes, signal, contenders[..^1]), ""]
                ),
            ]
        );
    }

    public static Contender[] OnBlocks(RealDesign design)
    {
        Covariate levels = BlockCovariates.Levels(design.Noise, 30);
        Covariate loading = BlockCovariates.Loading(design.Noise);
        return
        [
            Bh,
            WithData with
            {
                Covariate = loading,
            },
            WithData with
            {
                Covariate = levels,
            },
            Correlated with
            {
                Covariate = loading,
            },
            Correlated with
            {
                Covariate = levels,
            },
        ];
    }

    private static IEnumerable<RealDesign> Correlating(Workspace workspace)
    {
        yield return RealDesigns.Alcohol(workspace);
        yield return RealDesigns.Golub(workspace);
        yield return RealDesigns.Yeast(workspace, 3);
        yield return RealDesigns.Yeast(workspace, 6);
        yield return RealDesigns.Melanoma(workspace);
        yield return RealDesigns.Cortex(workspace);
        yield return RealDesigns.Emoreg(workspace);
        yield return RealDesigns.Methylation(workspace);
        yield return RealDesigns.Genotypes(workspace);
    }

    private static string[] Row(
        Workspace workspace,
        string table,
        RealDesign design,
        Signal signal,
        Contender[] contenders
    ) => workspace.Journal.Row(table, [design.Name, signal.Name], () => design.Measure(signal, contenders));
}
