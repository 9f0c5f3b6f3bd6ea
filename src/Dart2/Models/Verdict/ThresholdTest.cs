using MathNet.Numerics.Statistics;

namespace Dart2;

/// <summary>A test of whether an effect exceeds a threshold, as lfcThreshold, treat and glmTreat are.</summary>
internal static class ThresholdTest
{
    // Each contrast and threshold costs a sort. There are 66 contrasts among twelve groups.
    private const int MostRows = 1500;
    private const int MostContrasts = 66;

    // The thresholds to try, as quantiles of the effects' sizes.
    private static readonly double[] Shares = [0.3, 0.5, 0.7, 0.8, 0.9, 0.95, 0.98];

    /// <summary>
    /// The contrast whose test against a threshold is most like the statistics, with their rank correlation.
    /// </summary>
    public static (double[] Direction, double Agreement)? Best(Residuals matrix, OwnScores scores, int[] rows)
    {
        rows = rows[..Math.Min(rows.Length, MostRows)];
        double[] given = rows.Select(i => Math.Abs(scores.Z[i])).Ranks();
        double root = Math.Sqrt(matrix.Space.DegreesOfFreedom);

        // Such tests borrow variances between rows, and a row's own is then too noisy to rank by.
        double typical = rows.Select(i => (double)matrix.Lengths[i]).Median();
        double[] errors = Array.ConvertAll(rows, i => double.Hypot(matrix.Lengths[i], typical / root) / root);
        double Agreement(double[] direction, double share)
        {
            double[] sizes = Array.ConvertAll(rows, i => Math.Abs(matrix.Effect(i, direction)) * matrix.Lengths[i]);
            double threshold = share == 0 ? 0 : sizes.Quantile(share);
            double Beyond(int k) => (sizes[k] - threshold) / errors[k];

            // DESeq2 gives 1 to every effect within the threshold. The others add the two tails.
            double With(Func<int, double> score) => Correlation.Pearson(Arrays.Of(rows.Length, score).Ranks(), given);
            return double.MaxNumber(
                With(k => Math.Max(0, Beyond(k))),
                With(k =>
                    -NormalTail.Probability(Beyond(k)) - NormalTail.Probability((sizes[k] + threshold) / errors[k])
                )
            );
        }

        var fits = (
            from direction in matrix.Space.Contrasts.Take(MostContrasts)
            from share in Shares.Prepend(0)
            select (direction, share, agreement: Agreement(direction, share))
        ).ToArray();
        return fits.Length > 0 && fits.MaxBy(fit => fit.agreement) is { share: > 0 } best
            ? (best.direction, best.agreement)
            : null;
    }
}
