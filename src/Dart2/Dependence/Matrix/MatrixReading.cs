namespace Dart2;

/// <summary>
/// Chooses the scale of the values and the coding of the terms that best reproduce the user's statistics.
/// </summary>
internal static class MatrixReading
{
    private const int MostSampled = 2000;

    // Under this misfit the statistics are as good as reproduced, and no other scale is tried.
    private const double CloseEnough = 0.01;

    // A test's own refinements leave some misfit on any reading. So another must leave at most this share of it.
    private const double ForAnotherScale = 0.5;
    private const double ForAnotherCoding = 0.9;

    /// <summary>Takes over the rows of an analysis that has no strata.</summary>
    public static RotationDraws ReadAlone(float[]?[] rows, DataOptions options)
    {
        if (!options.IsForBorrowing && options.Subjects is null)
            return Read(rows, options);
        Residuals.CheckedSpace(rows, options.Design);
        var set = SampleSet.Of(SampleSet.InOwnOrder(rows, options.Ties), options);
        return Read(set.Cut(rows), set.Options);
    }

    /// <summary>Takes over the rows.</summary>
    public static RotationDraws Read(float[]?[] rows, DataOptions options)
    {
        (ValueScale scale, Model model, _) = Choose(rows, options);
        return Read(rows, options, scale, model);
    }

    /// <summary>Takes over the rows.</summary>
    public static RotationDraws Read(
        float[]?[] rows,
        DataOptions options,
        ValueScale scale,
        Model model,
        params Diagnostic[] notes
    )
    {
        double[][] design = [.. options.Design, .. model.Columns];
        return new(Residuals.Of(rows, design, scale, options.Ties), options with { Design = design }, model)
        {
            Notes = notes,
        };
    }

    /// <summary>The scale that the values suggest, and then the others that they allow.</summary>
    public static ValueScale[] Scales(float[]?[] rows, DataOptions options) =>
        ValueProfile.ScalesOf(
            [.. rows.OfType<float[]>()],
            [.. Sample(rows, options).Select(i => rows[i]!)],
            options.AreCounts
        );

    /// <summary>The best reading, and a way to learn its misfit. The rows are left as they are.</summary>
    public static (ValueScale Scale, Model Model, Func<double> Misfit) Choose(float[]?[] rows, DataOptions options)
    {
        var model = Model.Of(options.Terms);
        double[][] DesignOf(Model coded) => [.. options.Design, .. coded.Columns];
        int samples = Residuals.CheckedSpace(rows, DesignOf(model)).Samples;
        int[] sample = Sample(rows, options);
        ValueScale[] scales = Scales(rows, options);
        if (options.Tested is not { } tested)
            return (scales[0], model, () => 0);

        OwnScores scores = OwnScores.Of(tested.Among(sample), options.AreOneSided);
        double Misfit(ValueScale tried, Model coded)
        {
            double[][] design = DesignOf(coded);
            if (SampleSpace.Of(samples, design).DegreesOfFreedom == 0)
                return double.PositiveInfinity;
            var matrix = Residuals.Of([.. sample.Select(i => rows[i]!.ToArray())], design, tried, TieBreaker.ByRow);
            return MatrixCheck.Of(matrix, [.. matrix.Space.DirectionsOf(design)], scores, TieBreaker.ByRow).Misfit;
        }

        model = BestCoding(model, coded => Misfit(scales[0], coded));
        ValueScale scale = BestScale(scales, tried => Misfit(tried, model));
        if (scale != scales[0])
            model = BestCoding(model, coded => Misfit(scale, coded));
        return (scale, model, () => Misfit(scale, model));
    }

    private static int[] Sample(float[]?[] rows, DataOptions options)
    {
        int[] sample = Indices.Where(rows.Length, i => rows[i] is not null && options.Tested?.IsTested(i) != false);
        options.Ties.Sort(sample);
        return sample[..Math.Min(sample.Length, MostSampled)];
    }

    private static ValueScale BestScale(ValueScale[] scales, Func<ValueScale, double> misfit)
    {
        double first = scales.Length == 1 ? 0 : misfit(scales[0]);
        return first <= CloseEnough
            ? scales[0]
            : scales.MinBy(scale => scale == scales[0] ? ForAnotherScale * first : misfit(scale))!;
    }

    private static Model BestCoding(Model model, Func<Model, double> misfit)
    {
        Model[] others =
        [
            .. Indices
                .Where(model.Variables.Length, k => model.Variables[k] is { MayBeLabels: true, Numbers: not null })
                .Select(model.WithFactor),
        ];
        if (others.Length == 0)
            return model;
        Model best = others
            .Prepend(model)
            .MinBy(coded => (ReferenceEquals(coded, model) ? ForAnotherCoding : 1) * misfit(coded))!;
        return ReferenceEquals(best, model) ? model : BestCoding(best, misfit);
    }
}
