namespace Dart2;

/// <summary>Where the user's test got its error from.</summary>
internal enum TestError
{
    /// <summary>All the residuals alike, as far as can be seen. The lemma needs this.</summary>
    Residuals,

    /// <summary>Some directions of the residuals more than others.</summary>
    Other,

    /// <summary>It is a test against a threshold, whose nulls may have an effect.</summary>
    Threshold,
}

/// <summary>
/// Whether the matrix has the test's own error (docs/data.md). The ratio of the ordinary t to the user's statistic may
/// follow a row's variance and mean, as a moderated test's does. It must not follow the direction of its residuals.
/// </summary>
internal static class ErrorCheck
{
    // The regression has up to 45 columns, with these components.
    private const int LeastRows = 100;
    private const int MostComponents = 16;

    // The ratio of two smaller scores is mostly noise.
    private const double LeastScore = 0.5;

    // The direction must move a statistic by this share of itself, and explain this share of what else is unexplained.
    private const double LeastEffect = 0.04;
    private const double LeastShare = 0.3;

    // Precision weights, as voom's, tilt the contrast towards some residuals and leave the error alone. That lets only
    // the tilt's square of a test's own noise through, which is 1% at this size.
    private const double LeastTilt = 0.1;

    public static TestError Of(Residuals matrix, double[] direction, OwnScores scores, int[] sample)
    {
        int df = matrix.Space.DegreesOfFreedom;
        double Ordinary(int i) => MatrixScores.OrdinarySize(matrix.Effect(i, direction), df);
        int[] rows = Array.FindAll(sample, i => Math.Min(Ordinary(i), Math.Abs(scores.Z[i])) > LeastScore);
        if (rows.Length < LeastRows)
            return TestError.Residuals;

        double[] Each(Func<int, double> of) => Array.ConvertAll(rows, i => of(i));
        double[] ratios = Each(i => Math.Clamp(Math.Log(Ordinary(i) / Math.Abs(scores.Z[i])), -1, 1));
        double[][] allowed =
        [
            .. new Func<int, double>[] { Ordinary, i => Math.Log(matrix.Lengths[i]), matrix.Mean }.SelectMany(of =>
                Powers(Each(of))
            ),
        ];
        double before = Unexplained(ratios, allowed);
        if (before < LeastEffect * LeastEffect)
            return TestError.Residuals;

        // Welch's test counts each residual by its sample's part in the contrast. Subjects and factors lead the
        // components.
        float[] parts = Array.ConvertAll(matrix.Space.InSamples(direction), part => (float)(part * part));
        float[][] components = Components.Of([.. rows.Select(i => matrix.Rows[i]!)], Math.Min(MostComponents, df - 1));
        double[][] directions =
        [
            Each(i => Products.Dot(parts, Array.ConvertAll(matrix.Rows[i]!, value => value * value))),
            .. components.Select(component => Each(i => Math.Pow(Products.Dot(component, matrix.Rows[i]), 2))),
        ];
        double[][] tilts =
        [
            .. components.Select(component =>
                Each(i => Products.Dot(component, matrix.Rows[i]) / matrix.Effect(i, direction))
            ),
        ];
        double afterTilts = Unexplained(ratios, [.. allowed, .. tilts]);
        double ofError = afterTilts - Unexplained(ratios, [.. allowed, .. tilts, .. directions]);
        return
            ofError > Math.Max(LeastEffect * LeastEffect, LeastShare * afterTilts)
            || before - afterTilts > Math.Max(LeastTilt * LeastTilt, LeastShare * before)
            ? TestError.Other
            : TestError.Residuals;
    }

    /// <summary>A cubic in the ranks.</summary>
    private static double[][] Powers(double[] values)
    {
        double[] ranks = MathNet.Numerics.Statistics.Statistics.Ranks(values);
        return
        [
            values,
            .. Enumerable
                .Range(1, 3)
                .Select(power => Array.ConvertAll(ranks, rank => Math.Pow(2 * rank / ranks.Length - 1, power))),
        ];
    }

    /// <summary>The residual variance of a regression.</summary>
    private static double Unexplained(double[] values, double[][] columns)
    {
        var space = SampleSpace.Of(values.Length, columns);
        return Math.Pow(space.Remove([.. values]), 2) / space.DegreesOfFreedom;
    }
}
