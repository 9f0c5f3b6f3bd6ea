namespace Dart2.Support;

/// <summary>
/// Solves small positive definite systems in place. Math.NET's solver allocates and starts threads on each call,
/// and the fits here make millions of calls.
/// </summary>
internal static class Cholesky
{
    /// <summary>
    /// Reads the lower triangle of a row-major matrix, and turns the right side into the solution. False if it is
    /// singular.
    /// </summary>
    public static bool Solve(Span<double> matrix, Span<double> vector)
    {
        int size = vector.Length;
        for (int i = 0; i < size; i++)
        {
            Span<double> row = matrix.Slice(i * size, i + 1);

            // Spline systems are banded, and a row's leading zeros stay zero.
            int first = 0;
            while (first < i && row[first] == 0)
                first++;
            for (int j = first; j <= i; j++)
            {
                Span<double> other = matrix.Slice(j * size, j + 1);
                double sum = row[j];
                for (int k = first; k < j; k++)
                    sum -= row[k] * other[k];
                if (j == i && !(sum > 0))
                    return false;
                row[j] = j == i ? Math.Sqrt(sum) : sum / other[j];
            }

            for (int k = first; k < i; k++)
                vector[i] -= row[k] * vector[k];
            vector[i] /= row[i];
        }

        for (int i = size - 1; i >= 0; i--)
        {
            vector[i] /= matrix[i * size + i];
            for (int k = 0; k < i; k++)
                vector[k] -= matrix[i * size + k] * vector[i];
        }

        return true;
    }
}
