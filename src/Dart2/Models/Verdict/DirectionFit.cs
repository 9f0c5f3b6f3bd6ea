using MathNet.Numerics.LinearAlgebra;

namespace Dart2;

/// <summary>Finds the unit vector whose products with some rows best explain their targets.</summary>
/// <param name="Direction">The unit vector.</param>
/// <param name="Rank">The number of dimensions that the rows span.</param>
internal sealed record DirectionFit(float[] Direction, int Rank)
{
    // Enough for the signs to settle.
    private const int Steps = 40;

    // A dimension with less than this share of the mean one's variance is only rounding in the user's file.
    private const double Rounding = 1e-4;

    /// <summary>With signs this is least squares. Without them it alternates between signs and least squares.</summary>
    public static DirectionFit Of(float[][] rows, float[] targets, bool haveSigns)
    {
        float[][] columns = Transposed(rows);
        var spectrum = CreateMatrix
            .Dense(columns.Length, columns.Length, (a, b) => (double)Products.Dot(columns[a], columns[b]))
            .Evd(Symmetricity.Symmetric);
        double[] variances = [.. spectrum.D.Diagonal()];
        double least = Rounding * variances.Average();
        float[][] whitening =
        [
            .. from k in Indices.Where(variances.Length, k => variances[k] > least)
            select spectrum.EigenVectors.Column(k).Select(value => (float)(value / Math.Sqrt(variances[k]))).ToArray(),
        ];
        float[][] white = Array.ConvertAll(rows, row => Times(whitening, row));
        float[][] back = Transposed(white);
        float[] w = haveSigns ? Times(back, targets) : Start(white, back, targets);
        for (int step = 0; step < Steps && !haveSigns; step++)
            w = Times(back, [.. targets.Zip(Times(white, w), MathF.CopySign)]);
        return new DirectionFit(
            w.Length == 0 ? new float[columns.Length] : Components.Unit(Times(Transposed(whitening), w)),
            w.Length
        );
    }

    /// <summary>The top eigenvector of the rows' directions, each weighted by its squared target.</summary>
    private static float[] Start(float[][] white, float[][] back, float[] targets)
    {
        // No row may count for more than this many typical ones.
        const float Heaviest = 4;
        float[] squares = Array.ConvertAll(white, row => Products.Dot(row, row) + (float)Guard.Tinier);
        float[] weights = [.. targets.Zip(squares, (target, square) => target * target / square)];
        float most = Heaviest * weights.Average();
        weights = [.. weights.Zip(squares, (weight, square) => Math.Min(weight, most) / square)];
        float[] w = [.. back.Select((_, k) => MathF.Cos(k))];
        for (int step = 0; step < Steps; step++)
            w = Components.Unit(Times(back, [.. weights.Zip(Times(white, w), (weight, along) => weight * along)]));
        return w;
    }

    private static float[] Times(float[][] matrix, float[] vector) =>
        Array.ConvertAll(matrix, row => Products.Dot(row, vector));

    private static float[][] Transposed(float[][] matrix) =>
        [.. matrix[0].Select((_, k) => Array.ConvertAll(matrix, row => row[k]))];
}
