namespace Dart2.Benchmarks;

/// <summary>Covariates that mark the correlated blocks of a matrix, so that its noise follows them.</summary>
internal static class BlockCovariates
{
    private const int Steps = 10;

    /// <summary>Each row's loading on the first principal component.</summary>
    public static Covariate Loading(double[][] noise)
    {
        double[][] rows = [.. noise.Select(Standard)];
        double[] factor = rows[0];
        for (int step = 0; step < 5 * Steps; step++)
            factor = Sum(rows, row => Products.Dot(row, factor));
        return Covariate.FromNumbers("loading", [.. rows.Select(row => Products.Dot(row, factor))]);
    }

    /// <summary>Clusters of rows, by k-means on their correlations.</summary>
    public static Covariate Levels(double[][] noise, int count)
    {
        double[][] rows = [.. noise.Select(Standard)];
        int[] levels = [.. rows.Select((_, i) => i % count)];
        for (int step = 0; step < Steps; step++)
        {
            double[][] centres =
            [
                .. rows.Index()
                    .GroupBy(row => levels[row.Index], row => row.Item)
                    .Select(block => Sum([.. block], _ => 1)),
            ];
            levels = Arrays.Of(rows.Length, i =>
                centres.Index().MaxBy(centre => Products.Dot(centre.Item, rows[i])).Index
            );
        }
        return Covariate.FromCategories("block", [.. levels.Select(level => $"{level}")]);
    }

    private static double[] Sum(double[][] rows, Func<double[], double> weightOf)
    {
        double[] sum = new double[rows[0].Length];
        foreach (double[] row in rows)
        {
            double weight = weightOf(row);
            for (int j = 0; j < sum.Length; j++)
                sum[j] += weight * row[j];
        }
        return Standard(sum);
    }

    private static double[] Standard(double[] row)
    {
        double mean = row.Average();
        double length = Math.Sqrt(row.Sum(value => (value - mean) * (value - mean))) + 1e-12;
        return Array.ConvertAll(row, value => (value - mean) / length);
    }
}
