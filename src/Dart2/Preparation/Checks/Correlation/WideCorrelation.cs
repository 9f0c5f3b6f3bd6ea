namespace Dart2;

/// <summary>
/// The check of the layers above the lowest. Weak correlation over a wide block hardly shows between neighbours, but
/// it makes large nodes differ from their siblings, even where their family shows no signal.
/// </summary>
/// <param name="Evidence">In standard errors, for the most telling run of up to three layers.</param>
/// <param name="Estimate">The correlation within a node that would explain it.</param>
internal readonly record struct WideCorrelation(double Evidence, double Estimate)
{
    // Half of them are used, and fewer say nothing.
    private const int LeastFamilies = 8;

    // Samples of these sizes are precise enough.
    private const int LeavesPerLayer = 400_000;
    private const int MostLeavesPerNode = 2048;

    // A block shows on the few layers whose nodes are about its size.
    private const int LongestRun = 3;

    // No one score may speak for a node.
    private const double Clip = 3;

    // So many scores with less than this variance are conservative, and not correlated.
    private const int LeastToJudgeSpread = 12;
    private const double LeastNullVariance = 0.6;

    // The mean capped square where the variance is about 1.4. Less would be certain in a large table, and harmless.
    private const double LeastMeanSquare = 1.07;

    public static WideCorrelation Measure(TestStatistics statistics, AggregationTree tree)
    {
        Contrast[][] layers = Parallelism.MapRanges(
            Math.Max(0, tree.Layers - 2),
            (k, _) => QuietContrasts(statistics, tree, k + 3),
            1
        );
        WideCorrelation best = default;
        for (int first = 0; first < layers.Length; first++)
        {
            for (int length = 1; length <= LongestRun && first + length <= layers.Length; length++)
            {
                WideCorrelation run = Of([.. layers.Skip(first).Take(length).SelectMany(layer => layer)]);
                best = run.Evidence > best.Evidence ? run : best;
            }
        }

        return best;
    }

    private static WideCorrelation Of(Contrast[] contrasts)
    {
        double mean = contrasts.Sum(contrast => Math.Min(contrast.Square, SiblingContrasts.Cap)) / contrasts.Length;
        if (!(mean >= LeastMeanSquare))
            return default;
        double evidence =
            (mean - SiblingContrasts.CappedMean) * Math.Sqrt(contrasts.Length / SiblingContrasts.CappedVariance);
        return new(
            evidence,
            Math.Clamp(contrasts.Sum(contrast => contrast.Square - 1) / contrasts.Sum(contrast => contrast.Size), 0, 1)
        );
    }

    /// <summary>A family's sum is independent of its contrast, so taking the quieter half brings no bias.</summary>
    private static Contrast[] QuietContrasts(TestStatistics statistics, AggregationTree tree, int layer)
    {
        int[] offsets = tree.ChildOffsets(layer);
        int families = offsets.Length - 1;
        int stride = Math.Max(1, Math.Min(tree.LeafCount / LeavesPerLayer, families / 64));
        var contrasts = new List<Contrast>();
        for (int family = 0; family < families; family += stride)
        {
            int middle = (offsets[family] + offsets[family + 1]) / 2;
            if (middle == offsets[family])
                continue;
            Range leaves = tree.LeafRange(layer, family);
            Index split = tree.LeafRange(layer - 1, middle).Start;
            var left = Moments.Of(statistics.Z, tree.Leaves.AsSpan(leaves.Start..split));
            var right = Moments.Of(statistics.Z, tree.Leaves.AsSpan(split..leaves.End));
            if (Math.Min(left.Count, right.Count) > 1 && !AreConservative(left, right))
                contrasts.Add(Compare(left, right, statistics.Sides));
        }

        return contrasts.Count < LeastFamilies
            ? []
            : [.. contrasts.OrderBy(contrast => contrast.Evidence).Take(contrasts.Count / 2)];
    }

    /// <summary>Low counts give scores that hardly vary, around a mean that follows the count.</summary>
    private static bool AreConservative(Moments left, Moments right) =>
        left.Count + right.Count >= LeastToJudgeSpread
        && left.Squares + right.Squares < LeastNullVariance * (left.Count + right.Count - 2);

    private static Contrast Compare(Moments left, Moments right, Sidedness sides)
    {
        // Scattered signal widens the scores within both halves too.
        int count = left.Count + right.Count;
        double variance = Math.Max(1, (left.Squares + right.Squares) / (count - 2));
        double size = 1 / (1.0 / left.Count + 1.0 / right.Count);
        double sum = left.Mean * left.Count + right.Mean * right.Count;

        // Signal lifts one half and leaves the other as it was. Correlation moves both.
        double square = Math.Pow(left.Mean - right.Mean, 2) * size;
        double weaker = Math.Min(sides.Evidence(left.Score), sides.Evidence(right.Score));
        double moved = sides.TwoSided ? weaker : Math.Min(weaker, 0);
        return new Contrast(
            Math.Min(square, 2 * moved * moved) / variance,
            2 * size,
            sides.Evidence(sum / Math.Sqrt(count))
        );
    }

    private readonly record struct Contrast(double Square, double Size, double Evidence);

    private readonly record struct Moments(int Count, double Mean, double Squares)
    {
        public double Score => Mean * Math.Sqrt(Count);

        public static Moments Of(double[] scores, ReadOnlySpan<int> members)
        {
            int count = 0;
            double sum = 0;
            double squares = 0;
            for (int k = 0; k < members.Length; k += 1 + members.Length / MostLeavesPerNode)
            {
                double score = double.MinNative(Clip, double.MaxNative(-Clip, scores[members[k]]));
                count++;
                sum += score;
                squares += score * score;
            }

            return new Moments(count, sum / count, squares - sum * sum / count);
        }
    }
}
