namespace Dart2;

/// <summary>The rows of a matrix, with the directions among its samples that one set of statistics tests.</summary>
/// <param name="Matrix">The rows.</param>
/// <param name="Directions">Orthonormal, in the basis of the design: one, or several for an F test.</param>
/// <param name="Agreement">The rank correlation of the recomputed statistics with the user's.</param>
/// <param name="Sample">Some rows that stand for all, chosen by their ids.</param>
internal sealed record TestedRows(Residuals Matrix, double[][] Directions, double Agreement, int[] Sample)
{
    // With a skewness below this, neither sign has more than two thirds of the nulls beyond a score of 3.5.
    private const double MostSkewness = 0.05;

    /// <summary>For each direction, each row's effect along it.</summary>
    public float[][] Effects { get; } = Array.ConvertAll(Directions, Matrix.EffectsAlong);

    public SampleSpreads Spreads => field ??= SampleSpreads.Of(Matrix, Sample);

    public TestedNoise Noise => field ??= TestedNoise.Of(this);

    /// <summary>
    /// What pairs each sample with those of other strata: its subject, and where a subject has several, a tab and its
    /// other labels. Null if no subjects were named.
    /// </summary>
    public string[]? Units { get; init; }

    public bool AreOneSided { get; init; }

    /// <summary>
    /// Whether a null effect is as likely to have either sign. Its skewness is that of the values times the sum of the
    /// direction's cubes, so it is none between equal groups.
    /// </summary>
    public bool IsSymmetric()
    {
        if (Directions is not [var direction] || Sample.Length == 0)
            return false;
        double[] tested = Matrix.Space.InSamples(direction);
        double[] shares = [.. tested.Zip(Spreads.Variances, (along, variance) => along * Math.Sqrt(variance))];
        double cubes = shares.Sum(share => Math.Pow(share, 3)) / Math.Pow(Products.Dot(shares, shares), 1.5);
        double SkewnessOf(int row) => Math.Sqrt(tested.Length) * Matrix.Rows[row]!.Sum(value => value * value * value);
        return Math.Abs(cubes) * Sample.Average(row => Math.Abs(SkewnessOf(row))) < MostSkewness;
    }

    public static string SubjectOf(string unit) => unit.Split('\t')[0];
}
