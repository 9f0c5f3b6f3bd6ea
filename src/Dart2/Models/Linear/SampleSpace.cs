using MathNet.Numerics.LinearAlgebra;

namespace Dart2;

/// <summary>An orthonormal basis of some columns of values over the samples, the mean included.</summary>
/// <param name="samples">The number of samples.</param>
/// <param name="basis">The basis.</param>
/// <param name="blocks">
/// The samples of each level of a factor that is removed by its means, and so needs no columns.
/// </param>
internal sealed class SampleSpace(int samples, List<double[]> basis, int[][]? blocks = null)
{
    // A column that keeps less of its length than this is a combination of the others.
    private const double Negligible = 1e-8;

    private readonly List<double[]> columns = [];

    public int Samples => samples;

    /// <summary>The mean's direction comes first.</summary>
    public IReadOnlyList<double[]> Basis => basis;

    /// <summary>The dimensions that the columns leave.</summary>
    public int DegreesOfFreedom => samples - basis.Count - (blocks?.Length - 1 ?? 0);

    public static SampleSpace Of(int samples, IEnumerable<double[]> columns, int[][]? blocks = null)
    {
        List<double[]> basis =
        [
            [.. Enumerable.Repeat(1 / Math.Sqrt(samples), samples)],
        ];
        var space = new SampleSpace(samples, basis, blocks);
        foreach (double[] column in columns)
        {
            if (space.DirectionOutside(column) is not { } direction)
                continue;
            basis.Add(direction);
            space.columns.Add(column);
        }

        return space;
    }

    /// <summary>One coordinate of a random unit vector.</summary>
    public static double OneCoordinate(RandomStream random, int dimensions)
    {
        double[] vector = [.. Enumerable.Range(0, dimensions).Select(_ => random.Normal())];
        return vector[0] / Math.Sqrt(Products.Dot(vector, vector));
    }

    /// <summary>The unit vector along what the basis leaves of a column, or null if it leaves nothing.</summary>
    public double[]? DirectionOutside(double[] column)
    {
        double[] rest = [.. column];
        Remove(rest);
        double length = Remove(rest);
        return length > Negligible * Math.Sqrt(Products.Dot(column, column))
            ? Array.ConvertAll(rest, value => value / length)
            : null;
    }

    /// <summary>
    /// For each column that adds to those before it, the vector in the basis whose product with a row is its
    /// coefficient.
    /// </summary>
    public double[][] Estimators =>
        field ??=
            columns.Count == 0
                ? []
                :
                [
                    .. CreateMatrix
                        .Dense(columns.Count, columns.Count, (axis, column) =>
                            Products.Dot(basis[axis + 1], columns[column])
                        )
                        .Inverse()
                        .ToRowArrays()
                        .Select(row => (double[])[0, .. row]),
                ];

    /// <summary>For each such column, the unit vector along what the others leave of it, in the basis.</summary>
    public double[][] Directions => field ??= Array.ConvertAll(Estimators, Unit);

    /// <summary>Those, and the difference of each two coefficients, as of two levels of a factor.</summary>
    public IEnumerable<double[]> Contrasts =>
        Directions.Concat(
            from first in Estimators.Index()
            from second in Estimators.Take(first.Index)
            select Unit([.. first.Item.Zip(second, (a, b) => a - b)])
        );

    public static double[] Unit(double[] vector) =>
        Math.Sqrt(Products.Dot(vector, vector)) is var length ? Array.ConvertAll(vector, value => value / length) : [];

    /// <summary>The vector over the samples that has these coordinates in the basis.</summary>
    public double[] InSamples(double[] coordinates)
    {
        double[] vector = new double[samples];
        foreach ((double along, double[] axis) in coordinates.Zip(basis))
        {
            for (int j = 0; j < samples; j++)
                vector[j] += along * axis[j];
        }
        return vector;
    }

    /// <summary>How much each sample's own value counts in its fitted value.</summary>
    public double[] Leverages()
    {
        double[] leverages = Arrays.Of(samples, j => basis.Sum(axis => axis[j] * axis[j]));
        foreach (int[] block in blocks ?? [])
        {
            foreach (int sample in block)
                leverages[sample] += 1.0 / block.Length - 1.0 / samples;
        }
        return leverages;
    }

    /// <summary>Turns values into their residuals, and returns the length of those.</summary>
    public double Remove(Span<double> values, double[]? coordinates = null)
    {
        for (int k = 0; k < basis.Count; k++)
        {
            double[] direction = basis[k];
            double along = Products.Dot(values, direction);
            coordinates?[k] = along;
            for (int j = 0; j < values.Length; j++)
                values[j] -= along * direction[j];
            if (k == 0)
                RemoveBlocks(values);
        }
        return Math.Sqrt(Products.Dot(values, values));
    }

    /// <summary>Writes a vector that is uniform on the unit sphere of the residuals.</summary>
    public float[] RandomResidual(RandomStream random)
    {
        double[] vector = [.. Enumerable.Range(0, samples).Select(_ => random.Normal())];
        double length = Remove(vector);
        return Array.ConvertAll(vector, value => (float)(value / length));
    }

    private void RemoveBlocks(Span<double> values)
    {
        foreach (int[] block in blocks ?? [])
        {
            double sum = 0;
            foreach (int sample in block)
                sum += values[sample];
            foreach (int sample in block)
                values[sample] -= sum / block.Length;
        }
    }
}
