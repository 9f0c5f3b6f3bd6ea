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

    /// <summary>Takes over the rows.</summary>
    public static RotationDraws Read(float[]?[] rows, DataOptions options)
    {
        var model = Model.Of(options.Terms);
        double[][] DesignOf(Model coded) => [.. options.Design, .. coded.Columns];
        int samples = Residuals.CheckedSpace(rows, DesignOf(model)).Samples;
        int[] sample = Indices.Where(rows.Length, i => rows[i] is not null && options.Tested?.IsTested(i) != false);
        options.Ties.Sort(sample);
        sample = sample[..Math.Min(sample.Length, MostSampled)];
        ValueScale[] scales = ValueProfile.ScalesOf(
            [.. rows.OfType<float[]>()],
            [.. sample.Select(i => rows[i]!)],
            options.AreCounts
        );

        ValueScale scale = scales[0];
        if (options.Tested is { } tested)
        {
            OwnScores scores = OwnScores.Of(tested, options.AreOneSided).Only(sample);
            double Misfit(ValueScale tried, Model coded)
            {
                double[][] design = DesignOf(coded);
                if (SampleSpace.Of(samples, design).DegreesOfFreedom == 0)
                    return double.PositiveInfinity;
                var matrix = Residuals.Of([.. sample.Select(i => rows[i]!.ToArray())], design, tried, TieBreaker.ByRow);
                return MatrixCheck.Of(matrix, [.. matrix.Space.DirectionsOf(design)], scores, TieBreaker.ByRow).Misfit;
            }
            model = BestCoding(model, coded => Misfit(scales[0], coded));
            scale = BestScale(scales, tried => Misfit(tried, model));
            if (scale != scales[0])
                model = BestCoding(model, coded => Misfit(scale, coded));
        }

        return new RotationDraws(
            Residuals.Of(rows, DesignOf(model), scale, options.Ties),
            options with
            {
                Design = DesignOf(model),
            },
            model
        );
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
