using MathNet.Numerics.Statistics;

namespace Dart2.Simulation;

/// <summary>
/// A mean over repetitions, with its standard error and the repetitions' 5% and 95% quantiles. NaN values are left out.
/// </summary>
public readonly record struct Estimate(double Mean, double StandardError, double Low, double High)
{
    public static Estimate Of(IEnumerable<double> repetitions)
    {
        double[] values = [.. repetitions.Where(value => !double.IsNaN(value)).Order()];
        double Quantile(double share) => SortedArrayStatistics.QuantileCustom(values, share, QuantileDefinition.R7);
        double standardError = Math.Sqrt(ArrayStatistics.Variance(values) / values.Length);
        return new Estimate(ArrayStatistics.Mean(values), standardError, Quantile(0.05), Quantile(0.95));
    }
}
