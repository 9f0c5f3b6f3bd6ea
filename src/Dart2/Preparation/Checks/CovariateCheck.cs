using System.Text.RegularExpressions;
using MathNet.Numerics.Statistics;

namespace Dart2;

/// <summary>Whether a covariate carries the test's own noise (docs/covariates.md).</summary>
/// <param name="statistics">The tests.</param>
/// <param name="matrix">Without one that reproduces them, a column can be judged only by its looks.</param>
internal sealed partial class CovariateCheck(TestStatistics statistics, MatrixFit? matrix)
{
    // P-values are flat to within this share in their top half, and five times too dense below the spike.
    private const double Unevenness = 0.2;
    private const double Spike = 0.001;
    private const double SpikeHeight = 5;

    // Scores within this have p-values above 0.1, and are nearly all null.
    private const double NullScore = 1.65;

    // Each contrast costs a sort. There are 66 among twelve groups.
    private const int MostRowsPerContrast = 1000;

    // With fewer, a rank correlation says little.
    private const int LeastRows = 100;
    private const int MostContrasts = 66;

    // Fifths are narrow enough to hold the favoured tests, and wide enough to measure.
    private const int Bands = 5;

    // At this rank correlation the matrix reproduces a column. Side information that only predicts it stays far below.
    private const double Reproduced = 0.8;

    // Null statistics that are this much too large pass a usual threshold twice as often as they should.
    private const double MostInflation = 1.08;

    // At these correlations, the nulls at one end of a covariate pass a usual threshold half as often again.
    private const double MostWithOneTail = 0.1;
    private const double MostWithBothTails = 0.2;

    private bool IsOneSided => statistics.IsSigned ? statistics.Tail != Tail.Both : Tested.AreOneSided;

    private TestedRows Tested => matrix!.Rows!;

    private Residuals Matrix => Tested.Matrix;

    private double[] Z => matrix!.Scores.Z;

    private static string ErrorRemedy =>
        "A test whose error is small by chance would get both a small p-value and more weight. Use the mean instead.";

    private static string ContrastRemedy =>
        $"Use {Setting.Borrow} or {Setting.Related}, which take the shared noise out.";

    public Checked<Covariate> Of(Covariate column)
    {
        if (column.Numbers is null)
            return new(column);
        if (matrix?.Rows is null)
            return ByLooks(column);
        if (Fault(column) is not { } fault)
            return new(column);
        string text = $"{column.Description} was not used, since it carries the test's own noise. {fault}";
        return new(column, IsSound: false, Diagnostic.Warning("covariate-dropped", text));
    }

    private static Checked<Covariate> ByLooks(Covariate column)
    {
        Checked<Covariate> Doubted(string doubt) =>
            new(column, Warning: Diagnostic.Warning("covariate-doubtful", $"{column.Description} looks like {doubt}"));
        if (ErrorName().IsMatch(column.Name) || VarianceName().IsMatch(column.Name))
            return Doubted(
                "a standard error or a variance. If it comes from these samples, many discoveries may be "
                    + $"false. Use the mean instead, or give {Setting.Data} so that it can be checked."
            );
        if (!PValueName().IsMatch(column.Name) && !LooksLikePValues(column.Numbers!))
            return new(column);
        return Doubted(
            "another test's p-value. If that shares samples or individuals with these tests, many "
                + $"discoveries may be false. {ContrastRemedy}"
        ) with
        {
            LooksLikeResult = true,
        };
    }

    /// <summary>Flat up to 1, with a spike at 0.</summary>
    private static bool LooksLikePValues(double[] values)
    {
        int Count(double low, double high) => Indices.Count(values.Length, i => values[i] > low && values[i] <= high);
        if (Array.Exists(values, value => value is < 0 or > 1))
            return false;
        double perUnit = Count(0.5, 1) / 0.5;
        return perUnit >= LeastRows
            && Math.Abs(Count(0.75, 1) / 0.25 / perUnit - 1) < Unevenness
            && Count(0, Spike) > SpikeHeight * (1 + Spike * perUnit);
    }

