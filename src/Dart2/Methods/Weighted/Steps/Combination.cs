namespace Dart2;

/// <summary>
/// For each fold, the sum of some columns that best predicts a target in the other folds, by least squares. A
/// coefficient keeps the sign that its column has alone, so that one is not set against another that is like it.
/// </summary>
internal sealed class Combination
{
    // Enough for columns that are nearly alike.
    private const int Sweeps = 200;

    // A sweep that moves no coefficient by more than this share of itself is the last.
    private const double Settled = 1e-13;

    // Short runs of tests stay in the cache, and lose no digits in single precision.
    private const int RunLength = 1024;

    // A column matters if it explains this much, as a chi-square and as a share of all that is explained.
    private const double LeastChiSquare = 9;
    private const double LeastShare = 0.02;

    private readonly float[][] columns;
    private readonly double[][] coefficients;
    private readonly int[] votes;

    /// <param name="columns">Each has a value for each test.</param>
    /// <param name="signs">The sign that each coefficient must have, or 0 if the data may choose.</param>
    /// <param name="target">What is to be predicted.</param>
    /// <param name="folds">The tests' folds.</param>
    /// <param name="isCentred">Whether the fit has an intercept.</param>
    public Combination(float[][] columns, int[] signs, float[] target, Folds folds, bool isCentred)
    {
        this.columns = columns;
        votes = new int[columns.Length];
        float[][] all = [.. columns, target, Arrays.Filled(target.Length, 1f)];
        double[][,] products = Parallelism.MapRanges(
            folds.Count,
            (fold, _) => ProductsOf(all, Indices.Where(target.Length, k => folds.Of[k] == fold)),
            1
        );
        coefficients =
        [
            .. Enumerable
                .Range(0, folds.Count)
                .Select(fold => Fit(Sum(products.Where((_, other) => other != fold), isCentred), signs)),
        ];
    }

    public bool Mattered(int column) => 2 * votes[column] > coefficients.Length;

    /// <summary>Every test's prediction by one fold's coefficients.</summary>
    public float[] Predict(int fold)
    {
        float[] prediction = new float[columns[0].Length];
        for (int k = 0; k < columns.Length; k++)
        {
            if (coefficients[fold][k] != 0)
                Products.Add(prediction, (float)coefficients[fold][k], columns[k]);
        }

        return prediction;
    }

    private static double[,] ProductsOf(float[][] all, int[] tests)
    {
        double[,] products = new double[all.Length, all.Length];

        float[][] values = Array.ConvertAll(all, _ => new float[RunLength]);
        foreach (int[] run in tests.Chunk(RunLength))
        {
            for (int a = 0; a < all.Length; a++)
            {
                for (int k = 0; k < run.Length; k++)
                    values[a][k] = all[a][run[k]];
            }
            for (int a = 0; a < all.Length; a++)
            {
                for (int b = 0; b <= a; b++)
                    products[b, a] = products[a, b] += Products.Dot(values[a].AsSpan(0, run.Length), values[b]);
            }
        }

        return products;
    }

    /// <summary>The last row and column are of the constant.</summary>
    private static double[,] Sum(IEnumerable<double[,]> parts, bool isCentred)
    {
        int last = parts.First().GetLength(0) - 1;
        double[,] sum = new double[last + 1, last + 1];
        foreach (double[,] part in parts)
        {
            for (int a = 0; a <= last; a++)
            {
                for (int b = 0; b <= last; b++)
                    sum[a, b] += part[a, b];
            }
        }

        for (int a = 0; a < last && isCentred; a++)
        {
            for (int b = 0; b < last; b++)
                sum[a, b] -= sum[a, last] * sum[b, last] / sum[last, last];
        }

        return sum;
    }

    /// <summary>Coordinate descent on the normal equations.</summary>
    private double[] Fit(double[,] products, int[] signs)
    {
        int count = columns.Length;
        double[] beta = new double[count];
        // What the columns leave of each one's product with the target. Few of many columns move in a sweep.
        double[] left = [.. beta.Select((_, k) => products[k, count])];
        bool hasMoved = true;
        for (int sweep = 0; sweep < Sweeps && hasMoved; sweep++)
        {
            hasMoved = false;
            for (int k = 0; k < count; k++)
            {
                double rest = left[k] + products[k, k] * beta[k];
                double sign = signs[k] != 0 ? signs[k] : products[k, count];

                // One more test's worth of variance keeps a column that is all but zero from being blown up.
                double step = (rest * sign > 0 ? rest / (products[k, k] + 1) : 0) - beta[k];
                hasMoved |= Math.Abs(step) > Settled * Math.Abs(beta[k]);
                beta[k] += step;
                for (int other = 0; other < count && step != 0; other++)
                    left[other] -= step * products[k, other];
            }
        }

        double[] explained = [.. beta.Select((coefficient, k) => coefficient * products[k, count])];
        double variance = products[count, count] / products[count + 1, count + 1];
        // The learner sees the tests that these were fitted to, and would take a chance fit for a pattern. Useless
        // columns explain a chi-square with a mean of their number, and a variance of twice that.
        if (explained.Sum() < (count + 3 * Math.Sqrt(2 * count) + 2) * variance)
            return new double[count];
        for (int k = 0; k < count; k++)
            votes[k] += explained[k] > Math.Max(LeastChiSquare * variance, LeastShare * explained.Sum()) ? 1 : 0;
        return beta;
    }
}
