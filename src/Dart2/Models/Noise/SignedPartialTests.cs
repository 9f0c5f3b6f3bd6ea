namespace Dart2;

/// <summary>
/// Partial t tests. The lemma's r and rho are of whole rows. The same statistic is computed here from each row's
/// a = r / sqrt(1 - r^2) and the correlation c of two rows' residuals, which loses no digits where r is near 1:
/// t_j|i = (a_j - c a_i) sqrt((d - 1) / ((1 + a_i^2) (1 - c^2))).
/// </summary>
internal sealed class SignedPartialTests : PartialTests
{
    private const int Steps = 512;

    // No one test may speak for a ring.
    private const float LargestT = 3;

    private readonly Residuals matrix;
    private readonly TestedDirection direction;
    private readonly bool areOneSided;

    // Each row's a = t / sqrt(d).
    private readonly float[] a;

    // By |t| / (1 + |t|), which covers every t.
    private readonly float[] sizeScores;

    // In a null replicate, each row's correlation r with the direction that is tested in place of the user's.
    private Func<int, float>? turned;

    public SignedPartialTests(Residuals matrix, TestedDirection direction, OwnScores own)
    {
        this.matrix = matrix;
        this.direction = direction;
        areOneSided = own.AreOneSided;
        a = Arrays.Of(own.Z.Length, i => double.IsNaN(own.Z[i]) ? float.NaN : (float)direction.Effect(i));
        double Z(int step) => StudentTail.ToZ((step + 0.5) / Math.Max(Steps - step - 0.5, 0.1), direction.Df - 1);
        sizeScores = Arrays.Of(Steps + 1, step => SizeScore(2 * NormalTail.Probability(Z(step))));
    }

    public override bool HasSigns => true;

    /// <summary>The t statistic of row j given row i, on d - 1 degrees of freedom. NaN if there is none.</summary>
    public float T(int i, int j) => Given(i, Effect(i), j);

    public override (float Size, float Sign) Sum(int i, ReadOnlySpan<int> others)
    {
        float own = Effect(i);
        float size = 0;
        float sum = 0;
        foreach (int j in others)
        {
            float t = Given(i, own, j);
            if (!float.IsFinite(t))
                continue;
            size += sizeScores[(int)(Steps * MathF.Abs(t) / (1 + MathF.Abs(t)))];
            sum += float.ClampNative(t, -LargestT, LargestT);
        }

        // A null's sign is independent of its two-sided p-value, but not of a one-sided one.
        return (size, areOneSided || own > 0 ? sum : -sum);
    }

    /// <summary>Tests a direction that is uniform among the residuals and the user's own.</summary>
    public override PartialTests NullReplicate(int number)
    {
        var random = new RandomStream(number);
        float[] towards = matrix.Space.RandomResidual(random);
        float lean = (float)SampleSpace.OneCoordinate(random, direction.Df + 1);
        float rest = MathF.Sqrt(1 - lean * lean);
        var replicate = (SignedPartialTests)MemberwiseClone();
        replicate.turned = direction.IsAmongResiduals
            ? i => Products.Dot(matrix.Rows[i], towards)
            : i => (lean * a[i] + rest * Products.Dot(matrix.Rows[i], towards)) / Length(a[i]);
        return replicate;
    }

    /// <summary>Of a whole row whose residuals have length 1.</summary>
    private static float Length(float effect) => MathF.Sqrt(1 + effect * effect);

    private float Effect(int i) => turned?.Invoke(i) is float r ? r / MathF.Sqrt(1 - r * r) : a[i];

    private float Given(int i, float own, int j)
    {
        float dot = Products.Dot(matrix.Rows[i], matrix.Rows[j]);
        if (turned is null && !direction.IsAmongResiduals)
            return T(own, a[j], dot);

        // From rho, the correlation of the whole rows, to c, that of their residuals.
        float rho = direction.IsAmongResiduals ? dot : (a[i] * a[j] + dot) / (Length(a[i]) * Length(a[j]));
        float other = Effect(j);
        return T(own, other, rho * Length(own) * Length(other) - own * other);
    }

    private float T(float own, float other, float c) =>
        1 - c * c is > LeastUnshared and var unshared
            ? (other - c * own) * MathF.Sqrt((direction.Df - 1) / ((1 + own * own) * unshared))
            : float.NaN;
}