    private string? Fault(Covariate column)
    {
        double[] values = column.Numbers!;
        int[] rows = Array.FindAll(Tested.Sample, i => double.IsFinite(values[i]));
        if (rows.Length < LeastRows)
            return null;
        double Agreement(int[] some, Func<int, double> other) =>
            Math.Abs(Correlation.Spearman(some.Select(i => values[i]), some.Select(other)));

        bool isMean = Agreement(rows, Matrix.Mean) > Reproduced;
        if (isMean && CorrelationWithMean(rows) > (IsOneSided ? MostWithOneTail : MostWithBothTails))
            return "It is the mean of groups that differ in their noise, or of which one has a single sample, so it "
                + "moves with their difference. Use something measured apart from these samples.";

        // Count models have an error that follows the mean by design, and the t-test of logs is no yardstick for them.
        if (Matrix.Scale.IsOfCounts && isMean && !ErrorName().IsMatch(column.Name))
            return null;

        // Among nulls, the variance of the smaller model says all that a valid covariate can say of the error.
        int[] nulls = Array.FindAll(rows, i => Math.Abs(Z[i]) < NullScore);
        double withError = Agreement(nulls, i => Matrix.Lengths[i]);
        double withWhole = Agreement(nulls, i =>
            Matrix.Lengths[i] * Math.Sqrt(1 + Tested.Effects.Sum(effects => effects[i] * effects[i]))
        );
        if (ErrorName().IsMatch(column.Name) || (withError > Reproduced && 1 - withError < (1 - withWhole) / 2))
            return $"It is the test's error. {ErrorRemedy}";

        int[] few = rows[..Math.Min(rows.Length, MostRowsPerContrast)];
        bool IsStatisticOf(double[] contrast) =>
            Math.Max(
                Agreement(few, i => Matrix.Effect(i, contrast)),
                Agreement(few, i => Math.Abs(Matrix.Effect(i, contrast)))
            ) > Reproduced;
        if (Matrix.Space.Contrasts.Take(MostContrasts).Any(IsStatisticOf))
            return $"It is the result of a contrast of the same samples. {ContrastRemedy}";
        return RunsAbove([.. rows.OrderBy(i => values[i])])
            ? "Where it is favourable, your statistics run above the ordinary t-test's even for nulls, as a "
                + "moderated test's do where the variance is high. Use the mean, and in limma also trend = TRUE."
            : null;
    }

    /// <summary>
    /// Between a null's effect and its mean, over the rows. It is 0 if the samples are equally noisy. A sample that is
    /// alone in its group shows no noise, and may have none.
    /// </summary>
    private double CorrelationWithMean(int[] rows)
    {
        (double[] given, bool[] isUnseen, _) = Tested.Spreads;
        double[] variances = Arrays.Of(given.Length, j => isUnseen[j] ? 0 : given[j]);
        double noise =
            rows.Select(i => (double)Matrix.Lengths[i]).RootMeanSquare() / Math.Sqrt(Matrix.Space.DegreesOfFreedom);
        double With(double[] direction)
        {
            double[] scaled = [.. direction.Zip(variances, (along, variance) => along * variance)];
            double overall = Math.Abs(scaled.Average()) / Math.Sqrt(Products.Dot(scaled, direction) + Guard.Tiny);

            // Either group may be the noisier, row by row. Among equal ones this has a mean square of 2 / ((d + 2) n).
            double InRow(int i) =>
                Matrix.Rows[i]!.Zip(direction, (residual, along) => along * residual * residual).Sum();
            double byChance = 2.0 / (Matrix.Space.DegreesOfFreedom + 2) / direction.Length;
            return Math.Max(overall, Math.Sqrt(Math.Max(0, rows.Average(i => Math.Pow(InRow(i), 2)) - byChance)));
        }
        return Tested.Directions.Select(Matrix.Space.InSamples).Max(With)
            * noise
            / rows.Select(Matrix.Mean).StandardDeviation();
    }

    /// <summary>
    /// The ordinary t is valid given a row's mean and overall variance. So in no favoured band may the user's exceed
    /// it.
    /// </summary>
    private bool RunsAbove(int[] sorted)
    {
        if (Tested.Effects is not [var effects])
            return false;
        int df = Matrix.Space.DegreesOfFreedom;
        double Ordinary(int i) => MatrixScores.OrdinarySize(effects[i], df);
        double ShareSmall(int[] rows) => rows.Count(i => statistics.P[i] <= Bin.Significant) / (double)rows.Length;
        bool IsInflated(int[] band)
        {
            // Two valid tests have as many scores near zero, which are nearly all of nulls.
            double Nearness(double z) => Math.Exp(-z * z);
            double[] gaps = Array.ConvertAll(band, i => Nearness(Ordinary(i)) / MostInflation - Nearness(Z[i]));
            return gaps.Average() > 3 * gaps.StandardDeviation() / Math.Sqrt(gaps.Length);
        }

        // A test that is too liberal everywhere is no fault of the covariate's.
        int[][] bands = [.. sorted.Chunk(1 + sorted.Length / Bands)];
        return !bands.All(IsInflated) && bands.Any(band => ShareSmall(band) > ShareSmall(sorted) && IsInflated(band));
    }

    [GeneratedRegex(
        @"^(lfc|logfc)?[ ._-]?(se|sem|std[ ._-]?err(or)?|standard[ ._-]?error|sigma|s2[ ._-]?post)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex ErrorName();

    [GeneratedRegex(@"(^|[ ._-]|row)(vars?|variance|sds?|stdev|dispersion)$", RegexOptions.IgnoreCase)]
    private static partial Regex VarianceName();

    [GeneratedRegex(@"(^|[ ._-])(p|p[ ._-]?val(ue)?|padj|fdr)($|[ ._-])", RegexOptions.IgnoreCase)]
    private static partial Regex PValueName();
}
