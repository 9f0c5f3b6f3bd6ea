using System.Runtime.Intrinsics;

namespace Dart2;

/// <summary>Draws made by testing each row against one random direction among the residuals.</summary>
/// <param name="residuals">The matrix.</param>
/// <param name="real">The statistics that the draws are to resemble.</param>
/// <param name="areOneSided">Whether those are one-sided p-values.</param>
internal sealed class Rotations(Residuals residuals, TestStatistics real, bool areOneSided)
{
    private const int Batch = NoiseModel.Batch;

    /// <summary>Each threshold becomes a correlation, so that no draw needs its p-values.</summary>
    public IEnumerable<bool[]> Under(double[] thresholds, int count, int seed)
    {
        bool isTwoSided = real.IsSigned ? real.Tail == Tail.Both : !areOneSided;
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

        float[][] products = [.. Enumerable.Range(0, Batch).Select(_ => new float[real.Count])];

        for (int first = 0; first < count; first += Batch)
        {
            Multiply(Directions(seed, DrawKind.Noise, first), products);
            foreach (float[] draw in products.Take(count - first))
                yield return Flags(draw);
        }
    }

    /// <summary>Each row's correlation with a direction of the design, given the rest of it.</summary>
    private float[] Correlations(double[] direction) =>
        Arrays.Of(real.Count, i =>
            residuals.Varies(i) ? (float)Math.Sin(Math.Atan(residuals.Effect(i, direction))) : 0
        );

    public DrawMaker Draws(int seed)
    {
        var tested = new Lazy<float[]?>(() => residuals.Space.Directions.Select(Correlations).MaxBy(Agreement));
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
                    return AsStatistics(i => amongResiduals.Of(products[k][i]));

                // The random direction leans towards the effect's by as much as towards any other.
                double lean = SampleSpace.OneCoordinate(new RandomStream(seed, -1, first + k), dimensions + 1);
                return AsStatistics(i =>
                    withEffect.Value.Of(
                        lean * effect[i]
                            + products[k][i] * Math.Sqrt((1 - lean * lean) * (1 - (double)effect[i] * effect[i]))
                    )
                );
            };
        };
    }

    /// <summary>How well one column's effects follow the real evidence. The best is the one that was tested.</summary>
    private double Agreement(float[] effect)
    {
        int[] tested = Indices.Where(real.Count, real.IsTested);
        return MathNet.Numerics.Statistics.Correlation.Pearson(
            tested.Select(i => (double)Math.Abs(effect[i])),
            tested.Select(i => Math.Min(real.IsSigned ? Math.Abs(real.Z[i]) : real.Z[i], 5))
        );
    }

    private TestStatistics AsStatistics(Func<int, double> signedScore)
    {
        double[] z = Arrays.Of(real.Count, i => real.IsTested(i) ? signedScore(i) : double.NaN);
        if (real.IsSigned || areOneSided)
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
            real.Count,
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
