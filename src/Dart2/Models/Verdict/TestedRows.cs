namespace Dart2;

/// <summary>The rows of a matrix, with the directions among its samples that one set of statistics tests.</summary>
/// <param name="Matrix">The rows.</param>
/// <param name="Directions">Orthonormal, in the basis of the design: one, or several for an F test.</param>
/// <param name="Agreement">The rank correlation of the recomputed statistics with the user's.</param>
internal sealed record TestedRows(Residuals Matrix, double[][] Directions, double Agreement)
{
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
}
