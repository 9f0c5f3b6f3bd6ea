namespace Dart2;

/// <summary>
/// The sum and number of the scores still in play in each node of a layer. Climbing reuses the arrays.
/// </summary>
internal sealed class NodeSums(double[] sums, int[] sizes, INodeSpread spread)
{
    /// <summary>Takes over the leaves' scores, in which NaN marks one that has left the tree.</summary>
    public static NodeSums OfLeaves(double[] scores, INodeSpread spread)
    {
        int[] sizes = Arrays.Uninitialised<int>(scores.Length);
        for (int leaf = 0; leaf < scores.Length; leaf++)
        {
            sizes[leaf] = double.IsNaN(scores[leaf]) ? 0 : 1;
            if (sizes[leaf] == 0)
                scores[leaf] = 0;
        }

        spread.Start(sizes);
        return new NodeSums(scores, sizes, spread);
    }

    /// <summary>Moves up to a layer, and tests its nodes that have two or more non-empty children.</summary>
    public TestedNodes Climb(int layer, int[] childOffsets, Sidedness sides, double alpha)
    {
        bool[] testable = SumChildren(childOffsets);
        spread.Climb(layer, childOffsets, sizes);

        int count = 0;
        int largest = 0;
        long totalSize = 0;
        double totalSpread = 0;
        for (int node = 0; node < testable.Length; node++)
        {
            if (!testable[node])
                continue;
            count++;
            largest = Math.Max(largest, sizes[node]);
            totalSize += sizes[node];
            totalSpread += Spread(node);
        }

        // No threshold exceeds alpha, so weaker nodes need no tail probability.
        double weakest = sides.Quantile(alpha) - 1e-6;
        int[] candidates = Indices.Where(testable.Length, node =>
            testable[node] && sides.Evidence(Score(node)) >= weakest
        );
        double[] tails = Arrays.Of(candidates.Length, k => sides.Probability(sides.Evidence(Score(candidates[k]))));
        return new TestedNodes(candidates, tails, Indices.Gather(sizes, candidates))
        {
            Count = count,
            LargestSize = largest,
            TotalSize = totalSize,
            MeanSpread = totalSpread / count,
        };
    }

    public double Spread(int node) => spread is IndependentSpread ? 1 : spread.Of(node, sizes[node]);

    public void Drop(int node)
    {
        sums[node] = 0;
        sizes[node] = 0;
        spread.Drop(node);
    }

    /// <summary>Stouffer's T_S, divided by its spread.</summary>
    private double Score(int node) => sums[node] / Math.Sqrt(sizes[node]) / Spread(node);

    private bool[] SumChildren(int[] childOffsets)
    {
        bool[] testable = new bool[childOffsets.Length - 1];
        for (int node = 0; node < testable.Length; node++)
        {
            double sum = 0;
            int size = 0;
            int filled = 0;
            for (int child = childOffsets[node]; child < childOffsets[node + 1]; child++)
            {
                sum += sums[child];
                size += sizes[child];
                filled += sizes[child] > 0 ? 1 : 0;
            }

            sums[node] = sum;
            sizes[node] = size;
            testable[node] = filled >= 2;
        }

        return testable;
    }
}

/// <summary>
/// The tested nodes of a layer. Only those that could pass are listed, with their tail probabilities and sizes.
/// </summary>
internal sealed record TestedNodes(int[] Candidates, double[] Tails, int[] Sizes)
{
    public required int Count { get; init; }

    public required int LargestSize { get; init; }

    public required long TotalSize { get; init; }

    public required double MeanSpread { get; init; }

    public IEnumerable<int> Passing(StepUp.Cut cut) => Candidates.Where((_, k) => Tails[k] <= cut.LargestPassing);
}
