namespace Dart2;

/// <summary>An orthonormal basis of some columns of values over the samples, the mean included.</summary>
internal sealed class SampleSpace(int samples, List<double[]> basis)
{
    // A column that keeps less of its length than this is a combination of the others.
    private const double Negligible = 1e-8;

    public int Samples => samples;

    /// <summary>The mean's direction comes first.</summary>
    public IReadOnlyList<double[]> Basis => basis;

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

    /// <summary>One coordinate of a random unit vector.</summary>
    public static double OneCoordinate(RandomStream random, int dimensions)
    {
        double[] vector = [.. Enumerable.Range(0, dimensions).Select(_ => random.Normal())];
        return vector[0] / Math.Sqrt(Dot(vector, vector));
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

    /// <summary>For each column, the unit vector along what the others leave of it, in the basis.</summary>
    public IEnumerable<double[]> DirectionsOf(IReadOnlyList<double[]> columns) =>
        from k in Enumerable.Range(0, columns.Count)
        let direction = Of(samples, columns.Where((_, other) => other != k)).DirectionOutside(columns[k])
            ?? Of(samples, []).DirectionOutside(columns[k])
        where direction is not null
        select basis.Select(axis => Dot(axis, direction)).ToArray();

    /// <summary>The vector over the samples that has these coordinates in the basis.</summary>
    public double[] InSamples(double[] coordinates) =>
        [.. Enumerable.Range(0, samples).Select(j => coordinates.Select((along, k) => along * basis[k][j]).Sum())];

    /// <summary>Turns values into their residuals, and returns the length of those.</summary>
    public double Remove(Span<double> values, double[]? coordinates = null)
    {
        for (int k = 0; k < basis.Count; k++)
        {
            double[] direction = basis[k];
            double along = Dot(values, direction);
            coordinates?[k] = along;
            for (int j = 0; j < values.Length; j++)
                values[j] -= along * direction[j];
        }
        return Math.Sqrt(Dot(values, values));
    }

    /// <summary>Writes a vector that is uniform on the unit sphere of the residuals.</summary>
    public float[] RandomResidual(RandomStream random)
    {
        double[] vector = [.. Enumerable.Range(0, samples).Select(_ => random.Normal())];
        double length = Remove(vector);
        return Array.ConvertAll(vector, value => (float)(value / length));
    }
}
