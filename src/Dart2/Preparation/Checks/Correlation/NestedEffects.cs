using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Dart2;

/// <summary>
/// A nested analysis of variance on the tree: each score is a sum of independent effects, one for its node on each
/// layer. This walks up the layers, offering each one's contrasts and taking back the variance found there.
/// </summary>
/// <remarks>
/// A family's sum is independent of its contrasts, so families can be picked by their sums without bias.
/// </remarks>
internal sealed class NestedEffects
{
    // The share of the families that is set aside as signal. With two tails it can lie on either side.
    private const double SignalShare = 0.25;
    private const double TwoSidedSignalShare = 0.4;

    // A layer on which almost nothing merges says too little. Its variance is counted in the next one's.
    private const double LeastMerging = 0.02;
    private const int MostFamilies = 50_000;
    private const int FamiliesToSpare = 40;
    private const int Stretch = 8;

    private readonly AggregationTree tree;
    private readonly TestStatistics statistics;

    // Null on layer 1, where a check reads only a sample of the scores.
    private Sibling[]? nodes;

    private NestedEffects(TestStatistics statistics, AggregationTree tree)
    {
        this.statistics = statistics;
        this.tree = tree;
    }

    /// <summary>The layer whose nodes are contrasted now.</summary>
    public int Layer { get; private set; } = 1;

    public bool Done => Layer >= tree.Layers || tree.Leaves.Length < 2;

    private int[] Offsets => tree.ChildOffsets(Layer + 1);

    public static NestedEffects AtLeaves(TestStatistics statistics, AggregationTree tree)
    {
        var effects = new NestedEffects(statistics, tree.UnderOneRoot());
        effects.SkipIdleLayers();
        return effects;
    }

    /// <summary>
    /// The parents with two or more children, in stretches of neighbours, thinned where there are more than precision
    /// needs.
    /// </summary>
    public int[][] Stretches()
    {
        int[] offsets = Offsets;
        int parents = offsets.Length - 1;
        int stride = Stretch * (((parents - 1) / MostFamilies + 1) | 1);
        var stretches = new List<int[]>();
        Span<int> families = stackalloc int[Stretch];
        for (int first = 0; first < parents; first += stride)
        {
            int count = 0;
            for (int parent = first; parent < Math.Min(first + Stretch, parents); parent++)
            {
                if (offsets[parent + 1] - offsets[parent] > 1)
                    families[count++] = parent;
            }
            if (count > 0)
                stretches.Add([.. families[..count]]);
        }

        return [.. stretches];
    }

    /// <summary>The most evidence in any child of these families.</summary>
    public double BestEvidence(int[] families)
    {
        double best = double.NegativeInfinity;
        foreach (int family in families)
        {
            for (int child = Offsets[family], end = Offsets[family + 1]; child < end; child++)
                best = double.MaxNative(best, statistics.Sides.Evidence(Score(child)));
        }
        return best;
    }

    /// <summary>The scores of each family's children, two by two. An odd one is left out.</summary>
    public List<(double First, double Second)> Pairs(int[] families)
    {
        var pairs = new List<(double, double)>(families.Length);
        foreach (int family in families)
        {
            for (int child = Offsets[family], end = Offsets[family + 1]; child + 1 < end; child += 2)
                pairs.Add((Score(child), Score(child + 1)));
        }
        return pairs;
    }

    /// <summary>The evidence in the Stouffer score of these families together.</summary>
    public double Evidence(params ReadOnlySpan<int> families)
    {
        double sum = 0;
        int size = 0;
        foreach (int family in families)
        {
            for (int c = Offsets[family], end = Offsets[family + 1]; c < end; c++)
            {
                sum += Node(c).Sum;
                size += Node(c).Size;
            }
        }

        return statistics.Sides.Evidence(sum / Math.Sqrt(size));
    }

    /// <summary>
    /// The contrasts within these families, leaving out the quarter (more for two tails) that look most like signal.
    /// </summary>
    public SiblingContrasts ContrastsWithoutSignal(IEnumerable<int[]> stretches)
    {
        int[] families = [.. stretches.SelectMany(stretch => stretch)];
        if (families.Length < FamiliesToSpare)
            return Contrast(families);
        KeySort.SortBy(families, family => KeySort.Key(Evidence(family)));
        return Contrast(
            families.AsSpan(..^(int)((statistics.Sides.TwoSided ? TwoSidedSignalShare : SignalShare) * families.Length))
        );
    }

    public SiblingContrasts Contrast(ReadOnlySpan<int> families)
    {
        var contrasts = new SiblingContrasts(families.Length);
        var siblings = new List<Sibling>();
        foreach (int family in families)
        {
            siblings.Clear();
            for (int child = Offsets[family]; child < Offsets[family + 1]; child++)
                siblings.Add(Node(child));
            contrasts.Add(CollectionsMarshal.AsSpan(siblings));
        }

        return contrasts;
    }

    /// <summary>Moves up, given the variance of this layer's effects.</summary>
    public void Climb(double effect)
    {
        int[] offsets = Offsets;
        Sibling[] parents = Arrays.Uninitialised<Sibling>(offsets.Length - 1);
        Parallelism.ForRanges(parents.Length, (start, end) =>
        {
            for (int parent = start; parent < end; parent++)
            {
                double sum = 0;
                int size = 0;
                double variance = 0;
                for (int c = offsets[parent]; c < offsets[parent + 1]; c++)
                {
                    Sibling child = Node(c);
                    sum += child.Sum;
                    size += child.Size;
                    variance = variance + child.Variance + effect * child.Size * child.Size;
                }

                parents[parent] = new(sum, size, variance);
            }
        });
        nodes = parents;
        Layer += 1;
        SkipIdleLayers();
    }

    /// <summary>A node's Stouffer score.</summary>
    private double Score(int index) => Node(index).Sum / Math.Sqrt(Node(index).Size);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Sibling Node(int index) => nodes?[index] ?? new(statistics.Z[tree.Leaves[index]], 1, 0);

    private void SkipIdleLayers()
    {
        if (!Done && tree.NodeCount(Layer + 1) > (1 - LeastMerging) * tree.NodeCount(Layer))
            Climb(0);
    }
}
