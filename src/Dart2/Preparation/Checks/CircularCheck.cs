using MathNet.Numerics.Statistics;

namespace Dart2;

/// <summary>
/// Whether side information derives from the statistic. Large and middling p-values are nearly all null, so valid side
/// information, however strong, cannot tell them apart. An effect size can.
/// </summary>
internal static class CircularCheck
{
    // A cut for significance is at most 0.1, and the p-values crowd within this factor of it.
    private const double LargestCut = 0.11;
    private const double Crowding = 1.6;

    // The upper 0.5% point of chi-square for six bins, and room for each to be 5% off.
    private const double MostChiSquare = 16.7;
    private const double RoomPerTest = 0.0025;

    // Six bins in which null p-values are even: where nearly all are null, and where the small ones may be real.
    private static readonly double[] AllBins = [0.02, 0.1, 0.2, 0.4, 0.6, 0.8, 1];
    private static readonly double[] LargeBins = [0.1, 0.2, 0.35, 0.5, 0.65, 0.8, 1];

    // Nulls have half of their p-values above one half, and real effects less than this.
    private const double FewLarge = 0.1;

    // The overlap may fall a little short of 0.8 by right. One test of it has this standard deviation.
    private const double FairOverlap = 0.75;
    private const double OverlapSpread = 0.4;

    // Large p-values lie above the first, and middling ones from the second to one half.
    private const double Large = 0.85;
    private const double Middling = 0.15;

    // Enough p-values to show any fault that matters.
    private const int MostSampled = 50_000;
    private const int MostRows = 400_000;

    // The steps over which the p-values must fall.
    private const int Bands = 6;

    // A column with more values is no mark of significance.
    private const int MostLabels = 20;

    // Valid side information overlaps by 0.8, and an effect size by far less than this.
    private const double MostOverlap = 0.3;

    // In standard errors, since every column of every study is tried.
    private const double LeastEvidence = 4;

    public static IEnumerable<Diagnostic> Review(Problem problem)
    {
        IEnumerable<Covariate> columns =
        [
            .. problem.Image is null ? problem.Side?.Columns ?? [] : [],
            .. problem.Covariates,
        ];
        double[] p = problem.Statistics.P;
        int[] rows = columns.Any() ? RowsToRead(p) : [];

        // In a test against a threshold, how large a null's p-value is follows its error, and so its mean count.
        bool areUniform = rows.Length > 0 && !NullShare.AreConservative(p, rows);
        bool IsCircular(Covariate column)
        {
            Point[] points = OneForEachP(rows, i => new(p[i], column.Numbers?[i] ?? column.Codes![i]));
            return MarksSignificance(points) || (areUniform && column.Numbers is not null && SeparatesNulls(points, p));
        }

        return columns
            .Where(IsCircular)
            .Select(column => Circular($"{column.Description} follows the p-values even where they are large"));
    }

    public static Diagnostic Circular(string evidence) =>
        Diagnostic.Of(
            InputFlaw.Circular,
            $"The side information seems to come from the test itself: {evidence}. Small p-values then raise their own "
                + $"weights. Use something known before the test, such as a mean count, or "
                + $"{Setting.Method.To("bh")}."
        );

    /// <summary>The rows that have one of a sample of the distinct p-values.</summary>
    private static int[] RowsToRead(double[] p)
    {
        double[] sampled = DistinctValues.Of(p.Length, i => p[i] < 1 ? p[i] : double.NaN, MostSampled).Values;
        HashSet<double> kept = [.. sampled];

        // The sample is the largest value and those with the smallest hashes, which spares most look-ups.
        double largest = sampled.LastOrDefault();
        ulong bar = sampled.SkipLast(1).Select(DistinctValues.Hash).DefaultIfEmpty().Max();

        // Zero has two signs, and a hash for each.
        bool MayBeKept(double value) => DistinctValues.Hash(value) <= bar || value == largest || value == 0;
        return Indices.Where(p.Length, i => MayBeKept(p[i]) && kept.Contains(p[i]));
    }

    /// <summary>
    /// A discrete test's ties follow its counts, and do no harm. Which of them is taken depends on no order.
    /// </summary>
    private static Point[] OneForEachP(int[] rows, Func<int, Point> pointOf)
    {
        ulong bar = ulong.MaxValue / (ulong)(1 + rows.Length / MostRows);
        Point[] points = [.. rows.Select(pointOf).Where(point => !double.IsNaN(point.Value) && point.Hash <= bar)];
        Array.Sort(Array.ConvertAll(points, point => point.P), points);
        List<Point> picked = [];
        for (int start = 0, end = 0; start < points.Length; start = end)
        {
            while (end < points.Length && points[end].P == points[start].P)
                end++;
            Span<Point> tied = points.AsSpan(start..end);
            tied.Sort(ByValue);
            picked.Add(tied[(int)(DistinctValues.Hash(tied[0].P) % (ulong)tied.Length)]);
        }

        picked.Sort(ByValue);
        return [.. picked];
    }

    private static int ByValue(Point one, Point other) =>
        one.Value == other.Value ? one.Hash.CompareTo(other.Hash) : one.Value.CompareTo(other.Value);

