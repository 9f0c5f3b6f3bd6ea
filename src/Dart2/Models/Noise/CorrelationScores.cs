namespace Dart2;

/// <summary>
/// Turns the product r of a row and a random unit vector into a normal score, through t = r sqrt((d - 1) / (1 - r^2)).
/// A table serves all but the far tail.
/// </summary>
internal sealed class CorrelationScores(int dimensions, double limit, double[] table)
{
    // Rows are held in single precision, and no finer difference means anything.
    private const double Precision = 1e-5;
    private const double LeastUnexplained = 1e-7;

    // The table ends at a score of about 6, or short of a correlation of 1, where the scores turn steep.
    private const double LargestScore = 6;
    private const double LargestCorrelation = 0.99;

    private const int Steps = 2048;

    public static CorrelationScores In(int dimensions)
    {
        double limit = Math.Min(LargestCorrelation, LargestScore / Math.Sqrt(dimensions));
        return new(dimensions, limit, Arrays.Of(Steps + 1, step => Exact(limit * step / Steps, dimensions)));
    }

    public double Of(double r)
    {
        double place = Math.Abs(r) / limit * Steps;
        if (place >= Steps)
            return Exact(r, dimensions);
        int step = (int)place;
        return Math.CopySign(table[step] + (place - step) * (table[step + 1] - table[step]), r);
    }

    /// <summary>The correlation that has a positive score, by bisection.</summary>
    public double Reaching(double score)
    {
        double r = 0;
        for (double step = 0.5; step > Precision; step /= 2)
            r += Of(r + step) < score ? step : 0;
        return r;
    }

    private static double Exact(double r, int dimensions) =>
        StudentTail.ToZ(r * Math.Sqrt((dimensions - 1) / Math.Max(1 - r * r, LeastUnexplained)), dimensions - 1);
}
