namespace Dart2;

/// <summary>
/// One reading of a matrix for all the strata: which samples are each one's own, the scale, and the coding of the
/// terms. Strata with the same samples share their residuals.
/// </summary>
internal sealed class SharedMatrix
{
    private const int MostSplits = 3;

    // A moderated test leaves less misfit than this on its own samples, and no other samples need then be tried.
    private const double CloseEnough = 0.1;

    // Samples are split only if that leaves at most this share of the misfit.
    private const double ForSplitting = 0.9;

    private readonly float[]?[] values;
    private readonly DataOptions options;
    private readonly int[][] strata;
    private readonly int[] order;
    private readonly Choice reading;
    private readonly Dictionary<string, Lazy<Part?>> parts;

    public SharedMatrix(float[]?[] values, DataOptions options, Covariate column)
    {
        this.values = values;
        this.options = options;
        order = SampleSet.InOwnOrder(values, options);
        strata =
        [
            .. Indices
                .Where(values.Length, i => values[i] is not null)
                .GroupBy(i => column.Codes![i], (_, rows) => rows.ToArray())
                .OrderByDescending(rows => rows.Length)
                .ThenBy(rows => column.LabelOf!(rows[0]), StringComparer.Ordinal),
        ];

        // Each subset of the columns is tried on the largest stratum that has samples of its own in them all.
        SampleSplit[] splits = [.. options.Splits.Take(MostSplits)];
        int[] probe = Array.Find(strata, rows =>
            splits.All(split => split.Samples.Cells.Contains(split.ValueOf(rows[0])))
        ) ?? strata[0];
        IEnumerable<SampleSplit[]> subsets = Enumerable
            .Range(0, 1 << splits.Length)
            .Select(subset => splits.Where((_, k) => (subset >> k & 1) == 1).ToArray())
            .OrderByDescending(subset => subset.Length);
        List<Choice> readings = [];
        foreach (SampleSplit[] subset in subsets.TakeWhile(_ => !readings.Any(one => one.Misfit.Value < CloseEnough)))
        {
            readings.Add(Tried(subset, probe));
        }

        reading = readings is [var only]
            ? only
            : readings.MinBy(one => one.Misfit.Value / Math.Pow(ForSplitting, one.Splits.Length))!;
        parts = strata
            .GroupBy(rows => KeyOf(rows[0]))
            .ToDictionary(
                alike => alike.Key,
                alike => new Lazy<Part?>(() => Read([.. alike.SelectMany(rows => rows)]))
            );
    }

    public bool IsSplit => reading.Splits.Length > 0;

    public NullDraws Among(int[] rows)
    {
        Part part = parts[KeyOf(rows[0])].Value
            ?? throw new InputException(
                $"The design explains all the samples of {InputException.Quote(KeyOf(rows[0]))} in "
                    + $"{Setting.Data}, and leaves nothing to test against. Leave out its rows."
            );
        return part.Draws.Among(Array.ConvertAll(rows, row => part.PlaceOf[values[row]!]), options.Among(rows));
    }

    private string KeyOf(int row) => string.Join(", ", reading.Splits.Select(split => split.ValueOf(row)));

    /// <summary>A value that no sample has, such as "all cells", is of every sample.</summary>
    private SampleSet SamplesOf(SampleSplit[] splits, int row)
    {
        (string[] Cells, string? Value)[] own =
        [
            .. splits
                .Select(split => (split.Samples.Cells, Value: split.ValueOf(row)))
                .Where(one => one.Cells.Contains(one.Value)),
        ];
        return SampleSet.Of(Array.FindAll(order, sample => own.All(one => one.Cells[sample] == one.Value)), options);
    }

    private Choice Tried(SampleSplit[] splits, int[] probe)
    {
        SampleSet set = SamplesOf(splits, probe[0]);
        var search = new MatrixReading(set.Cut(probe.Select(row => values[row])), set.Options.Among(probe));
        Reading best = search.Best();
        return new(splits, best, new(() => search.Misfit(best)));
    }

    private Part? Read(int[] rows)
    {
        SampleSet set = SamplesOf(reading.Splits, rows[0]);
        int[] distinct = [.. rows.DistinctBy(row => values[row])];
        float[]?[] copy = set.Cut(distinct.Select(row => values[row]));
        DataOptions own = set.Options.Among(distinct) with { Tested = null };
        ValueScale[] scales = new MatrixReading(copy, own).Scales;
        var model = Model.Of(own.Terms);
        model = Indices
            .Where(model.Variables.Length, k =>
                reading.Best.Model.Variables.Any(variable =>
                    variable.Numbers is null && variable.Name == model.Variables[k].Name
                )
            )
            .Aggregate(model, (coded, k) => coded.WithFactor(k));
        Diagnostic[] split = IsSplit
            ?
            [
                Diagnostic.Note(
                    "own-samples",
                    $"Each value of {Setting.By} was tested on its own samples, as {Setting.Design} names them "
                        + $"in {InputException.List(reading.Splits.Select(one => one.Samples.Name))}."
                ),
            ]
            : [];
        var alike = new Reading(
            Array.Find(scales, scale => scale.Note?.Code == reading.Best.Scale.Note?.Code) ?? scales[0],
            model
        )
        {
            Notes = [.. split, .. set.Notes],
        };
        if (own.Subjects is { } subjects && subjects.SamplesByLevel.Length < set.Samples.Length)
            alike = reading.Best.Replicates is null ? alike.Paired(subjects) : alike.Averaged(subjects);
        alike = alike with { Model = alike.Model with { Absorbs = reading.Best.Model.Absorbs } };
        return alike.Of(copy, own) is { } draws
            ? new(draws, distinct.Index().ToDictionary(row => values[row.Item]!, row => row.Index))
            : null;
    }

    private sealed record Choice(SampleSplit[] Splits, Reading Best, Lazy<double> Misfit);

    private sealed record Part(RotationDraws Draws, Dictionary<float[], int> PlaceOf);
}
