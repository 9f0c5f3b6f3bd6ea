using MathNet.Numerics.Statistics;

namespace Dart2;

/// <summary>The direction e among the samples that the user tested, as the statistics show it.</summary>
/// <param name="Effect">Each row's a = t / sqrt(d) along it.</param>
/// <param name="Df">The degrees of freedom d beside it.</param>
internal sealed record TestedDirection(Func<int, double> Effect, int Df)
{
    // Two directions whose agreements differ by less are equally good.
    private const double SameAgreement = 1e-3;

    // The agreement that shows a direction. A search among all samples explains a part of any field.
    private const double LeastInDesign = 0.3;
    private const double LeastAnywhere = 0.7;

    // Enough rows to fit a direction among this many samples, with a fifth held out to judge it.
    private const int MostSampled = 4000;
    private const int MostSearched = 300;
    private const int HeldOutEvery = 5;

    // A fitted direction is this near the contrast that was really tested, and far from any other.
    private const double LeastCosine = 0.97;

    // Unless that contrast leaves this many times the disagreement, as where the test adjusted for something more.
    private const double ForFitted = 1.3;

    // A fitted direction picks up a little of the other terms, so it must do clearly better than a plain one.
    private const double Margin = 0.03;

    // On so many rows, two agreements differ by chance with a standard error of at most a fifth of this margin.
    private const int RowsToScreen = 200;
    private const double ScreeningMargin = 0.5;

    // The residuals' directions are independent of the design's, so one of each cannot both agree so well. That spares
    // the last search, whose work grows with the cube of the samples.
    private const double MostForTwo = 0.85;

    /// <summary>Its coordinates in the basis of the design, if it lies there. Their sign is arbitrary.</summary>
    public double[]? Coordinates { get; init; }

    /// <summary>Whether the design lacks it, so that it is still in the residuals.</summary>
    public bool IsAmongResiduals { get; init; }

    /// <summary>
    /// The rank correlation of its effects' sizes with the evidence, on rows that it was not fitted to.
    /// </summary>
    public double Agreement { get; init; }

    /// <summary>
    /// Whether the statistics follow from it.
    /// </summary>
    public bool IsFound => Agreement >= (IsAmongResiduals ? LeastAnywhere : LeastInDesign);

    /// <summary>The a = t / sqrt(d) that has about this normal score (the first term of Hill 1970).</summary>
    public static double EffectOf(double z, int df) =>
        Math.CopySign(Math.Sqrt(Math.Exp(Math.Min(z * z / (df - 0.5), 20)) - 1), z);

    /// <summary>Some rows that have a statistic and vary, in an order that owes nothing to that of the rows.</summary>
    public static int[] Sample(Residuals matrix, OwnScores scores, TieBreaker ties)
    {
        int[] sample = Indices.Where(scores.Z.Length, i => !double.IsNaN(scores.Z[i]) && matrix.Varies(i));
        ties.Sort(sample);
        return sample[..Math.Min(sample.Length, MostSampled)];
    }

    /// <summary>Tries each column of the design, the mean, any contrast, and last any direction at all.</summary>
    /// <param name="matrix">The matrix.</param>
    /// <param name="columns">The direction of each column of the design.</param>
    /// <param name="scores">The user's statistics.</param>
    /// <param name="sample">The rows to look at.</param>
    public static TestedDirection Find(Residuals matrix, double[][] columns, OwnScores scores, int[] sample)
    {
        int df = matrix.Space.DegreesOfFreedom;
        int size = matrix.Space.Basis.Count;
        int[] fitting = [.. sample.Where((_, k) => k % HeldOutEvery != 0)];
        int[] heldOut = [.. sample.Where((_, k) => k % HeldOutEvery == 0)];

        double[] ranks = RanksOfSizes(Indices.Gather(scores.Z, sample));
        double[] heldOutRanks = RanksOfSizes(Indices.Gather(scores.Z, heldOut));

        TestedDirection Along(double[] direction) =>
            new(i => matrix.Effect(i, direction), df) { Coordinates = direction };
        TestedDirection InDesign(double[] direction) => Along(direction).Judged(scores, heldOut, heldOutRanks);

        // Each row is scaled to length 1, so that none with tiny residuals decides the fit.
        TestedDirection Contrast(bool withMean)
        {
            float[] Scaled(int i)
            {
                double[] row =
                [
                    EffectOf(scores.Z[i], df),
                    .. matrix.Coordinates[i]!.Select((along, k) => withMean || k > 0 ? (double)along : 0),
                ];
                double length = Math.Sqrt(1 + Products.Dot(row, row));
                return Array.ConvertAll(row, value => (float)(value / length));
            }
            float[][] rows = Array.ConvertAll(fitting, Scaled);
            var fit = DirectionFit.Of(
                [.. rows.Select(row => row[1..])],
                [.. rows.Select(row => row[0])],
                scores.HaveSigns
            );
            TestedDirection fitted = InDesign([.. fit.Direction]);

            // A little of the mean stands for a test that scaled the samples in another way, and must stay.
            if (withMean)
                return fitted;
            TestedDirection exact = InDesign(Exact([.. fit.Direction], matrix.Space));
            return 1 - exact.Agreement < ForFitted * (1 - fitted.Agreement) + SameAgreement ? exact : fitted;
        }

        TestedDirection Anywhere()
        {
            float[][] rows = [.. fitting.Select(i => matrix.Rows[i]!)];
            float[] correlations = [.. fitting.Select(i => (float)Math.Sin(Math.Atan(EffectOf(scores.Z[i], df - 1))))];
            var fit = DirectionFit.Of(rows, correlations, scores.HaveSigns);
            double Effect(int i) => Math.Tan(Math.Asin(Math.Clamp(Products.Dot(matrix.Rows[i], fit.Direction), -1, 1)));
            return new TestedDirection(Effect, fit.Rank - 1) { IsAmongResiduals = true }.Judged(
                scores,
                heldOut,
                heldOutRanks
            );
        }

        bool CanFit(int dimensions) => dimensions is > 1 and <= MostSearched && fitting.Length >= 4 * dimensions;
        TestedDirection best = Likeliest([.. columns, [1, .. new double[size - 1]]], matrix, scores, sample)
            .Select(direction => Along(direction).Judged(scores, sample, ranks))
            .MaxBy(direction => direction.Agreement)!;
        (int Dimensions, Func<TestedDirection> Fit)[] searches =
        [
            (size - 1, () => Contrast(withMean: false)),
            (size, () => Contrast(withMean: true)),
            (best.Agreement > MostForTwo ? 0 : df, Anywhere),
        ];
        foreach ((int dimensions, Func<TestedDirection> fit) in searches)
        {
            if (best.Agreement + Margin >= 1 || !CanFit(dimensions))
                continue;
            TestedDirection fitted = fit();
            if (fitted.IsFound ? fitted.Agreement > best.Agreement + Margin : !best.IsFound)
                best = fitted;
        }
        return best;
    }

