namespace Dart2;

/// <summary>
/// The sum and number of the scores still in play in each node of a layer. Climbing reuses the arrays.
/// </summary>
internal sealed class NodeSums
{
    private readonly double[]? sharedByLayer;

    // The variance of a node's sum, counting only what its members share with each other and nothing outside.
    private readonly double[] innerVariances;
    private double sharedAbove;

    /// <summary>
    /// Starts at the leaves, where NaN marks a dropped score. The shared variances are null for independent tests.
    /// </summary>
    public NodeSums(double[] leafScores, double[]? sharedByLayer)
    {
        Sums = leafScores;
        this.sharedByLayer = sharedByLayer;
        Sizes = Arrays.Uninitialised<int>(Sums.Length);
        for (int leaf = 0; leaf < Sums.Length; leaf++)
            (Sizes[leaf], Sums[leaf]) = double.IsNaN(Sums[leaf]) ? (0, 0) : (1, Sums[leaf]);
        innerVariances = sharedByLayer is null ? [] : Array.ConvertAll(Sizes, size => size * sharedByLayer[0]);
    }

    public double[] Sums { get; }

    public int[] Sizes { get; }

    /// <summary>Moves up to a layer, and marks its nodes that have two or more non-empty children.</summary>
    public bool[] Climb(int layer, int[] childOffsets)
    {
        sharedAbove = sharedByLayer?.Skip(layer).Sum() ?? 0;
        bool[] testable = new bool[childOffsets.Length - 1];
        double[] sums = Sums;
        int[] sizes = Sizes;
        for (int node = 0; node < testable.Length; node++)
        {
            double sum = 0;
            double variance = 0;
            int size = 0;
            int filled = 0;
            for (int child = childOffsets[node]; child < childOffsets[node + 1]; child++)
            {
                sum += sums[child];
                size += sizes[child];
                filled += (sizes[child] > 0 ? 1 : 0);
                if (sharedByLayer is not null)
                    variance += innerVariances[child];
            }

            sums[node] = sum;
            sizes[node] = size;
            testable[node] = filled >= 2;
            if (sharedByLayer is not null)
                innerVariances[node] = variance + sharedByLayer[layer - 1] * size * size;
        }

        return testable;
    }

    /// <summary>
    /// The standard deviation of the node's Stouffer score under the null: 1 for independent tests, and never less.
    /// </summary>
    public double Spread(int node) =>
        sharedByLayer is null
            ? 1
            : Math.Sqrt(Math.Max(1, innerVariances[node] / Sizes[node] + sharedAbove * Sizes[node]));

    /// <summary>Stouffer's T_S, divided by its spread.</summary>
    public double Score(int node) => Sums[node] / Math.Sqrt(Sizes[node]) / Spread(node);

    public void Drop(int node)
    {
        Sums[node] = 0;
        Sizes[node] = 0;
        if (sharedByLayer is not null)
            innerVariances[node] = 0;
    }
}
