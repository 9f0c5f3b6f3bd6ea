using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Dart2;

/// <summary>Draws made by testing each row against one random direction among the residuals.</summary>
internal sealed class RotationDraws(Residuals residuals, DataOptions options, Model model)
    : NullDraws(residuals.Rows.Length)
{
    private const int Batch = DrawStream.Batch;

    private readonly ConditionalWeakTable<TestStatistics, MatrixCheck> checks = [];

    /// <summary>What was done to choose the samples and the terms.</summary>
    public Diagnostic[] Notes { get; init; } = [];

    public Residuals Matrix => residuals;

    public override int? Samples => residuals.Space.Samples;

    public override int? DegreesOfFreedom => residuals.Space.DegreesOfFreedom;

    internal override Setting Setting => Setting.Data;

    public override IReadOnlyList<DesignTerm> Terms => model.Described;

    internal override IEnumerable<Diagnostic> Review(TestStatistics real)
    {
        foreach (Diagnostic note in Notes)
            yield return note;
        if (residuals.Scale.Note is { } scale)
            yield return scale;
        foreach (DesignColumn variable in model.Variables.Where(variable => variable.MayBeLabels))
            yield return Diagnostic.Note(
                "coding",
                $"{InputException.Quote(variable.Name)} is whole numbers that repeat. It was taken as "
                    + (
                        variable.Numbers is null
                            ? $"labels, which reproduces the statistics better. {Setting.Numbers} overrules that."
                            : $"a number, since labels reproduce the statistics no better. {Setting.Factors} "
                                + "overrules that."
                    )
            );
        if (residuals.ConstantRows > 0)
            yield return Diagnostic.Note(
                "constant-rows",
                $"{residuals.ConstantRows:N0} row(s) of {Setting.Data} do not vary, and were taken to be "
                    + "independent of the rest."
            );

        MatrixCheck check = CheckOf(real);
        if (check.Warning(hasDesign: options.Design.Count > 0) is { } mismatch)
            yield return mismatch;
        else if (options.Design.Count == 0 && check.Verdict == Verdict.Unchecked)
            yield return Diagnostic.Warning(
                "no-design",
                $"Without {Setting.Design}, the statistics could not be checked against {Setting.Data}. If your model "
                    + "has a pairing or a batch, the false discovery rate may then be far too high."
            );
        else if (
            options.Design.Count == 0
            && check is { Verdict: Verdict.Reproduced, Direction.IsAmongResiduals: true }
        )
            yield return Diagnostic.Note(
                "no-design",
                $"With no {Setting.Design}, the tested effect was inferred from the statistics. Give the design if "
                    + "your model has any other term: leaving one out can raise the false discovery rate."
            );
    }

    internal override TestError ErrorOf(TestStatistics real) => CheckOf(real).Error;

    internal override bool Fits(TestStatistics real) => !CheckOf(real).IsMismatch;

    public MatrixCheck CheckOf(TestStatistics real)
    {
        Require.SameCount(Hypotheses, real.Count, nameof(real));
        RequireRows(real);
        return checks.GetValue(real, _ =>
            MatrixCheck.Of(residuals, OwnScores.Of(real, options.AreOneSided), options.Ties)
        );
    }

    internal override NullDraws Among(int[] rows) => Among(rows, options.Among(rows));

    /// <summary>Some of the rows, for other statistics.</summary>
    public RotationDraws Among(int[] rows, DataOptions theirs) =>
        new(residuals.Among(rows), options with { Tested = theirs.Tested, Ties = theirs.Ties }, model)
        {
            Notes = Notes,
        };

    internal override TestedRows? RowsTestedBy(TestStatistics real)
    {
        MatrixCheck check = CheckOf(real);
        if (check.Tested.Length == 0)
            return null;

        return new(residuals, check.Tested, check.Agreement) { Units = Units(), AreOneSided = options.AreOneSided };
    }

    private string[]? Units()
    {
        if (options.Subjects?.Cells is not { } subjects)
            return null;
        DesignColumn[] factors =
        [
            .. model
                .Variables.Where(variable => variable.Numbers is null)
                .OrderBy(variable => variable.Name, StringComparer.Ordinal),
        ];
        return subjects.Distinct().Count() == subjects.Length
            ? subjects
            :
            [
                .. subjects.Select(
                    (subject, j) => string.Join('\t', [subject, .. factors.Select(factor => factor.Cells[j])])
                ),
            ];
    }

    internal override TestedModel ModelOf(TestStatistics? real, Covariate? effect) =>
        new(
            residuals.Space.Samples,
            residuals.Space.DegreesOfFreedom,
            Terms,
            real is null ? null : ContrastName.Of(CheckOf(real), model, residuals, real, effect)
        );

    internal override bool CanTestAgain(TestStatistics real) =>
        CanDraw && CheckOf(real).Direction is not { IsFound: true, Df: < PartialTests.LeastDf };

    internal override PartialTests PartialTestsFor(TestStatistics real)
    {
        var own = OwnScores.Of(real, options.AreOneSided);
        TestedDirection direction = CheckOf(real).Direction;
        if (direction.IsFound)
            return new SignedPartialTests(residuals, direction, own);

        // The matrix holds residuals, and the statistic is one more sample in front of each row.
        int df = direction.IsAmongResiduals ? direction.Df + 1 : direction.Df;
        if (own.HaveSigns)
            return new SignedPartialTests(residuals, new(i => TestedDirection.EffectOf(own.Z[i], df), df), own);

        float[]?[] rows = residuals.Rows;
        var scores = CorrelationScores.In(residuals.Space.DegreesOfFreedom);
        Func<int, double> SizeInReplicate(int number)
        {
            float[] towards = residuals.Space.RandomResidual(new RandomStream(number));
            return i => Math.Abs(scores.Of(Products.Dot(rows[i], towards)));
        }
        return new UnsignedPartialTests(
            i => own.Z[i],
            (i, j) => MathF.Pow(Products.Dot(rows[i], rows[j]), 2),
            SizeInReplicate
        );
    }

    /// <summary>Each threshold becomes a correlation, so that no draw needs its p-values.</summary>
    internal override IEnumerable<bool[]> Under(double[] thresholds, TestStatistics real, AnalysisOptions settings)
    {
        RequireRows(real);
        bool isTwoSided = real.IsSigned ? real.Tail == Tail.Both : !options.AreOneSided;
        var scores = CorrelationScores.In(residuals.Space.DegreesOfFreedom);
        float[] limits = Arrays.Of(thresholds.Length, i =>
            thresholds[i] > 0 ? (float)scores.Reaching(NormalTail.Quantile(thresholds[i] / (isTwoSided ? 2 : 1))) : 2
        );
        float side = real.Tail == Tail.Lower ? -1 : 1;
        bool[] Flags(float[] draw)
        {
            bool[] flags = new bool[draw.Length];
            for (int i = 0; i < draw.Length; i++)
                flags[i] = (isTwoSided ? Math.Abs(draw[i]) : side * draw[i]) > limits[i];
            return flags;
        }

        int count = DrawStream.CountFor(this, settings, vouches: false);
        float[][] products = [.. Enumerable.Range(0, Batch).Select(_ => new float[real.Count])];
        settings.Begin(DrawStream.Counting);
        for (int first = 0; first < count; first += Batch)
        {
            Multiply(Directions(settings.Seed, DrawKind.Noise, first), products);
            foreach (float[] draw in products.Take(count - first))
                yield return Flags(draw);
            settings.ShareOf(DrawStream.Counting)?.Report(Math.Min(1.0, (double)(first + Batch) / count));
        }
    }

    private void RequireRows(TestStatistics real)
    {
        if (Indices.Where(real.Count, i => real.IsTested(i) && residuals.Rows[i] is null) is [int absent, ..])
            throw new InputException($"{Setting.Data} has no row for test {absent + 1}. It needs one for each test.");
    }

    /// <summary>Each row's correlation with a direction of the design, given the rest of it.</summary>
    private float[] Correlations(double[] direction) =>
        Arrays.Of(Hypotheses, i =>
            residuals.Varies(i) ? (float)Math.Sin(Math.Atan(residuals.Effect(i, direction))) : 0
        );

    internal override DrawMaker For(TestStatistics real, int seed)
    {
        RequireRows(real);
        var tested = new Lazy<float[]?>(() =>
            residuals.Space.Directions.Select(Correlations).MaxBy(effect => Agreement(effect, real))
        );
        int dimensions = residuals.Space.DegreesOfFreedom;
        CorrelationScores amongResiduals = CorrelationScores.In(dimensions);
        var withEffect = new Lazy<CorrelationScores>(() => CorrelationScores.In(dimensions + 1));
        float[][] products = [.. Enumerable.Range(0, Batch).Select(_ => new float[real.Count])];

        return (kind, first) =>
        {
            Multiply(Directions(seed, kind, first), products);
            float[]? effect = kind == DrawKind.Noise ? null : tested.Value;
            return k =>
            {
                if (effect is null)
                    return AsStatistics(real, i => amongResiduals.Of(products[k][i]));

                // The random direction leans towards the effect's by as much as towards any other.
                double lean = SampleSpace.OneCoordinate(new RandomStream(seed, -1, first + k), dimensions + 1);
                return AsStatistics(real, i =>
                    withEffect.Value.Of(
                        lean * effect[i]
                            + products[k][i] * Math.Sqrt((1 - lean * lean) * (1 - (double)effect[i] * effect[i]))
                    )
                );
            };
        };
    }

    /// <summary>How well one column's effects follow the real evidence. The best is the one that was tested.</summary>
    private static double Agreement(float[] effect, TestStatistics real)
    {
        int[] tested = Indices.Where(real.Count, real.IsTested);
        return MathNet.Numerics.Statistics.Correlation.Pearson(
            tested.Select(i => (double)Math.Abs(effect[i])),
            tested.Select(i => Math.Min(real.IsSigned ? Math.Abs(real.Z[i]) : real.Z[i], 5))
        );
    }

    private TestStatistics AsStatistics(TestStatistics real, Func<int, double> signedScore)
    {
        double[] z = Arrays.Of(real.Count, i => real.IsTested(i) ? signedScore(i) : double.NaN);
        if (real.IsSigned || options.AreOneSided)
            return TestStatistics.AdoptZ(z, real.Tail);
        foreach (ref double value in z.AsSpan())
            value = double.IsNaN(value) ? value : 2 * NormalTail.Probability(Math.Abs(value));
        return TestStatistics.AdoptPValues(z);
    }

    /// <summary>A batch of random unit vectors, with the batch's entries for each sample side by side.</summary>
    private float[] Directions(int seed, DrawKind kind, int first)
    {
        float[] directions = new float[residuals.Space.Samples * Batch];
        for (int k = 0; k < Batch; k++)
        {
            float[] direction = residuals.Space.RandomResidual(new RandomStream(seed, (int)kind, first + k));
            for (int sample = 0; sample < direction.Length; sample++)
                directions[sample * Batch + k] = direction[sample];
        }
        return directions;
    }

    /// <summary>Each lane sums one draw's products in order, so every processor gives the same bits.</summary>
    private void Multiply(float[] directions, float[][] products) =>
        Parallelism.ForRanges(
            Hypotheses,
            (start, end) =>
            {
                var lanes = System.Runtime.InteropServices.MemoryMarshal.Cast<float, Vector256<float>>(
                    directions.AsSpan()
                );
                for (int i = start; i < end; i++)
                {
                    float[] row = residuals.Rows[i] ?? [];
                    Vector256<float> low = default;
                    Vector256<float> high = default;
                    for (int sample = 0; sample < row.Length; sample++)
                    {
                        low += lanes[2 * sample] * row[sample];
                        high += lanes[2 * sample + 1] * row[sample];
                    }
                    for (int k = 0; k < Batch / 2; k++)
                    {
                        products[k][i] = low[k];
                        products[k + Batch / 2][i] = high[k];
                    }
                }
            },
            4096
        );
}
