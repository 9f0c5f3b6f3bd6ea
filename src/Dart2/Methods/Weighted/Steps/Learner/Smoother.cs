namespace Dart2;

/// <summary>A term's value at each level, and the log of its Bayes factor against no effect.</summary>
internal sealed record Smoothed(double[] Values, double Evidence);

/// <summary>
/// Fits one term to noisy estimates at its levels, with the penalty that has the largest marginal likelihood. A level's
/// estimate is sums / weights, and its variance is 1 / weights.
/// </summary>
internal static class Smoother
{
    // Keeps the system solvable where some levels are empty.
    private const double Ridge = 1e-4;

    // The penalty sets how smooth a curve is, so this need only be ample.
    private const int SplineDf = 11;

    private static readonly NaturalSpline Spline = new([0, 1], SplineDf);

    // The penalties to choose from, from barely any effect to a free one.
    private static readonly double[] Variances = [0.01, 0.03, 0.1, 0.3, 1, 3];
    private static readonly double[] Stiffnesses = [0.5, 2, 8, 32, 128, 1024];

    // The penalty on the slope, as a share of that on the bends.
    private const double Tension = 0.2;

    // With less, a curve can follow one block of correlated tests.
    private const double LeastIfStiff = 8;

    public static Smoothed Fit(Feature feature, double[] sums, double[] weights)
    {
        if (feature.Places is not { } places)
            return Categories(sums, weights);

        Smoothed curve = Curve(places, sums, weights, feature.IsStiff ? LeastIfStiff : 0);
        if (feature.IsStiff && Dispersion(curve, sums, weights) is > 1 and var dispersion)
        {
            double[] Discounted(double[] values) => Array.ConvertAll(values, value => value / dispersion);
            curve = Curve(places, Discounted(sums), Discounted(weights), LeastIfStiff);
        }

        // The last level is for missing values. It stays at the others' mean unless it clearly differs.
        Smoothed missing =
            weights[^1] > 0
                ? Categories([sums[..^1].Sum(), sums[^1]], [weights[..^1].Sum(), weights[^1]])
                : new([0, 0], 0);
        return new Smoothed(
            [.. curve.Values.Select(value => value + missing.Values[0]), missing.Values[1]],
            Math.Max(curve.Evidence, 0) + Math.Max(missing.Evidence, 0)
        );
    }

    /// <summary>How much more the levels scatter about a curve than those of independent tests would.</summary>
    private static double Dispersion(Smoothed curve, double[] sums, double[] weights)
    {
        int[] levels = Indices.Where(curve.Values.Length, level => weights[level] > 0);
        double mean = sums[..^1].Sum() / weights[..^1].Sum();
        double Miss(int level) => sums[level] - weights[level] * (mean + curve.Values[level]);
        return levels.Sum(level => Miss(level) * Miss(level) / weights[level]) / Math.Max(levels.Length - 4, 1);
    }

    /// <summary>A ridge towards the common mean.</summary>
    private static Smoothed Categories(double[] sums, double[] weights)
    {
        (double Mean, double Fit) Marginal(double variance)
        {
            double sum = 0;
            double weight = Guard.Tinier;
            double fit = 0;
            for (int level = 0; level < sums.Length; level++)
            {
                double spread = 1 + variance * weights[level];
                sum += sums[level] / spread;
                weight += weights[level] / spread;
                fit += variance * sums[level] * sums[level] / spread - Math.Log(spread);
            }
            return (sum / weight, (fit + sum * sum / weight - Math.Log(weight)) / 2);
        }
        double best = Variances.MaxBy(variance => Marginal(variance).Fit);
        (double mean, double fit) = Marginal(best);
        return new Smoothed(
            [.. sums.Select((sum, level) => best * (sum - mean * weights[level]) / (1 + best * weights[level]))],
            fit - Marginal(0).Fit
        );
    }

    /// <summary>A natural spline with a penalty on its bends, and a light one on its slope.</summary>
    private static Smoothed Curve(double[] places, double[] sums, double[] weights, double leastStiffness)
    {
        const double Rigid = 1e9;
        int size = Spline.Size;
        double[] information = new double[size * size];
        double[] scores = new double[size];
        double[][] basis = [.. places.Select(_ => new double[Spline.Width])];
        int[] firsts = [.. places.Select((place, level) => Spline.Evaluate(place, basis[level]))];
        for (int level = 0; level < places.Length; level++)
        {
            AddSquare(information, firsts[level], basis[level], weights[level]);
            for (int k = 0; k < Spline.Width; k++)
                scores[firsts[level] + k] += sums[level] * basis[level][k];
        }

        Smoothed Solve(double stiffness)
        {
            double[] system = [.. information];
            for (int k = 0; k < size; k++)
                AddSquare(system, k, [1], Ridge);
            for (int k = 0; k + 1 < size; k++)
                AddSquare(system, k, [1, -1], Tension * stiffness);
            for (int k = 0; k + 2 < size; k++)
                AddSquare(system, k, [1, -2, 1], stiffness);
            double[] coefficients = [.. scores];
            if (!Cholesky.Solve(system, coefficients))
                return new Smoothed(new double[size], double.NaN);
            double fit = (Products.Dot(scores, coefficients) + (size - 1) * Math.Log(stiffness)) / 2;
            for (int k = 0; k < size; k++)
                fit -= Math.Log(system[k * size + k]);
            return new Smoothed(coefficients, fit);
        }

        Smoothed best = Stiffnesses
            .Where(stiffness => stiffness >= leastStiffness)
            .Select(Solve)
            .MaxBy(fit => fit.Evidence)!;
        double[] values = [.. basis.Select((row, level) => Products.Dot(row, best.Values.AsSpan(firsts[level])))];
        double mean = Products.Dot(values, weights) / (weights[..^1].Sum() + Guard.Tinier);
        double evidence = best.Evidence - Solve(Rigid).Evidence;
        return new Smoothed(Array.ConvertAll(values, value => value - mean), double.IsNaN(evidence) ? 0 : evidence);
    }

    private static void AddSquare(double[] matrix, int first, ReadOnlySpan<double> vector, double weight)
    {
        for (int a = 0; a < vector.Length; a++)
        {
            for (int b = 0; b <= a; b++)
                matrix[(first + a) * Spline.Size + first + b] += weight * vector[a] * vector[b];
        }
    }
}
