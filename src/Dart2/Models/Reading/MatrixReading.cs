namespace Dart2;

/// <summary>Chooses the <see cref="Reading"/> that best reproduces the user's statistics.</summary>
internal sealed class MatrixReading
{
    private const int MostSampled = 2000;
    private const int MostColumns = 300;

    // Under this misfit the statistics are as good as reproduced, and no other scale is tried.
    private const double CloseEnough = 0.01;

    // A test's own refinements leave some misfit on any reading. So another must leave at most this share of it.
    private const double ForAnotherScale = 0.5;
    private const double ForAnotherCoding = 0.9;

    private readonly float[][] sample;
    private readonly DataOptions options;
    private readonly Dictionary<Reading, RotationDraws?> tried = new(ReferenceEqualityComparer.Instance);

    /// <summary>The rows are left as they are.</summary>
    public MatrixReading(float[]?[] rows, DataOptions options)
    {
        Samples = Residuals.CheckedWidth(rows, options.Design);
        int[] places = Indices.Where(rows.Length, i => rows[i] is not null && options.Tested?.IsTested(i) != false);
        options.Ties.Sort(places);
        places = places[..Math.Min(places.Length, MostSampled)];
        sample = Array.ConvertAll(places, i => rows[i]!);
        this.options = options with { Tested = options.Tested?.Among(places), Ties = TieBreaker.ByRow };
        Scales = ValueProfile.ScalesOf([.. rows.OfType<float[]>()], sample, options.AreCounts);
    }

    public int Samples { get; }

    /// <summary>The scale that the values suggest, and then the others that they allow.</summary>
    public ValueScale[] Scales { get; }

    /// <summary>Takes over the rows.</summary>
    public static RotationDraws Read(float[]?[] rows, DataOptions options)
    {
        // The fixed rotations are of the samples in their places, so those must not depend on the file.
        int[] order = SampleSet.InOwnOrder(rows, options);
        Parallelism.ForRanges(rows.Length, (start, end) =>
        {
            for (int i = start; i < end; i++)
                rows[i] = rows[i] is { } row ? Array.ConvertAll(order, sample => row[sample]) : null;
        });
        options = SampleSet.Among(order, options);
        var search = new MatrixReading(rows, options);
        return search.WithOwnError(search.Best()).Of(rows, options) ?? throw Residuals.NothingLeft(search.Samples);
    }

    /// <summary>The best of the readings that the options allow.</summary>
    public Reading Best()
    {
        var reading = new Reading(Scales[0], Model.Of(options.Terms));
        if (options.Subjects is { } subjects && subjects.SamplesByLevel.Length < Samples)
            reading = ((Reading[])[reading.Paired(subjects), reading.Averaged(subjects)]).MinBy(Misfit)!;
        if (options.Tested is null)
            return reading;

        reading = BestCoding(reading);
        if (
            reading.Model.Blocks is { Length: <= MostColumns }
            && reading.Replicates is null
            && CheckOf(reading)?.IsMismatch != false
        )
            reading = ((Reading[])[reading, reading with { Model = reading.Model with { Absorbs = false } }]).MinBy(
                Misfit
            )!;
        Reading scaled = BestScale(reading);
        return ReferenceEquals(scaled, reading) ? reading : BestCoding(scaled);
    }

    public double Misfit(Reading reading) =>
        options.Tested is null
            ? (DrawsOf(reading) is null ? 1 : 0)
            : CheckOf(reading)?.Misfit ?? double.PositiveInfinity;

    /// <summary>
    /// If the test drew its error from other directions than the residuals, a reading in which it did not.
    /// </summary>
    private Reading WithOwnError(Reading reading)
    {
        if (
            options.Tested is null
            || CheckOf(reading) is not { } check
            || check is { IsMismatch: false, Error: not TestError.Other }
        )
            return reading;
        Residuals matrix = DrawsOf(reading)!.Matrix;
        IEnumerable<Reading> others =
        [
            .. reading.Replicates is null ? HiddenTerms.Replicates(reading, matrix) : [],
            .. check.IsMismatch ? [] : HiddenTerms.Factors(reading, matrix),
        ];

        // Averaging may cost the design its terms, and then any labels would pass.
        return others.FirstOrDefault(other =>
            CheckOf(other) is { Verdict: Verdict.Reproduced, Error: TestError.Residuals } better
            && DrawsOf(other)!.Matrix.Space.Directions.Length > 0
            && better.Tested.Length > 0
            && better.Misfit < ForAnotherScale * check.Misfit
        ) ?? reading;
    }

    private RotationDraws? DrawsOf(Reading reading) =>
        tried.TryGetValue(reading, out RotationDraws? known)
            ? known
            : tried[reading] = reading.Of([.. sample.Select(row => row.ToArray())], options);

    private MatrixCheck? CheckOf(Reading reading) => DrawsOf(reading)?.CheckOf(options.Tested!);

    private Reading BestScale(Reading first) =>
        Scales.Length == 1 || Misfit(first) <= CloseEnough
            ? first
            : Scales
                .Skip(1)
                .Select(scale => first with { Scale = scale })
                .Prepend(first)
                .MinBy(reading => (ReferenceEquals(reading, first) ? ForAnotherScale : 1) * Misfit(reading))!;

    private Reading BestCoding(Reading first)
    {
        Model model = first.Model;
        Reading[] others =
        [
            .. Indices
                .Where(model.Variables.Length, k => model.Variables[k] is { MayBeLabels: true, Numbers: not null })
                .Select(k => first with { Model = model.WithFactor(k) }),
        ];
        if (others.Length == 0)
            return first;
        Reading best = others
            .Prepend(first)
            .MinBy(reading => (ReferenceEquals(reading, first) ? ForAnotherCoding : 1) * Misfit(reading))!;
        return ReferenceEquals(best, first) ? first : BestCoding(best);
    }
}
