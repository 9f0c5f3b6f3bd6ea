namespace Dart2;

/// <summary>
/// Tests another contrast again so that a test's own noise has no part in the score. docs/borrowing.md proves both
/// forms. As in <see cref="Residuals"/>, each row's residuals have length 1, and its effect along a direction is a.
/// </summary>
internal static class MatrixScores
{
    // A covariate or a row that keeps less of its squared length than this is only rounding.
    private const float LeastLeft = 1e-5f;
    private const float LeastUnexplained = 1e-4f;

    // Two directions that leave less than this of each other are one test.
    private const double LeastUnshared = 0.1;

    /// <summary>The size of the ordinary t-test's normal score, for a row's effect a.</summary>
    public static double OrdinarySize(double effect, int df) => Math.Abs(Normal(effect * Math.Sqrt(df), df));

    /// <summary>Whether the other contrast holds nothing but the tested one.</summary>
    public static bool AreAlike(TestedRows own, TestedRows other) =>
        1 - own.Directions.Sum(direction => Math.Pow(Products.Dot(direction, other.Directions[0]), 2)) < LeastUnshared;

    /// <summary>
    /// For the same samples: the other contrast, in the model that leaves the tested one out. With v the correlation of
    /// their noise, t = (a' - v a) sqrt((d + 1) / ((1 - v^2) (1 + a^2))).
    /// </summary>
    public static float[] WithoutTested(TestedRows own, TestedRows other, int[] places)
    {
        TestedNoise noise = own.Noise;
        double[] v = Array.ConvertAll(noise.Loadings, loading => Products.Dot(loading, other.Directions[0]));
        double unshared = Math.Max(other.Noise.Variance - Products.Dot(v, v), LeastUnexplained);
        int df = own.Matrix.Space.DegreesOfFreedom + v.Length;
        float Score(int i)
        {
            if (places[i] < 0)
                return float.NaN;
            double effect = other.Effects[0][places[i]];
            double squares = noise.Squares(i);
            for (int k = 0; k < v.Length; k++)
            {
                effect -= v[k] * noise.Effects[k][i];
                squares += noise.Effects[k][i] * noise.Effects[k][i];
            }

            return Normal(effect * Math.Sqrt(df / (unshared * squares)), df);
        }

        return Arrays.Of(places.Length, Score);
    }

    /// <summary>
    /// For the same individuals: the other row's test, with one more covariate x, which is the test's own row in the
    /// model that leaves the tested contrast out.
    /// </summary>
    public static float[] GivenOwnRow(TestedRows own, TestedRows other, int[] places)
    {
        ILookup<string, int> samplesOf = Indices.UpTo(own.Units!.Length).ToLookup(j => own.Units[j]);
        int[][] partners = Array.ConvertAll(other.Units!, unit => samplesOf[unit].ToArray());
        float[][] tested = [.. own.Directions.Select(direction => Single(own.Matrix.Space.InSamples(direction)))];
        float[][] design = [.. other.Matrix.Space.Basis.Select(Single)];
        float[] contrast = Single(other.Matrix.Space.InSamples(other.Directions[0]));
        int df = other.Matrix.Space.DegreesOfFreedom - 1;

        float Score(int i, float[] whole, float[] x)
        {
            if (places[i] < 0 || df < 1)
                return float.NaN;
            own.Matrix.Rows[i]!.CopyTo(whole, 0);
            for (int k = 0; k < tested.Length; k++)
                Products.Add(whole, own.Effects[k][i], tested[k]);
            for (int j = 0; j < x.Length; j++)
            {
                float sum = 0;
                foreach (int partner in partners[j])
                    sum += whole[partner];
                x[j] = partners[j].Length > 1 ? sum / partners[j].Length : sum;
            }

            // What the other design leaves of x, and x's products with the other row's residuals and contrast.
            float left = Products.Dot(x, x);
            foreach (float[] axis in design)
                left -= Square(Products.Dot(x, axis));
            float shared = Products.Dot(x, other.Matrix.Rows[places[i]]);
            float along = Products.Dot(x, contrast);
            float unexplained = 1 - shared * shared / left;
            if (!(left > LeastLeft && unexplained > LeastUnexplained))
                return float.NaN;
            float effect = other.Effects[0][places[i]] - shared / left * along;
            return Normal(effect * Math.Sqrt(df / (unexplained * (1 + along * along / left))), df);
        }

        float[] scores = new float[places.Length];
        Parallelism.ForRanges(scores.Length, (start, end) =>
        {
            float[] whole = new float[own.Units!.Length];
            float[] x = new float[partners.Length];
            for (int i = start; i < end; i++)
                scores[i] = Score(i, whole, x);
        });
        return scores;
    }

    /// <summary>
    /// Wallace's (1959) normal score for t. Any rising function of t would keep it free of the test's noise.
    /// </summary>
    private static float Normal(double t, int df) =>
        (float)Math.CopySign(Math.Sqrt(df * Math.Log(1 + t * t / df)) * (8.0 * df + 1) / (8.0 * df + 3), t);

    private static float Square(float value) => value * value;

    private static float[] Single(double[] values) => Array.ConvertAll(values, value => (float)value);
}
