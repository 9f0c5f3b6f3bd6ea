namespace Dart2;

/// <summary>An edge from a lower node to a higher one. The shorter it is, the stronger.</summary>
internal readonly record struct Edge(int Low, int High, float Strength)
{
    public static Edge Between(int a, int b, float strength) => new(Math.Min(a, b), Math.Max(a, b), strength);

    /// <summary>The edges in order, without loops, and with each set of repeats combined into one.</summary>
    public static Edge[] Combined(Edge[] edges, Func<float, float, float> combine)
    {
        int[] order = Indices.Where(edges.Length, k => edges[k].Low != edges[k].High && edges[k].Low >= 0);
        ulong[] ends = KeySort.SortBy(order, k => (ulong)edges[k].Low << 32 | (uint)edges[k].High);
        int[] firsts = [.. Indices.Where(order.Length, k => k == 0 || ends[k] != ends[k - 1]), order.Length];
        return Arrays.Of(firsts.Length - 1, run =>
        {
            Edge edge = edges[order[firsts[run]]];
            for (int k = firsts[run] + 1; k < firsts[run + 1]; k++)
                edge = edge with { Strength = combine(edge.Strength, edges[order[k]].Strength) };
            return edge;
        });
    }
}
