namespace Dart2;

/// <summary>
/// Tests row j again, with row i as one more covariate. Where both are null the result owes nothing to row i: that is
/// the lemma of docs/dependence.md, whose symbols these are.
/// </summary>
internal abstract class PartialTests
{
    /// <summary>With fewer, the partial test has no degree of freedom.</summary>
    public const int LeastDf = 2;

    // Rows that are more alike than this differ only by rounding.
    private protected const float LeastUnshared = 1e-4f;

    /// <summary>Whether it tells the two directions apart.</summary>
    public abstract bool HasSigns { get; }

    /// <summary>
    /// The sums over some other rows of two scores with a null mean of 0: of each partial test's size, and of its
    /// agreement in sign with row i.
    /// </summary>
    public abstract (float Size, float Sign) Sum(int i, ReadOnlySpan<int> others);

    /// <summary>
    /// The same tests in a study with the same correlations and no signal. Each number gives another.
    /// </summary>
    public abstract PartialTests NullReplicate(int number);

    /// <summary>A two-sided p-value as a normal score, clipped so that no one test speaks for a ring.</summary>
    private protected static float SizeScore(double p)
    {
        // The mean of a standard normal that is clipped to -1 and 3.
        const double NullMean = 0.08293;
        return (float)(Math.Clamp(NormalTail.Quantile(Math.Min(p, 1)), -1, 3) - NullMean);
    }
}

/// <summary>Without signs, |z_j| is referred to its folded normal law given |z_i|.</summary>
/// <param name="size">A test's |z|.</param>
/// <param name="squaredCorrelation">Of two tests' noise.</param>
/// <param name="sizeInReplicate">The same as the first, in each null replicate.</param>
internal sealed class UnsignedPartialTests(
    Func<int, double> size,
    Func<int, int, float> squaredCorrelation,
    Func<int, Func<int, double>> sizeInReplicate
) : PartialTests
{
    public override bool HasSigns => false;

    public override PartialTests NullReplicate(int number) =>
        new UnsignedPartialTests(sizeInReplicate(number), squaredCorrelation, sizeInReplicate);

    public override (float Size, float Sign) Sum(int i, ReadOnlySpan<int> others)
    {
        float sum = 0;
        double own = size(i);
        foreach (int j in others)
        {
            float shared = Math.Max(squaredCorrelation(i, j), 0);
            double mean = Math.Sqrt(shared) * own;
            double spread = Math.Sqrt(1 - shared);
            if (1 - shared > LeastUnshared && size(j) is var z)
                sum += SizeScore(
                    NormalTail.Probability((z - mean) / spread) + NormalTail.Probability((z + mean) / spread)
                );
        }
        return (sum, 0);
    }
}
