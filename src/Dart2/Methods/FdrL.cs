namespace Dart2;

/// <summary>
/// FDR_L (Zhang, Fan and Yu 2011): threshold the median p-value of each hypothesis's five nearest, itself included.
/// </summary>
/// <remarks>
/// Its guarantee is asymptotic and needs neighbours to be null or non-null together. It is here for comparison.
/// </remarks>
public sealed class FdrL : Procedure
{
    // The paper's settings: five tests in a neighbourhood, and the cut for Storey's estimate.
    private const int Others = 4;
    private const double Lambda = 0.1;

    private readonly FdrLVersion version;

    internal FdrL(FdrLVersion version) => this.version = version;

    /// <inheritdoc/>
    public override string Key => version == FdrLVersion.Two ? "fdrl" : "fdrl1";

    /// <inheritdoc/>
    public override string Title => version == FdrLVersion.Two ? "FDR_L II" : "FDR_L I";

    /// <inheritdoc/>
    public override Citation Source =>
        new(
            "Zhang, Fan and Yu 2011",
            "Zhang C, Fan J, Yu T (2011). Multiple testing via FDR_L for large scale imaging data. Annals of "
                + "Statistics 39, 613-642."
        );

    /// <inheritdoc/>
    public override string Guarantee =>
        "FDR_L's guarantee is asymptotic, and fails when the side information misleads. It is here for comparison. "
        + ExactAlternative;

    /// <inheritdoc/>
    public override Offers Needs => Offers.Neighbours;

    internal override bool IsUsual => version == FdrLVersion.Two;

    /// <summary>Runs the procedure. A hypothesis with no side information gets Benjamini-Hochberg's decision.</summary>
    /// <exception cref="ArgumentException">The side information is groups, which give no distances.</exception>
    public static TestResult Run(TestStatistics statistics, SideInformation side, FdrLOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(statistics);
        ArgumentNullException.ThrowIfNull(side);
        if (!side.Offers.HasFlag(Offers.Neighbours))
            throw new ArgumentException("FDR_L needs distances, which groups do not give.", nameof(side));
        return Run(statistics, Geometry.Of(side, statistics, new()).Nearest(Others), options ?? new FdrLOptions());
    }

    private static TestResult Run(TestStatistics statistics, Neighbourhoods neighbourhoods, FdrLOptions options)
    {
        (int[] members, int[] neighbours) = neighbourhoods;
        Require.Alpha(options.Alpha);
        Require.Defined(options.Version);
        double[] p = Indices.Gather(statistics.P, members);
        double[] medians = new double[p.Length];
        for (int i = 0; i < p.Length; i++)
            medians[i] = Median(p, i, neighbours.AsSpan(i * Others, Others));
        double[] sorted = [.. medians.Order()];
        Func<double, double> nullLaw = SymmetricLaw(sorted);
        if (options.Version == FdrLVersion.Two)
            nullLaw = MixedLaw(nullLaw, p, medians, sorted, neighbours, new RandomStream(options.Seed));

        // Between two medians the estimate only rises, so the largest threshold that holds is one of them.
        double nulls = NullCount(sorted, nullLaw);
        double threshold = sorted.LastOrDefault(t => nulls * nullLaw(t) / CountUpTo(sorted, t) <= options.Alpha, -1);

        double layerOne = BenjaminiHochberg.Cut(statistics, options.Alpha).LargestPassing;
        bool[] rejected = Array.ConvertAll(statistics.P, value => value <= layerOne);
        for (int i = 0; i < p.Length; i++)
            rejected[members[i]] = medians[i] <= threshold;
        return new TestResult(statistics, options.Alpha, rejected);
    }

    private static double NullCount(double[] sorted, Func<double, double> nullLaw) =>
        (sorted.Length - CountUpTo(sorted, Lambda)) / (1 - nullLaw(Lambda));

    /// <summary>Version I: null medians are symmetric about 1/2, and the upper half holds little signal.</summary>
    private static Func<double, double> SymmetricLaw(double[] sorted)
    {
        int Above(double t) => sorted.Length - CountUpTo(sorted, t);
        int AtLeast(double t) => Above(Math.BitDecrement(t));
        double total = Above(0.5) + AtLeast(0.5);

        // With no upper half to mirror, take the law of the median of five uniform p-values.
        if (total == 0)
            return t => t * t * t * (10 - 15 * t + 6 * t * t);
        return t => t <= 0.5 ? AtLeast(1 - t) / total : 1 - Above(t) / total;
    }

    /// <summary>Version II: mix the laws of nulls with 0, 1, 2... signal neighbours, in the shares seen.</summary>
    private static Func<double, double> MixedLaw(
        Func<double, double> cleanLaw,
        double[] p,
        double[] medians,
        double[] sorted,
        int[] neighbours,
        RandomStream random
    )
    {
        double signalCount = p.Length - NullCount(sorted, cleanLaw);
        if (!(signalCount >= 1))
            return cleanLaw;
        double cut = sorted[(int)signalCount - 1];
        int[] signals = Indices.Where(p.Length, i => medians[i] <= cut);
        int[] nulls = Indices.Where(p.Length, i => medians[i] > cut);
        int SignalNeighbours(int i) =>
            neighbours[(i * Others)..((i + 1) * Others)].Count(other => other >= 0 && medians[other] <= cut);
        ILookup<int, int> byCount = nulls.ToLookup(SignalNeighbours);
        if (!byCount.Contains(0))
            return cleanLaw;

        var parts = new List<(double Share, double[] Medians)>();
        foreach (int count in Enumerable.Range(1, Others).Where(byCount.Contains))
        {
            double share = (double)byCount[count].Count() / nulls.Length;
            parts.Add((share, [.. byCount[0].Select(i => Tainted(i, count)).Order()]));
        }

        double cleanShare = (double)byCount[0].Count() / nulls.Length;
        return t =>
            cleanShare * cleanLaw(t) + parts.Sum(part => part.Share * CountUpTo(part.Medians, t) / part.Medians.Length);

        double Tainted(int i, int count)
        {
            Span<int> others = [.. neighbours.AsSpan(i * Others, Others)];
            random.Shuffle(others);
            for (int k = 0; k < count; k++)
                others[k] = signals[random.Below(signals.Length)];
            return Median(p, i, others);
        }
    }

    private static double Median(double[] p, int self, ReadOnlySpan<int> others)
    {
        Span<double> values = stackalloc double[Others + 1];
        int count = 0;
        values[count++] = p[self];
        foreach (int other in others)
        {
            if (other >= 0)
                values[count++] = p[other];
        }

        values[..count].Sort();
        return (values[(count - 1) / 2] + values[count / 2]) / 2;
    }

    private static int CountUpTo(double[] sorted, double t)
    {
        int low = 0;
        for (int high = sorted.Length; low < high; )
        {
            int middle = low + (high - low) / 2;
            (low, high) = sorted[middle] <= t ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    private protected override TestResult Apply(Study study, Route route, AnalysisOptions options)
    {
        var own = new FdrLOptions
        {
            Alpha = options.Alpha,
            Version = version,
            Seed = options.Seed,
        };
        return Run(study.Statistics, study.Side!.Nearest(Others), own);
    }
}
