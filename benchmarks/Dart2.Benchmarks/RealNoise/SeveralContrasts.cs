namespace Dart2.Benchmarks;

/// <summary>A real matrix as the noise of a study with several contrasts, of which the first is scored.</summary>
/// <param name="Name">It also seeds the experiments.</param>
/// <param name="Parts">
/// The rows of each tissue or cell type, with a column for each subject and NaN if it has none.
/// </param>
/// <param name="Arms">The number of groups of subjects beside the control.</param>
internal sealed record SeveralContrasts(string Name, double[][][] Parts, int Arms)
{
    /// <summary>How many of the subjects take part. By default all do.</summary>
    public int? Subjects { get; init; }

    /// <summary>
    /// Each arm is a trait of all the subjects, with a correlation of 0.6 between any two, and not a group.
    /// </summary>
    public bool HasTraits { get; init; }

    /// <summary>Whether each part is a study of its own, with other subjects.</summary>
    public bool AreApart { get; init; }

    /// <summary>
    /// Six cell types are made of the one part. A fifth of the genes correlate 0.85 between them, and the rest 0.15.
    /// </summary>
    public bool HasCellTypes { get; init; }

    private int Genes => Parts[0].Length;

    private double[] Loadings =>
        field ??= [
            .. BlockCovariates.Loading([.. Parts[0].Select(row => Array.FindAll(row, double.IsFinite))]).Values!,
        ];

    /// <summary>The long table's problem with its matrix, and which tests of the first contrast are real.</summary>
    public (Problem Problem, bool[] Truth) Make(SharedSignal signal, int repetition)
    {
        var random = new RandomStream(
            (long)TieBreaker.Hash(System.Text.Encoding.UTF8.GetBytes(Name + signal.Name)),
            repetition
        );
        int[] subjects = Indices.UpTo(Parts[0][0].Length);
        random.Shuffle<int>(subjects);
        (int[] Subjects, double[][] Rows)[] parts = [.. Noise(subjects, random, repetition)];
        double[][] arms = ArmsOf(subjects, random);
        double[][] means = signal.Means(parts.Length * Arms, Genes, Loadings, random);
        for (int part = 0; part < parts.Length; part++)
            Plant(parts[part].Rows, ColumnsOf(arms, parts[part].Subjects), means[(part * Arms)..]);

        (double[] T, int Df)[] tests = [.. parts.SelectMany(part => Test(part.Rows, ColumnsOf(arms, part.Subjects)))];
        double[] z = [.. tests.SelectMany(test => TestStatistics.FromT(test.T, test.Df, Tail.Both).Scores)];
        TestStatistics statistics = TestStatistics.FromPValues([.. TestStatistics.FromZ(z, Tail.Both).PValues]);
        int[] contrastOf = Arrays.Of(z.Length, row => row / Genes);
        Covariate contrasts = Adopt.Categories("contrast", contrastOf, row => $"c{contrastOf[row]:00}");
        var ties = new TieBreaker(Arrays.Of(z.Length, row => TieBreaker.RowHash(row % Genes)));
        float[][] matrix = Arrays
            .Of(Genes, gene => gene)
            .Select(gene => parts.SelectMany(part => part.Rows[gene]).Select(value => (float)value).ToArray())
            .ToArray();
        int[] all = [.. parts.SelectMany(part => part.Subjects)];
        var options = new DataOptions
        {
            Design = ColumnsOf(arms, all),
            Tested = statistics,
            AreCounts = false,
            Ties = ties,
            IsForBorrowing = true,
            Subjects = DesignColumn.FromLabels("subject", Array.ConvertAll(all, subject => $"{subject}")),
            Splits =
                parts.Length == 1
                    ? []
                    :
                    [
                        new(
                            DesignColumn.FromLabels(
                                "part",
                                [.. parts.SelectMany((part, k) => part.Subjects.Select(_ => $"{k}"))]
                            ),
                            row => $"{contrastOf[row] / Arms}"
                        ),
                    ],
        };
        var problem = new Problem(statistics)
        {
            Effect = Adopt.Numbers("z", z),
            By = new(contrasts),
            Ties = ties,
            Dependence = Dependence.FromDraws(
                Adopt.DataByStratum([.. z.Select((_, row) => matrix[row % Genes])], options, contrasts)
            ),
        };
        return (problem, Array.ConvertAll(means[0], mean => mean != 0));
    }

    private static double[][] ColumnsOf(double[][] arms, int[] subjects) =>
        Array.ConvertAll(arms, arm => Indices.Gather(arm, subjects));

