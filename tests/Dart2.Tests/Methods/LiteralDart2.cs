using MathNet.Numerics.Distributions;

namespace Dart2.Tests;

/// <summary>DART2 word for word, on sets, with none of the product's arithmetic.</summary>
internal static class LiteralDart2
{
    public static (bool[] Rejected, int[] Layer, double Fdp) Run(
        double[] z,
        bool both,
        AggregationTree tree,
        Dart2Options options
    )
    {
        double Q(double x) => both ? 2 * Normal.CDF(0, 1, -Math.Abs(x)) : Normal.CDF(0, 1, -x);
        double Inverse(double p) => -Normal.InvCDF(0, 1, both ? p / 2 : p);
        double Size(int i) => both ? Math.Abs(z[i]) : z[i];
        int[] tested = [.. Enumerable.Range(0, z.Length).Where(i => !double.IsNaN(z[i]))];
        int[] layerOf = new int[z.Length];
        bool[] rejected = new bool[z.Length];
        double alpha = options.Alpha;
        double floor = Math.Min(alpha, 1 / (tested.Length * Math.Log(tested.Length)));
        double falses = 0;
        for (int layer = 1; layer <= tree.Layers; layer++)
        {
            int[] node = tree.NodesOn(layer);
            int[] child = tree.NodesOn(Math.Max(1, layer - 1));
            int[][] sets =
                layer == 1
                    ? [.. tested.Select(i => new[] { i })]
                    :
                    [
                        .. tested
                            .Where(i => layerOf[i] == 0 && node[i] > 0)
                            .GroupBy(i => node[i])
                            .Where(set => set.DistinctBy(i => child[i]).Count() > 1)
                            .Select(set => set.ToArray()),
                    ];
            if (sets.Length == 0)
                continue;
            double P(int[] set) => Q(set.Sum(i => z[i]) / Math.Sqrt(set.Length));
            double level = options.LayerLevel == LayerLevel.Alpha ? alpha : alpha / sets.Max(set => set.Length);
            int total = sets.Sum(set => set.Length);
            double t =
                Enumerable
                    .Range(1, total)
                    .Where(k => Math.Max(1, sets.Where(set => P(set) <= level * k / total).Sum(set => set.Length)) >= k)
                    .Max()
                * level
                / total;
            if (t < floor && options.Floor != FloorRule.Off)
                t = options.Floor == FloorRule.Fallback ? floor : -1;

            int[][] screened = [.. sets.Where(set => P(set) <= t)];
            if (screened.Length > 0)
                falses +=
                    sets.Length
                    * t
                    * (layer > 1 ? 1 : Math.Min(1, 2.0 * tested.Count(i => Q(z[i]) > 0.5) / tested.Length));
            foreach (int[] set in screened)
            {
                double naive = Inverse(t) / Math.Sqrt(set.Length);
                double threshold =
                    options.Refine == RefineRule.Naive
                        ? naive
                        : Math.Min(
                            Math.Max(naive, Inverse(options.Refine == RefineRule.Strict ? level : alpha)),
                            set.Max(Size)
                        );
                foreach (int i in set)
                {
                    layerOf[i] = layer;
                    rejected[i] = Size(i) >= threshold;
                }
                falses += set.Count(i => Q(z[i]) > 0.5) * 2 * Q(threshold);
            }
        }

        return (rejected, layerOf, falses / Math.Max(1, rejected.Count(flag => flag)));
    }
}
