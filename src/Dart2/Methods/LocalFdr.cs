namespace Dart2;

/// <summary>
/// Each test's chance of being null, given its p-value and its side information (docs/local-fdr.md). Tests with like
/// priors form a group. A group's scores are a mixture of N(0, 1) for nulls and of N(mean, 1) for some fixed means, and
/// the local FDR is the nulls' share of that mixture's density at a test's own score.
/// </summary>
internal sealed class LocalFdr
{
    // A weaker effect cannot be told from none, and counts as null.
    private static readonly double[] Means = [1.5, 2, 2.5, 3, 3.75, 4.75, 6.5, 10];

    // They reach p-values of about 1e-22, below which every test is plainly real.
    private const int Bins = 90;
    private const double BinWidth = 0.1;

    // Fewer tests show too little of their share of nulls.
    private const int LeastInGroup = 50;

    // The fit stops once no share of nulls moves by more than this in a step.
    private const int MostSteps = 1000;
    private const double Settled = 1e-5;

    // The groups together count this many more nulls than they have, so that no small table is called all real.
    private const double ExtraNulls = 2;

    // A group's mix of means leans on that of all the groups as on this many effects of its own.
    private const double PooledEffects = 30;

    // A share of zero could never rise again.
    private const double LeastShare = 1e-12;
    private const double LeastNullShare = 1e-9;

    // The fit starts from a typical study.
    private const double FirstNullShare = 0.9;

    private static readonly double FirstEdge = Math.Sqrt(-2 * Math.Log(Bin.Lambda));
    private static readonly double[][] OneSidedChances = Chances(new Sidedness(false));
    private static readonly double[][] TwoSidedChances = Chances(new Sidedness(true));

    // A p-value's leading bits name a narrow cell. These run down from 1, each with its bin, or -1 if it has two.
    private const int Cells = 4096;
    private const int CellShift = 44;
    private static readonly long CellOfOne = BitConverter.DoubleToInt64Bits(1) >> CellShift;
    private static readonly int[] BinOfCell = Arrays.Of(Cells, k =>
        BinOf(StartOf(CellOfOne - k)) is var bin && bin == BinOf(StartOf(CellOfOne - k + 1)) ? bin : -1
    );

    private readonly TestStatistics statistics;
    private readonly byte[]? priors;
    private readonly Sidedness sides;
    private readonly byte[] groupOf = new byte[byte.MaxValue + 1];

    // For each group, the share of each mean, and last that of the nulls.
    private readonly double[][] shares;

    /// <param name="statistics">The tests.</param>
    /// <param name="priors">Each test's <see cref="PriorBand"/>, or null if all are alike.</param>
    public LocalFdr(TestStatistics statistics, byte[]? priors)
    {
        this.statistics = statistics;
        this.priors = priors;
        sides = new Sidedness(!statistics.IsSigned || statistics.Tail == Tail.Both);
        shares = Fit(Groups());
    }

    public double Of(int test)
    {
        if (!statistics.IsTested(test))
            return double.NaN;
        double z = Math.Min(sides.Quantile(statistics.P[test]), 40);
        double[] share = shares[groupOf[priors?[test] ?? PriorBand.Unknown]];
        double real = 0;
        for (int k = 0; k < Means.Length; k++)
            real +=
                share[k]
                * Math.Exp(-Means[k] * Means[k] / 2)
                * (sides.TwoSided ? Math.Cosh(Means[k] * z) : Math.Exp(Means[k] * z));
        double nulls = share[^1];
        return nulls / (nulls + real);
    }

    /// <summary>
    /// Bin 0 holds the large p-values, whose shape is often not a null's. The rest are even in sqrt(-2 log p).
    /// </summary>
    internal static int BinOf(double p) =>
        p > Bin.Lambda ? 0 : 1 + (int)Math.Min(Bins - 2, (Math.Sqrt(-2 * Math.Log(p)) - FirstEdge) / BinWidth);

    /// <summary>The same, mostly without a logarithm.</summary>
    internal static int QuickBinOf(double p)
    {
        long k = CellOfOne - (BitConverter.DoubleToInt64Bits(p) >> CellShift);
        return k < Cells && BinOfCell[k] >= 0 ? BinOfCell[k] : BinOf(p);
    }

    private static double StartOf(long cell) => BitConverter.Int64BitsToDouble(cell << CellShift);

