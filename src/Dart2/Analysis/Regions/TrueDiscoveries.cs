namespace Dart2;

/// <summary>
/// Lower bounds on the real effects in any sets of tests, which hold for all of them at once: closed testing with
/// Simes' test (Goeman and Solari 2011), by the shortcut of Goeman et al. (2019).
/// </summary>
internal sealed class TrueDiscoveries
{
    private readonly double[] p;
    private readonly double alpha;

    // The size of the largest set that Simes' test does not reject.
    private readonly long h;

    /// <param name="p">The p-values, with NaN for missing.</param>
    /// <param name="total">The number of tests. Any that are not given count as 1.</param>
    /// <param name="alpha">The chance that any bound is too high.</param>
    public TrueDiscoveries(double[] p, long total, double alpha)
    {
        this.p = p;
        this.alpha = alpha;

        // No larger p-value can reject a set.
        double[] small = Array.FindAll(p, value => value <= alpha);
        Array.Sort(small);
        bool Survives(long size)
        {
            for (long k = total - size; k < small.Length; k++)
            {
                if (size * small[k] <= (k - (total - size) + 1) * alpha)
                    return false;
            }
            return true;
        }

        // If the largest p-values survive together, so do fewer of them.
        for (long most = total; h < most; )
        {
            long middle = (h + most + 1) / 2;
            (h, most) = Survives(middle) ? (middle, most) : (h, middle - 1);
        }
    }

    /// <summary>The most, over u, of 1 - u plus the number of the tests with h p at most u alpha.</summary>
    public int In(IEnumerable<int> tests) =>
        (int)
            tests
                .Select(i => p[i])
                .Order()
                .Select((value, rank) => rank + 2 - Math.Max(1, Math.Ceiling(h * value / alpha)))
                .Append(0)
                .Max();
}
