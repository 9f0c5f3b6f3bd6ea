namespace Dart2;

/// <summary>The spread of a node when each score shares a part of its variance with its node on every layer.</summary>
internal sealed class NestedSpread(double[] sharedByLayer) : INodeSpread
{
    // The variance of a node's sum, counting only what its members share with each other and nothing outside.
    private double[] innerVariances = [];
    private double sharedAbove;

    public static INodeSpread Estimate(TestStatistics statistics, AggregationTree tree) =>
        NeighbourCorrelation.SharedVariances(statistics, tree) is { } shared
            ? new NestedSpread(shared)
            : new IndependentSpread();

    public void Start(int[] leafSizes) => innerVariances = Array.ConvertAll(leafSizes, size => size * sharedByLayer[0]);

    public void Climb(int layer, int[] childOffsets, int[] sizes)
    {
        sharedAbove = sharedByLayer.Skip(layer).Sum();
        for (int node = 0; node < childOffsets.Length - 1; node++)
        {
            double variance = 0;
            for (int child = childOffsets[node]; child < childOffsets[node + 1]; child++)
                variance += innerVariances[child];
            innerVariances[node] = variance + sharedByLayer[layer - 1] * sizes[node] * sizes[node];
        }
    }

    public void Drop(int node) => innerVariances[node] = 0;

    public double Of(int node, int size) => Math.Sqrt(Math.Max(1, innerVariances[node] / size + sharedAbove * size));
}
