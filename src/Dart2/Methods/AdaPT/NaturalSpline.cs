namespace Dart2;

/// <summary>
/// The natural cubic splines with knots at quantiles: the space of R's <c>ns(x, df)</c> with an intercept. The basis is
/// B-splines with the two outermost folded into their neighbours, so that at most four adjacent functions are non-zero
/// at any point.
/// </summary>
internal sealed class NaturalSpline
{
    private readonly double[] knots;

    public NaturalSpline(double[] sorted, int degreesOfFreedom)
    {
        double Quantile(int k)
        {
            double place = (sorted.Length - 1.0) * k / degreesOfFreedom;
            return Interpolation.Between(sorted[(int)place], sorted[(int)Math.Ceiling(place)], place - (int)place);
        }

        double low = sorted[0];
        double high = sorted[^1];
        double least = 1e-9 * (high - low);
        var inner = new List<double>();
        foreach (double knot in Enumerable.Range(1, degreesOfFreedom - 1).Select(Quantile))
        {
            if (knot - inner.LastOrDefault(low) > least && high - knot > least)
                inner.Add(knot);
        }

        knots = [low, low, low, low, .. inner, high, high, high, high];
        Size = high > low ? inner.Count + 2 : 1;
    }

    /// <summary>The number of basis functions. They sum to 1 everywhere.</summary>
    public int Size { get; }

    /// <summary>How many adjacent functions can be non-zero at one point.</summary>
    public int Width => Math.Min(4, Size);

    /// <summary>Writes <see cref="Width"/> values, and returns the index of the first one's function.</summary>
    public int Evaluate(double x, Span<double> values)
    {
        values.Fill(Size == 1 ? 1 : 0);
        if (Size == 1)
            return 0;
        int span = 3;
        while (span < Size + 1 && x >= knots[span + 1])
            span++;

        // The Cox-de Boor recurrence gives B-splines span - 3 to span.
        Span<double> b = [1, 0, 0, 0];
        for (int degree = 1; degree <= 3; degree++)
        {
            double carried = 0;
            for (int k = 0; k < degree; k++)
            {
                double left = knots[span + k + 1 - degree];
                double right = knots[span + k + 1];
                double share = b[k] / (right - left);
                b[k] = carried + (right - x) * share;
                carried = (x - left) * share;
            }

            b[degree] = carried;
        }

        // No curvature at an end fixes the outermost coefficient from the next two.
        int first = Math.Clamp(span - 4, 0, Size - Width);
        double lowRatio = (knots[4] - knots[1]) / (knots[5] - knots[2]);
        double highRatio = (knots[^2] - knots[^5]) / (knots[^3] - knots[^6]);
        for (int k = 0; k < 4; k++)
        {
            int function = span - 4 + k;
            (int own, int next, double ratio) =
                function < 0 ? (0, 1, lowRatio)
                : function == Size ? (Size - 1, Size - 2, highRatio)
                : (function, function, 0);
            values[own - first] += (1 + ratio) * b[k];
            values[next - first] -= ratio * b[k];
        }

        return first;
    }
}
