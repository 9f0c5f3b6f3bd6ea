namespace Dart2;

/// <summary>Each node's spread, as the draws show it.</summary>
/// <param name="variances">For layers 2 and up, the variance of each node's Stouffer score.</param>
internal sealed class DrawnSpread(float[][] variances) : INodeSpread
{
    private float[] current = [];

    /// <summary>A node takes its layer's mean variance, unless its own is clearly larger.</summary>
    public static float[][] Variances(AggregationTree tree, DrawStream draws)
    {
        float[][] sums = [.. Enumerable.Range(2, tree.Layers - 1).Select(layer => new float[tree.NodeCount(layer)])];
        foreach (float[][] squares in draws.Select(DrawKind.Noise, "Measuring the noise", draw => Squares(draw, tree)))
        {
            foreach ((float[] sum, float[] square) in sums.Zip(squares))
            {
                for (int node = 0; node < sum.Length; node++)
                    sum[node] += square[node] / draws.Count;
            }
        }

        double error = Math.Sqrt(2.0 / draws.Count);
        float[] Shrunk(float[] own)
        {
            double mean = own.Average() / (1 + 2 * error / Math.Sqrt(own.Length));
            return Array.ConvertAll(own, variance => (float)Math.Max(Math.Max(1, mean), variance / (1 + 2 * error)));
        }
        return Array.ConvertAll(sums, Shrunk);
    }

    public void Climb(int layer, int[] childOffsets, int[] sizes) => current = variances[layer - 2];

    public double Of(int node, int size) => Math.Sqrt(Math.Min(current[node], size));

    private static float[][] Squares(TestStatistics draw, AggregationTree tree)
    {
        double[] sums = Indices.Gather(draw.Z, tree.Leaves);
        int[] sizes = Arrays.Filled(sums.Length, 1);
        float[][] squares = new float[tree.Layers - 1][];
        for (int layer = 2; layer <= tree.Layers; layer++)
        {
            int[] offsets = tree.ChildOffsets(layer);
            float[] square = squares[layer - 2] = new float[offsets.Length - 1];
            for (int node = 0; node < square.Length; node++)
            {
                double sum = 0;
                int size = 0;
                for (int child = offsets[node]; child < offsets[node + 1]; child++)
                {
                    sum += sums[child];
                    size += sizes[child];
                }
                sums[node] = sum;
                sizes[node] = size;
                square[node] = (float)(sum * sum / size);
            }
        }
        return squares;
    }
}
