namespace Dart2;

/// <summary>
/// The worst case under a reach: tests within it are the same test. A node's variance is then its number of ordered
/// pairs within reach, and a member has no more partners than it has neighbours, nor than the node has members.
/// </summary>
internal sealed class ReachSpread(int[] neighbours) : INodeSpread
{
    private int[] firstLeaves = Indices.UpTo(neighbours.Length + 1);
    private double[] pairs = [];

    public void Climb(int layer, int[] childOffsets, int[] sizes)
    {
        firstLeaves = Indices.Gather(firstLeaves, childOffsets);
        pairs = Arrays.Of(childOffsets.Length - 1, node =>
        {
            long sum = 0;
            foreach (int count in neighbours.AsSpan(firstLeaves[node]..firstLeaves[node + 1]))
                sum += Math.Min(count, sizes[node]);
            return (double)sum;
        });
    }

    public double Of(int node, int size) => Math.Sqrt(Math.Clamp(pairs[node] / size, 1, size));
}