    /// <param name="points">In the order of their values, with ties in an order that is as good as random.</param>
    /// <param name="all">Every p-value.</param>
    private static bool SeparatesNulls(Point[] points, double[] all)
    {
        int[] Ranks(double low, double high) =>
            Indices.Where(points.Length, k => points[k].P > low && points[k].P <= high);
        int[] large = Ranks(Large, 1);
        int[] middling = Ranks(Middling, 0.5);
        if (large.Length < 5 || middling.Length < 5)
            return false;

        // The middle 80% of the large ones should hold 80% of the middling ones too.
        int from = large[large.Length / 10];
        int to = large[^(1 + large.Length / 10)];
        double overlap = middling.Count(rank => rank >= from && rank <= to) / (double)middling.Length;
        double error = OverlapSpread * Math.Sqrt(1.0 / large.Length + 1.0 / middling.Length);
        if (FairOverlap - overlap <= LeastEvidence * error)
            return false;
        double centre = points[large[large.Length / 2]].Value;
        Point[][] bands = BandsAround(centre, points);
        return (overlap < MostOverlap || ClaimsSignalThatIsNotThere(bands[^1], all))
            && FallsSteadily(bands, centre, all);
    }

    /// <summary>From the centre outwards. Tied values stay in one band.</summary>
    private static Point[][] BandsAround(double centre, Point[] points) =>
        [
            .. points
                .OrderBy(point => Math.Abs(point.Value - centre))
                .Index()
                .GroupBy(one => Math.Abs(one.Item.Value - centre))
                .GroupBy(
                    tied => (int)(tied.Average(one => one.Index) * Bands / points.Length),
                    (_, ties) => ties.SelectMany(tied => tied).Select(one => one.Item).ToArray()
                ),
        ];

    /// <summary>
    /// A band with hardly any large p-values would be nearly all real, and the whole would then not be flat.
    /// </summary>
    private static bool ClaimsSignalThatIsNotThere(Point[] band, double[] all) =>
        band.Count(point => point.P > 0.5) < FewLarge * band.Length && AreEven(all, AllBins);

    /// <summary>
    /// A block of correlated nulls can hold all the large p-values too. But only a statistic's own relative makes them
    /// fall with every step away from there, and within the first step too.
    /// </summary>
    private static bool FallsSteadily(Point[][] bands, double centre, double[] all)
    {
        double[] means = Array.ConvertAll(bands, band => band.Average(point => point.P));
        bool isFirstTied = bands[0].All(point => point.Value == bands[0][0].Value);
        return means.Zip(means.Skip(1)).All(step => step.Second < step.First)
            && (isFirstTied ? AreEven(all, LargeBins) : !IsFlat(bands[0], centre));
    }

    /// <summary>
    /// A few correlated blocks leave bumps among the large p-values. A statistic's own relative leaves them even.
    /// </summary>
    private static bool AreEven(double[] p, double[] edges)
    {
        (double Width, int Count)[] bins =
        [
            .. edges.Zip(edges.Skip(1), (low, high) =>
                (high - low, Indices.Count(p.Length, i => p[i] > low && p[i] <= high))
            ),
        ];
        double density = bins.Sum(bin => bin.Count) / bins.Sum(bin => bin.Width);
        double chiSquare = bins.Sum(bin => Math.Pow(bin.Count - density * bin.Width, 2) / (density * bin.Width));

        return chiSquare < MostChiSquare + RoomPerTest * density;
    }

    /// <summary>Whether the p-values show neither a peak, as two-sided ones would, nor a slope.</summary>
    private static bool IsFlat(Point[] band, double centre)
    {
        // The upper 5% point of chi-square with 2 degrees of freedom.
        const double Chance = 6;
        double Trend(Func<Point, double> along) =>
            Correlation.Spearman(band.Select(point => point.P), band.Select(along));
        double peak = Trend(point => Math.Abs(point.Value - centre));
        double slope = Trend(point => point.Value);
        return band.Length * (peak * peak + slope * slope) < Chance;
    }

    /// <summary>A label such as "not significant": its p-values are dense down to some value, and then absent.
    /// </summary>
    private static bool MarksSignificance(Point[] points)
    {
        double[][] labels =
        [
            .. points
                .GroupBy(point => point.Value, point => point.P)
                .Take(MostLabels + 1)
                .Select(label => label.Order().ToArray()),
        ];
        bool IsCutOff(double[] sorted)
        {
            // So many of the smallest p-values show how dense they are there.
            const int Edge = 10;
            return sorted.Length > 3 * Edge
                && sorted[0] * sorted.Length > Edge
                && sorted[Edge] < Crowding * sorted[0]
                && (sorted[Edge] - sorted[0]) * sorted.Length < 3 * Edge
                && sorted[0] < LargestCut;
        }

        return labels.Length is > 1 and <= MostLabels && labels.Any(IsCutOff);
    }

    /// <summary>A test's p-value, and its value or the code of its label.</summary>
    private readonly record struct Point(double P, double Value)
    {
        public ulong Hash => RandomStream.Mix(DistinctValues.Hash(P) + BitConverter.DoubleToUInt64Bits(Value));
    }
}
