namespace Dart2;

/// <summary>The rows of a matrix, with the directions among its samples that one set of statistics tests.</summary>
/// <param name="Matrix">The rows.</param>
/// <param name="Directions">Orthonormal, in the basis of the design: one, or several for an F test.</param>
/// <param name="Agreement">The rank correlation of the recomputed statistics with the user's.</param>
internal sealed record TestedRows(Residuals Matrix, double[][] Directions, double Agreement)
{
    // A fitted direction is this near the contrast that was really tested, and far from any other.
    private const double LeastCosine = 0.97;

    /// <summary>For each direction, each row's effect along it.</summary>
    public float[][] Effects { get; } =
        Array.ConvertAll(Directions, direction =>
            Arrays.Of(Matrix.Rows.Length, i => Matrix.Varies(i) ? (float)Matrix.Effect(i, direction) : float.NaN)
        );

    /// <summary>
    /// What pairs each sample with those of other strata: its subject, and where a subject has several, a tab and its
    /// other labels. Null if no subjects were named.
    /// </summary>
    public string[]? Units { get; init; }

    public bool AreOneSided { get; init; }

    public static string SubjectOf(string unit) => unit.Split('\t')[0];

    /// <summary>
    /// The coefficient, or the difference of two, that a fitted direction stands for. Its error would otherwise leave a
    /// little of the tested noise in every other contrast.
    /// </summary>
    public static double[] Exact(
        double[] fitted,
        SampleSpace space,
        IReadOnlyList<double[]> design,
        double[][] directions
    )
    {
        if (directions.Length != design.Count || directions.Contains(fitted))
            return fitted;

        // A row's product with one of these is its coefficient.
        double[] Estimator(double[] direction, double[] column) =>
            SampleSpace.Dot(space.InSamples(direction), column) is var along
                ? Array.ConvertAll(direction, value => value / along)
                : [];
        double[][] estimators = [new double[fitted.Length], .. directions.Zip(design, Estimator)];
        double Cosine(double[] vector) =>
            SampleSpace.Dot(vector, fitted) / Math.Sqrt(SampleSpace.Dot(vector, vector) + 1e-300);
        double[] best = (
            from first in estimators
            from second in estimators
            select first.Zip(second, (a, b) => a - b).ToArray()
        ).MaxBy(Cosine)!;
        double length = Math.Sqrt(SampleSpace.Dot(best, best));
        return Cosine(best) < LeastCosine ? fitted : Array.ConvertAll(best, value => value / length);
    }
}
