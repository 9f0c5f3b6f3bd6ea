namespace Dart2;

/// <summary>
/// One generalised linear model on a spline design, improved a Newton step at a time. A light ridge pulls the
/// coefficients towards their mean, so that an empty or perfectly separated region still has an answer.
/// </summary>
/// <remarks>
/// It starts from the constant <paramref name="initial"/>. The linear predictor is kept from <paramref name="least"/>
/// to <paramref name="most"/>.
/// </remarks>
internal sealed class SplineRegression(SplineDesign design, double initial, double ridge, double least, double most)
{
    private const int RowsPerTask = 4096;
    private const int MostHalvings = 30;
    private double[] coefficients = [.. Enumerable.Repeat(initial, design.Columns)];

    /// <summary>The linear predictor of each row.</summary>
    public double[] Predictor { get; private set; } = [.. Enumerable.Repeat(initial, design.Rows)];

    /// <summary>Takes each row's slope and curvature of the log-likelihood in the linear predictor.</summary>
    public void Step(double[] slopes, double[] curvatures)
    {
        int size = design.Columns;
        double[] Part(int start, int end) => Accumulate(start, end, slopes, curvatures);
        double[][] parts = Parallelism.MapRanges(design.Rows, Part, RowsPerTask);
        double[] system = parts[0];
        foreach (double[] part in parts.Skip(1))
        {
            for (int k = 0; k < system.Length; k++)
                system[k] += part[k];
        }

        Span<double> step = system.AsSpan(size * size);
        double mean = coefficients.Average();
        for (int j = 0; j < size; j++)
        {
            system[j * size + j] += ridge;
            step[j] = step[j] - ridge * (coefficients[j] - mean);
        }
        if (!Cholesky.Solve(system.AsSpan(0, size * size), step))
            return;

        double[] moved = new double[size];
        double[] predictor = new double[design.Rows];
        for (int halvings = 0; halvings < MostHalvings; halvings++)
        {
            for (int j = 0; j < size; j++)
                moved[j] = coefficients[j] + Math.ScaleB(step[j], -halvings);
            int row = 0;
            while (
                row < predictor.Length
                && (predictor[row] = design.Predict(row, moved)) >= least
                && predictor[row] <= most
            )
                row++;
            if (row < predictor.Length)
                continue;
            coefficients = moved;
            Predictor = predictor;
            return;
        }
    }

    /// <summary>The lower triangle of X'WX, then X' times the slopes.</summary>
    private double[] Accumulate(int start, int end, double[] slopes, double[] curvatures)
    {
        int size = design.Columns;
        double[] system = new double[size * (size + 1)];
        for (int row = start; row < end; row++)
        {
            ReadOnlySpan<int> columns = design.ColumnsOf(row);
            ReadOnlySpan<double> values = design.ValuesOf(row);
            for (int a = 0; a < values.Length; a++)
            {
                Span<double> line = system.AsSpan(columns[a] * size, size);
                double weighted = curvatures[row] * values[a];
                for (int b = 0; b <= a; b++)
                    line[columns[b]] += weighted * values[b];
                system[size * size + columns[a]] += slopes[row] * values[a];
            }
        }

        return system;
    }
}