    /// <summary>The parts take turns to come first.</summary>
    private IEnumerable<(int[], double[][])> Noise(int[] subjects, RandomStream random, int repetition)
    {
        int count = Subjects ?? subjects.Length;
        (int[], double[][]) Of(double[][] rows, int[] chosen) =>
            Array.FindAll(chosen, subject => double.IsFinite(rows[0][subject])) is var present
                ? (present, Array.ConvertAll(rows, row => Indices.Gather(row, present)))
                : default;
        if (AreApart)
            return subjects.Chunk(count).Where(chunk => chunk.Length == count).Select(chunk => Of(Parts[0], chunk));
        if (!HasCellTypes)
            return Parts.Select((_, k) => Of(Parts[(k + repetition) % Parts.Length], subjects[..count]));

        // The donors' own values are one draw of the samples, and each type adds another.
        int[] present = Array.FindAll(subjects, subject => double.IsFinite(Parts[0][0][subject]));
        double[][] Draw()
        {
            random.Shuffle<int>(present);
            return Of(Parts[0], present[..count]).Item2;
        }

        double[][] donors = Draw();
        double[] Mixed(double[] own, int gene) =>
            (gene % 5 == 0 ? 0.85 : 0.15) is var shared
                ? [.. own.Zip(donors[gene], (a, b) => Math.Sqrt(1 - shared) * a + Math.Sqrt(shared) * b)]
                : [];
        return Enumerable.Range(0, 6).Select(_ => (subjects[..count], Draw().Select(Mixed).ToArray()));
    }

    private double[][] ArmsOf(int[] subjects, RandomStream random)
    {
        double[] common = Benchmarks.Noise.Independent(subjects.Length, random);
        double Value(int arm, int subject) =>
            HasTraits ? Math.Sqrt(0.6) * common[subject] + Math.Sqrt(0.4) * random.Normal()
            : Array.IndexOf(subjects, subject) % (Arms + 1) == arm + 1 ? 1
            : 0;
        return
        [
            .. Enumerable
                .Range(0, Arms)
                .Select(arm => Indices.UpTo(subjects.Length).Select(subject => Value(arm, subject)).ToArray()),
        ];
    }

    /// <summary>Traits are tested one at a time, and groups in one model.</summary>
    private (SampleSpace Space, double[] Direction)[] Models(double[][] columns)
    {
        (SampleSpace, double[])[] Together(double[][] some) =>
            SampleSpace.Of(some[0].Length, some) is var space
                ? [.. space.Directions.Select(direction => (space, space.InSamples(direction)))]
                : [];
        return HasTraits ? [.. columns.SelectMany(column => Together([column]))] : Together(columns);
    }

    /// <summary>
    /// Gives each row's statistic for each contrast about its mean, and leaves the other contrasts as they were.
    /// </summary>
    private void Plant(double[][] rows, double[][] columns, double[][] means)
    {
        double[][] directions = [.. Models(columns).Select(model => model.Direction)];
        var space = SampleSpace.Of(columns[0].Length, columns);
        double[][] shifts = HasTraits ? [.. space.Directions.Select(space.InSamples)] : columns;
        double[] sizes = [.. directions.Zip(shifts, (direction, shift) => Products.Dot(direction, shift))];
        for (int gene = 0; gene < rows.Length; gene++)
        {
            double spread = MathNet.Numerics.Statistics.ArrayStatistics.StandardDeviation(rows[gene]);
            for (int arm = 0; arm < Arms; arm++)
            {
                for (int j = 0; j < rows[gene].Length && means[arm][gene] != 0; j++)
                    rows[gene][j] += means[arm][gene] * spread / sizes[arm] * shifts[arm][j];
            }
        }
    }

    private IEnumerable<(double[] T, int Df)> Test(double[][] rows, double[][] columns)
    {
        (SampleSpace Space, double[] Direction)[] models = Models(columns);
        Dictionary<SampleSpace, double[]> errors = models
            .Select(model => model.Space)
            .Distinct()
            .ToDictionary(
                space => space,
                space => Array.ConvertAll(rows, row => space.Remove([.. row]) / Math.Sqrt(space.DegreesOfFreedom))
            );
        return models.Select(model =>
            (
                rows.Select((row, gene) => Products.Dot(row, model.Direction) / (errors[model.Space][gene] + 1e-9))
                    .ToArray(),
                model.Space.DegreesOfFreedom
            )
        );
    }
}
