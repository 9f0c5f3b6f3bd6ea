namespace Dart2;

/// <summary>What one subject gives to a test.</summary>
/// <param name="Cells">The values that stand for its samples.</param>
/// <param name="Fits">Its own model, in pieces that share no sample. The cells owe nothing to their residuals.</param>
internal sealed record SubjectPart(SubjectCell[] Cells, (int[] Samples, SampleSpace Space)[] Fits);

/// <summary>A weighted sum of some of a subject's samples, such as their mean in one condition.</summary>
/// <param name="Key">The same in every row, whichever samples it lacks.</param>
/// <param name="Samples">Their places in the matrix.</param>
/// <param name="Weights">One for each.</param>
internal sealed record SubjectCell((int Subject, string Slot) Key, int[] Samples, double[] Weights)
{
    public static SubjectCell Mean((int, string) key, int[] samples) =>
        new(key, samples, Arrays.Filled(samples.Length, 1.0 / samples.Length));

    /// <summary>As a multiple of one sample's.</summary>
    public double Variance => Products.Dot(Weights, Weights);

    public double Of(double[] values)
    {
        double sum = 0;
        for (int k = 0; k < Samples.Length; k++)
            sum += Weights[k] * values[Samples[k]];
        return sum;
    }

    /// <summary>The squared size of what is summed, which says how much of the sum may be rounding.</summary>
    public double SquaresOf(double[] values) => Variance * Samples.Average(sample => values[sample] * values[sample]);
}