    /// <summary>For each bin, its chance under each mean, and last under the null.</summary>
    private static double[][] Chances(Sidedness sides)
    {
        double Edge(int bin) =>
            bin == 0 ? 1
            : bin == Bins ? 0
            : Math.Exp(-Math.Pow(FirstEdge + (bin - 1) * BinWidth, 2) / 2);
        double Below(double p, double mean) =>
            p is 0 or 1
                ? p
                : NormalTail.Probability(sides.Quantile(p) - mean)
                    + (sides.TwoSided ? NormalTail.Probability(sides.Quantile(p) + mean) : 0);
        double[] In(int bin) =>
            [
                .. Means
                    .Append(0)
                    .Select(mean =>
                        Math.Max(LeastShare * LeastShare, Below(Edge(bin), mean) - Below(Edge(bin + 1), mean))
                    ),
            ];
        return [.. Enumerable.Range(0, Bins).Select(In)];
    }

    /// <summary>
    /// Each group's count in each bin. Group 0 has no prior, and the others follow from the highest down.
    /// </summary>
    private List<int[]> Groups()
    {
        int[]?[] Count(int start, int end)
        {
            int[]?[] counts = new int[groupOf.Length][];
            for (int i = start; i < end; i++)
            {
                if (statistics.IsTested(i))
                    (counts[priors?[i] ?? PriorBand.Unknown] ??= new int[Bins])[QuickBinOf(statistics.P[i])]++;
            }
            return counts;
        }

        int[]?[][] ranges = Parallelism.MapRanges(statistics.Count, Count, 1 << 19);
        List<int[]> groups = [new int[Bins]];
        for (int band = byte.MaxValue; band >= 0; band--)
        {
            foreach ((int k, int[] counts) in ranges.Select(range => range[band]).OfType<int[]>().Index())
            {
                if (band != PriorBand.Unknown && k == 0 && (groups.Count == 1 || groups[^1].Sum() >= LeastInGroup))
                    groups.Add(new int[Bins]);
                groupOf[band] = (byte)(band == PriorBand.Unknown ? 0 : groups.Count - 1);
                for (int bin = 0; bin < Bins; bin++)
                    groups[groupOf[band]][bin] += counts[bin];
            }
        }
        return groups;
    }

    /// <summary>The EM algorithm, with a share of real effects that cannot rise as the prior falls.</summary>
    private double[][] Fit(List<int[]> groups)
    {
        double[][] chances = sides.TwoSided ? TwoSidedChances : OneSidedChances;
        Mixture[] mixtures = [.. groups.Select(counts => new Mixture([.. counts], chances))];
        double[] sizes = Array.ConvertAll(mixtures, mixture => mixture.Total + ExtraNulls / groups.Count);
        double[] start = [.. Means.Select(_ => (1 - FirstNullShare) / Means.Length), FirstNullShare];
        double[][] fitted = Array.ConvertAll(mixtures, _ => start);
        double change = 1;
        for (int step = 0; step < MostSteps && change > Settled; step++)
        {
            double[][] next = [.. mixtures.Zip(fitted, (mixture, share) => mixture.Expected(share))];
            double[] effects = Array.ConvertAll(next, expected => expected.Sum() - expected[^1]);
            double[] nulls = [.. effects.Zip(sizes, (count, size) => Math.Max(LeastNullShare, 1 - count / size))];
            if (groups.Count > 2)
                Isotonic.Rising(nulls[1..], sizes[1..]).CopyTo(nulls, 1);

            double all = effects.Sum() + double.Epsilon;
            for (int k = 0; k < Means.Length; k++)
            {
                double leaning = PooledEffects * next.Sum(expected => expected[k]) / all;
                for (int group = 0; group < next.Length; group++)
                    next[group][k] =
                        LeastShare + (1 - nulls[group]) * (next[group][k] + leaning) / (effects[group] + PooledEffects);
            }
            change = 0;
            for (int group = 0; group < next.Length; group++)
            {
                change = Math.Max(change, Math.Abs(nulls[group] - fitted[group][^1]));
                next[group][^1] = nulls[group];
            }
            fitted = next;
        }
        return fitted;
    }
}

/// <summary>How promising a test was before its own p-value was seen, in one byte.</summary>
internal static class PriorBand
{
    /// <summary>The test has no side information.</summary>
    public const byte Unknown = 0;

    private const int OfOne = 128;

    /// <summary>Four bands to each doubling of a weight or of odds, read off the bits of a float.</summary>
    public static byte Of(double value) =>
        Clamped((BitConverter.SingleToInt32Bits((float)value) - BitConverter.SingleToInt32Bits(1) >> 21) + OfOne);

    /// <summary>The band of the product of two values.</summary>
    public static byte Times(byte first, byte second) => Clamped(first + second - OfOne);

    private static byte Clamped(int band) => (byte)Math.Clamp(band, Unknown + 1, byte.MaxValue);
}
