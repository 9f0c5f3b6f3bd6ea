namespace Dart2;

/// <summary>
/// The noise of a test, in units in which it is alike in every direction. Where the samples are equally noisy, these
/// are the test's own directions and effects.
/// </summary>
/// <param name="Loadings">
/// For each independent part of the noise, the vector whose product with another direction is their covariance.
/// </param>
/// <param name="Effects">For each part, each row's effect along it.</param>
/// <param name="Squares">A row's residual sum of squares.</param>
/// <param name="Variance">That of the effect along the test's first direction.</param>
internal sealed record TestedNoise(double[][] Loadings, float[][] Effects, Func<int, double> Squares, double Variance)
{
    public static TestedNoise Of(TestedRows tested)
    {
        if (tested.Spreads.AreEqual)
            return new(tested.Directions, tested.Effects, _ => 1, 1);
        (Residuals matrix, double[] variances) = (tested.Matrix, tested.Spreads.Variances);
        double[] LoadingOf(double[] direction)
        {
            double[] scaled =
            [
                .. matrix.Space.InSamples(direction).Zip(variances, (along, variance) => along * variance),
            ];
            return [.. matrix.Space.Basis.Select(axis => Products.Dot(axis, scaled))];
        }

        // Gram-Schmidt, with the covariance for a product.
        List<(double[] Direction, double[] Loading)> parts = [];
        foreach (double[] direction in tested.Directions)
        {
            double[] rest = direction;
            foreach ((double[] earlier, double[] loading) in parts)
            {
                double shared = Products.Dot(loading, rest);
                rest = [.. rest.Zip(earlier, (along, other) => along - shared * other)];
            }
            double spread = Math.Sqrt(Products.Dot(LoadingOf(rest), rest));
            double[] unit = Array.ConvertAll(rest, along => along / spread);
            parts.Add((unit, LoadingOf(unit)));
        }

        double[] squares = Arrays.Of(matrix.Rows.Length, i =>
            matrix.Varies(i) ? SampleSpreads.SquaredLength(matrix.Rows[i]!, variances) : double.NaN
        );
        return new(
            [.. parts.Select(part => part.Loading)],
            [.. parts.Select(part => matrix.EffectsAlong(part.Direction))],
            i => squares[i],
            Products.Dot(LoadingOf(tested.Directions[0]), tested.Directions[0])
        );
    }
}
