namespace Dart2.Support;

internal static class Isotonic
{
    /// <summary>The nearest values that never fall, by pooling adjacent ones. The weights must be positive.</summary>
    public static double[] Rising(double[] values, double[] weights)
    {
        var pools = new Stack<(double Mean, double Weight, int Count)>();
        for (int k = 0; k < values.Length; k++)
        {
            (double Mean, double Weight, int Count) pool = (values[k], weights[k], 1);
            while (pools.TryPeek(out var before) && before.Mean > pool.Mean)
            {
                double weight = pools.Pop().Weight + pool.Weight;
                pool = (
                    Interpolation.Between(before.Mean, pool.Mean, pool.Weight / weight),
                    weight,
                    before.Count + pool.Count
                );
            }
            pools.Push(pool);
        }
        return [.. pools.Reverse().SelectMany(pool => Enumerable.Repeat(pool.Mean, pool.Count))];
    }
}