    /// <summary>Those of many directions that could agree best with the statistics, as a few rows show.</summary>
    private static IEnumerable<double[]> Likeliest(
        double[][] directions,
        Residuals matrix,
        OwnScores scores,
        int[] rows
    )
    {
        int[] few = rows[..Math.Min(rows.Length, RowsToScreen)];
        double[] ranks = RanksOfSizes(Indices.Gather(scores.Z, few));
        double[] agreements = Array.ConvertAll(directions, direction =>
            new TestedDirection(i => matrix.Effect(i, direction), 0).Judged(scores, few, ranks).Agreement
        );
        double least = agreements.Max() - ScreeningMargin;
        return directions.Where((_, k) => agreements[k] >= least);
    }

    /// <summary>
    /// The coefficient, or the difference of two, that a fitted direction stands for. Its error would otherwise leave a
    /// little of the tested noise in the neighbours and in other contrasts, and differ with the coding.
    /// </summary>
    private static double[] Exact(double[] fitted, SampleSpace space)
    {
        if (space.Directions.Length is 0 or > MostSearched)
            return fitted;
        double[] best = space.Contrasts.MaxBy(contrast => Math.Abs(Products.Dot(contrast, fitted)))!;
        double cosine = Products.Dot(best, fitted);
        return Math.Abs(cosine) < LeastCosine ? fitted : Array.ConvertAll(best, value => Math.Sign(cosine) * value);
    }

    /// <summary>With its agreement, and turned to the side that the statistics call positive.</summary>
    private TestedDirection Judged(OwnScores scores, int[] rows, double[] sizeRanks)
    {
        double[] effects = Array.ConvertAll(rows, i => Effect(i));
        double agreement = rows.Length < 3 ? 0 : Correlation.Pearson(RanksOfSizes(effects), sizeRanks);
        double sign = Indices.Count(rows.Length, k => effects[k] * scores.Z[rows[k]] < 0) > rows.Length / 2 ? -1 : 1;
        return this with { Effect = i => sign * Effect(i), Agreement = double.IsNaN(agreement) ? 0 : agreement };
    }

    /// <summary>Ties share their mean rank.</summary>
    private static double[] RanksOfSizes(double[] values)
    {
        double[] sizes = Array.ConvertAll(values, Math.Abs);
        int[] order = Indices.UpTo(sizes.Length);
        KeySort.SortBy(order, k => KeySort.Key(sizes[k]));
        double[] ranks = new double[sizes.Length];
        for (int start = 0, end = 0; start < order.Length; start = end)
        {
            for (end++; end < order.Length && sizes[order[end]] == sizes[order[start]]; )
                end++;
            for (int k = start; k < end; k++)
                ranks[order[k]] = (start + end + 1) / 2.0;
        }

        return ranks;
    }
}

/// <summary>The user's statistics as normal scores. Those of two-sided p-values have no sign.</summary>
internal sealed record OwnScores(double[] Z, bool HaveSigns, bool AreOneSided)
{
    public static OwnScores Of(TestStatistics statistics, bool pValuesAreOneSided) =>
        statistics.IsSigned || pValuesAreOneSided
            ? new(statistics.Z, true, statistics.Tail != Tail.Both)
            : new(Arrays.Of(statistics.Count, i => SizeOf(statistics.P[i])), false, false);

    public OwnScores Only(int[] rows) => this with { Z = Indices.Gather(Z, rows) };

    /// <summary>The size of the normal score that has this two-sided p-value.</summary>
    public static double SizeOf(double p) =>
        double.IsNaN(p) ? p : NormalTail.Quantile(Math.Max(p / 2, NormalTail.Tiny));
}
