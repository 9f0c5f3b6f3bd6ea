namespace Dart2;

/// <summary>
/// One reading of a matrix for all the strata: which samples are each one's own, the scale, and the coding of the
/// terms. Strata with the same samples share their residuals.
/// </summary>
internal sealed class SharedMatrix
{
    // Every subset of the columns is tried.
    private const int MostSplits = 3;

    // A matrix that fits none of so many strata is the wrong one.
    private const int MostProbes = 5;

    // A moderated test leaves less misfit than this on its own samples, and no other samples need then be tried.
    private const double CloseEnough = 0.1;

    // Samples are split only if that leaves at most this share of the misfit.
    private const double ForSplitting = 0.9;

    private readonly float[]?[] values;
    private readonly DataOptions options;
    private readonly int[][] strata;
    private readonly int[] order;
    private readonly int[] featureOf;
    private readonly Choice reading;
    private readonly Dictionary<string, Lazy<Part?>> parts;

    public SharedMatrix(float[]?[] values, DataOptions options, Covariate column)
    {
        this.values = values;
        this.options = options;
        order = SampleSet.InOwnOrder(values, options);

        // The hypotheses of one feature were given one array.
        featureOf = Labels.InOrderOfAppearance(values.Select(row => row ?? []));
        strata =
        [
            .. Indices
                .Where(values.Length, i => values[i] is not null)
                .GroupBy(i => column.Codes![i], (_, rows) => rows.ToArray())
                .OrderByDescending(rows => rows.Length)
                .ThenBy(rows => column.LabelOf!(rows[0]), StringComparer.Ordinal),
        ];

        // The largest stratum that has samples of its own in every column shows the reading. If none fits it, the fault
        // may be that stratum's alone.
        SampleSplit[] splits = [.. options.Splits.Take(MostSplits)];
        List<Choice> tried = [];
        foreach (
            int[] probe in strata
                .OrderBy(rows => !splits.All(split => split.Samples.Cells.Contains(split.ValueOf(rows[0]))))
                .Take(MostProbes)
                .TakeWhile(_ => !tried.Any(one => one.Fits))
        )
            tried.Add(BestFor(probe, splits));
        reading = tried.FirstOrDefault(one => one.Fits, tried[0]);
        parts = strata
            .GroupBy(rows => KeyOf(rows[0]))
            .ToDictionary(
                alike => alike.Key,
                alike => new Lazy<Part?>(() => Read([.. alike.SelectMany(rows => rows)]))
            );
    }

    public bool IsSplit => reading.Splits.Length > 0;

    public ModelledMatrix Among(int[] rows)
    {
        Part part = parts[KeyOf(rows[0])].Value
            ?? throw new InputException(
                $"The design explains all the samples of {InputException.Quote(KeyOf(rows[0]))} in "
                    + $"{Setting.Data}, and leaves nothing to test against. Leave out its rows."
            );
        return part.Matrix.Among(Array.ConvertAll(rows, row => part.RowOf[featureOf[row]]), options.Among(rows));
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

    private Choice BestFor(int[] probe, SampleSplit[] splits)
    {
        IEnumerable<SampleSplit[]> subsets = Enumerable
            .Range(0, 1 << splits.Length)
            .Select(subset => splits.Where((_, k) => (subset >> k & 1) == 1).ToArray())
            .OrderByDescending(subset => subset.Length);
        List<Choice> readings = [];
        foreach (SampleSplit[] subset in subsets.TakeWhile(_ => !readings.Any(one => one.Best.Misfit < CloseEnough)))
            readings.Add(Tried(subset, probe));
        return readings.MinBy(one => one.Best.Misfit / Math.Pow(ForSplitting, one.Splits.Length))!;
    }

    private Choice Tried(SampleSplit[] splits, int[] probe)
    {
        SampleSet set = SamplesOf(splits, probe[0]);
        var search = new MatrixReading(set.Cut(probe.Select(row => values[row])), set.Options.Among(probe));
        return new(splits, search.Best());
    }

    private Part? Read(int[] rows)
    {
        SampleSet set = SamplesOf(reading.Splits, rows[0]);
        int[] distinct = [.. rows.DistinctBy(row => featureOf[row])];
        float[]?[] copy = set.Cut(distinct.Select(row => values[row]));
        DataOptions own = set.Options.Among(distinct) with { Tested = null };
        Reading alike = reading.Best.Reading.CarriedTo(own, new MatrixReading(copy, own).Scales);
        var split = Diagnostic.Note(
            "own-samples",
            $"Each value of {Setting.By} was tested on its own samples, as {Setting.Design} names them "
                + $"in {InputException.List(reading.Splits.Select(one => one.Samples.Name))}."
        );
        alike = alike with { Notes = [.. IsSplit ? [split] : (Diagnostic[])[], .. set.Notes, .. alike.Notes] };
        return alike.Of(copy, own) is { } matrix
            ? new(matrix, distinct.Index().ToDictionary(row => featureOf[row.Item], row => row.Index))
            : null;
    }

    private sealed record Choice(SampleSplit[] Splits, MatrixReading.Trial Best)
    {
        public bool Fits => Best.Fit is { Rows: not null };
    }

    /// <summary>The strata that have the same samples, with the row that each feature has in their matrix.</summary>
    private sealed record Part(ModelledMatrix Matrix, Dictionary<int, int> RowOf);
}
