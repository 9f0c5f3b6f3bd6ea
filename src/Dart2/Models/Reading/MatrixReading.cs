namespace Dart2;

/// <summary>Chooses the <see cref="Reading"/> that best reproduces the user's statistics.</summary>
internal sealed class MatrixReading
{
    // Enough rows to tell two readings apart.
    private const int MostSampled = 2000;

    // A factor with more levels is too slow to fit as columns.
    private const int MostColumns = 300;

    // Under this misfit the statistics are as good as reproduced, and no other scale is tried.
    private const double CloseEnough = 0.01;

    // A test's own refinements leave some misfit on any reading. So another must leave at most this share of it.
    private const double ForAnotherScale = 0.5;
    private const double ForAnotherCoding = 0.9;

    private readonly float[][] sample;
    private readonly DataOptions options;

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
    public static ModelledMatrix Read(float[]?[] rows, DataOptions options)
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
        Reading reading = search.WithOwnError(search.Best()).Reading;
        return reading.Of(rows, options) ?? throw Residuals.NothingLeft(search.Samples);
    }

    /// <summary>The best of the readings that the options allow.</summary>
    public Trial Best()
    {
        if (Reading.OfOwnTests(options) is { } known)
            return Try(known);
        var plain = new Reading(Scales[0], Model.Of(options.Terms));
        Trial best = Reading.Repeated(options) is { } subjects
            ? Better(Try(plain.Paired(subjects)), [plain.Averaged(subjects)], 1)
            : Try(plain);
        if (options.Tested is null)
            return best;
        best = BestCoding(best);
        if (
            best.Reading is { Model.Blocks.Length: <= MostColumns, Replicates: null } absorbing
            && best.Fit?.Fits != true
        )
            best = Better(best, [absorbing with { Model = absorbing.Model with { Absorbs = false } }], 1);
        if (Scales.Length == 1 || best.Misfit <= CloseEnough)
            return best;
        Trial scaled = Better(
            best,
            Scales.Skip(1).Select(scale => best.Reading with { Scale = scale }),
            ForAnotherScale
        );
        return scaled == best ? best : BestCoding(scaled);
    }

    /// <summary>
    /// If the test drew its error from other directions than the residuals, a reading in which it did not.
    /// </summary>
    private Trial WithOwnError(Trial first)
    {
        if (
            first.Reading.Plan is not null
            || first.Fit is not { } fit
            || fit is { Fits: true, Error: not TestError.Other }
        )
            return first;
        IEnumerable<Reading> others =
        [
            .. first.Reading.Replicates is null ? HiddenTerms.Replicates(first.Reading, fit.Matrix.Residuals) : [],
            .. fit.Fits ? HiddenTerms.Factors(first.Reading, fit.Matrix.Residuals) : [],
        ];

        // Averaging may cost the design its terms, and then any labels would pass.
        bool HasOwnError(Trial other) =>
            other.Fit is { Check.Verdict: Verdict.Reproduced, Error: TestError.Residuals, Check.Tested.Length: > 0 }
            && other.Fit.Matrix.Residuals.Space.Directions.Length > 0
            && other.Misfit < ForAnotherScale * first.Misfit;
        return others.Select(Try).FirstOrDefault(HasOwnError, first);
    }

    private Trial BestCoding(Trial first)
    {
        Model model = first.Reading.Model;
        IEnumerable<Reading> others = Indices
            .Where(model.Variables.Length, k => model.Variables[k] is { MayBeLabels: true, Numbers: not null })
            .Select(k => first.Reading with { Model = model.WithFactor(k) });
        Trial best = Better(first, others, ForAnotherCoding);
        return best == first ? first : BestCoding(best);
    }

    /// <summary>The first stands unless another leaves less than this share of its misfit.</summary>
    private Trial Better(Trial first, IEnumerable<Reading> others, double share) =>
        others.Select(Try).MinBy(other => other.Misfit) is { } rival && rival.Misfit < share * first.Misfit
            ? rival
            : first;

    private Trial Try(Reading reading) => new(reading, sample, options);

    /// <summary>A reading, tried on a sample of the rows when it first has to be judged.</summary>
    internal sealed class Trial(Reading reading, float[][] sample, DataOptions options)
    {
        private readonly Lazy<ModelledMatrix?> matrix = new(() =>
            reading.Of([.. sample.Select(row => row.ToArray())], options)
        );

        public Reading Reading => reading;

        /// <summary>Null if there are no statistics, or the model leaves nothing to test against.</summary>
        public MatrixFit? Fit => field ??= options.Tested is { } tested ? matrix.Value?.Fit(tested) : null;

        public double Misfit =>
            options.Tested is null ? (matrix.Value is null ? 1 : 0) : Fit?.Check.Misfit ?? double.PositiveInfinity;
    }
}
