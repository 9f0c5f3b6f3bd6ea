namespace Dart2;

/// <summary>What calibration keeps of one data set, whose scores are s = p / u.</summary>
/// <param name="Nulls">The sum of u over the nulls, as the large p-values estimate it: C.</param>
/// <param name="LargestU">The largest u.</param>
/// <param name="Cumulative">The number of scores at or below each point of a logarithmic grid: N(s).</param>
internal sealed record Tally(double Nulls, double LargestU, double[] Cumulative)
{
    private const int StepsPerDoubling = 8;
    private const int LowestPower = -50;
    private const int Steps = 70 * StepsPerDoubling;

    public static Tally Of(IFrozenPredictor predictor, TestStatistics statistics, double[] u, double even)
    {
        double[] counts = new double[Steps + 1];
        double overLarge = 0;
        double largest = 0;
        for (int k = 0; k < u.Length; k++)
        {
            double p = statistics.P[predictor.Members[k]];
            largest = double.MaxNative(largest, u[k] + even);
            if (p > predictor.Cuts.Lambda)
                overLarge += u[k] + even;
            else if (p <= predictor.Cuts.Tau)
                counts[(int)Math.Ceiling(Place(p / (u[k] + even)))]++;
        }
        for (int step = 1; step <= Steps; step++)
            counts[step] += counts[step - 1];
        return new Tally(overLarge / (1 - predictor.Cuts.Lambda), largest, counts);
    }

    /// <summary>
    /// At each point of the grid, how many more scores the draws have than independent ones would. A false discovery
    /// proportion cannot pass 1, so a draw's count weighs less as it nears the real one.
    /// </summary>
    public static double[] Excess(Tally[] draws, Tally real, double damping) => Arrays.Of(Steps + 1, step =>
        {
            double score = Math.Pow(2, LowestPower + (double)step / StepsPerDoubling);
            double found = Math.Max(real.Cumulative[step], 1);
            double count = draws.Average(draw =>
                draw.Cumulative[step] * found / (found + damping * Math.Max(0, draw.Cumulative[step] - 1))
            );
            return Math.Max(0, count - draws.Average(draw => draw.Nulls) * score);
        });

    /// <summary>The larger of the two nearest values on the grid, since tied scores make a step between them.</summary>
    public static double UpTo(double[] onGrid, double score)
    {
        double place = Place(score);
        return Math.Max(onGrid[(int)place], onGrid[(int)Math.Ceiling(place)]);
    }

    /// <summary>The number of scores at or below a threshold, counted as the real data's are.</summary>
    public static int ExactCount(IFrozenPredictor predictor, TestStatistics statistics, double even, double threshold)
    {
        // The threshold is a real score, which rounding must not put above its own ties.
        const double Rounding = 1 + 1e-12;
        double[] u = predictor.U(statistics);
        return Indices.Count(u.Length, k =>
        {
            double p = statistics.P[predictor.Members[k]];
            return p <= predictor.Cuts.Tau && p <= Rounding * threshold * (u[k] + even);
        });
    }

    /// <summary>An interpolated count, for the summary. No decision rests on it.</summary>
    public int RoughCount(double score)
    {
        double place = Place(score);
        double count = double.Lerp(Cumulative[(int)place], Cumulative[(int)Math.Ceiling(place)], place - (int)place);
        return (int)Math.Round(count);
    }

    private static double Place(double score) =>
        Math.Clamp(StepsPerDoubling * (Math.Log2(score) - LowestPower), 0, Steps);
}
