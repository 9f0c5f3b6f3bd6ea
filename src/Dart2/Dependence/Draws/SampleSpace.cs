namespace Dart2;

/// <summary>An orthonormal basis of some columns of values over the samples, the mean included.</summary>
internal sealed class SampleSpace(int samples, List<double[]> basis)
{
    // A column that keeps less of its length than this is a combination of the others.
    private const double Negligible = 1e-8;

    public int Samples => samples;

    /// <summary>The dimensions that the columns leave.</summary>
    public int DegreesOfFreedom => samples - basis.Count;

    public static SampleSpace Of(int samples, IEnumerable<double[]> columns)
    {
        List<double[]> basis =
        [
            [.. Enumerable.Repeat(1 / Math.Sqrt(samples), samples)],
        ];
        var space = new SampleSpace(samples, basis);
        foreach (double[] column in columns)
        {
            if (space.DirectionOutside(column) is { } direction)
                basis.Add(direction);
        }
        return space;
    }

    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (int j = 0; j < a.Length; j++)
            sum += a[j] * b[j];
        return sum;
    }

    /// <summary>The unit vector along what the basis leaves of a column, or null if it leaves nothing.</summary>
    public double[]? DirectionOutside(double[] column)
    {
        double[] rest = [.. column];
        Remove(rest);
        double length = Remove(rest);
        return length > Negligible * Math.Sqrt(Dot(column, column))
            ? Array.ConvertAll(rest, value => value / length)
            : null;
    }

    /// <summary>Turns values into their residuals, and returns the length of those.</summary>
    public double Remove(Span<double> values)
    {
        foreach (double[] direction in basis)
        {
            double along = Dot(values, direction);
            for (int j = 0; j < values.Length; j++)
                values[j] -= along * direction[j];
        }
        return Math.Sqrt(Dot(values, values));
    }

    /// <summary>Writes a vector that is uniform on the unit sphere of the residuals.</summary>
    public void RandomResidual(RandomStream random, Span<double> vector)
    {
        foreach (ref double value in vector)
            value = random.Normal();
        double length = Remove(vector);
        foreach (ref double value in vector)
            value /= length;
    }
}
