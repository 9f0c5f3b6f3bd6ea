namespace Dart2;

/// <summary>
/// AdaPT (Lei and Fithian 2018), with spline models fitted by EM, on an ordering, positions or coordinates.
/// </summary>
/// <remarks>
/// The false discovery rate is at most alpha for independent null p-values whose density does not fall towards 1.
/// It needs at least 1 / alpha discoveries to make any.
/// </remarks>
public sealed class Adapt : Procedure
{
    // The starting threshold, the refits and the range of the splines' degrees of freedom follow adaptMT's usual use.
    private const double FirstThreshold = 0.45;
    private const int Refits = 20;
    private const int RoundsToChoose = 20;
    private const int RoundsToRefit = 10;
    private const int LeastDf = 6;
    private const int MostDf = 10;

    internal Adapt() { }

    /// <inheritdoc/>
    public override string Key => "adapt";

    /// <inheritdoc/>
    public override string Title => "AdaPT";

    /// <inheritdoc/>
    public override Citation Source =>
        new(
            "Lei and Fithian 2018",
            "Lei L, Fithian W (2018). AdaPT: an interactive procedure for multiple testing with side "
                + "information. Journal of the Royal Statistical Society B 80, 649-679."
        );

    /// <inheritdoc/>
    public override string Guarantee =>
        "The false discovery rate is at most the target if the null p-values are independent, and no denser near "
        + "0 than near 1.";

    /// <inheritdoc/>
    public override Offers Needs => Offers.Features;

    internal override int RelativeCost => 100;

    /// <summary>Runs the procedure at the target false discovery rate <paramref name="alpha"/>.</summary>
    /// <exception cref="ArgumentException">
    /// The side information is not an ordering, positions or coordinates.
    /// </exception>
    public static QValueResult Run(TestStatistics statistics, SideInformation side, double alpha = 0.05)
    {
        ArgumentNullException.ThrowIfNull(statistics);
        ArgumentNullException.ThrowIfNull(side);
        Require.Alpha(alpha);
        double[] folded = Folding.Of(statistics.P, FirstThreshold);
        (int[] hypotheses, double[][] features) = Features(statistics, folded, side);
        double[] q = [.. statistics.P];
        if (hypotheses.Length > 0)
        {
            double[] p = Indices.Gather(statistics.P, hypotheses);
            double[] found = QValues(p, Indices.Gather(folded, hypotheses), features);
            for (int k = 0; k < found.Length; k++)
                q[hypotheses[k]] = found[k];
        }

        return new QValueResult(statistics, alpha, new AdjustedValues(q, []));
    }

    private static double[] QValues(double[] p, double[] folded, double[][] features)
    {
        var data = new MaskedPValues(p, folded, FirstThreshold);
        TwoGroupModel Fitted(int df)
        {
            var candidate = new TwoGroupModel(new SplineDesign(features, df), data);
            candidate.Fit(RoundsToChoose);
            return candidate;
        }
        TwoGroupModel model = Enumerable.Range(LeastDf, MostDf - LeastDf + 1).Select(Fitted).MinBy(fit => fit.Bic())!;

        int[] masked = Indices.Where(p.Length, i => data.Masked[i]);
        int small = masked.Count(i => p[i] < 0.5);
        int large = masked.Length - small;
        int batch = (masked.Length + Refits - 1) / Refits;
        double[] q = [.. p.Select(_ => 1.0)];
        for (double least = 1; masked.Length > 0; masked = masked[Math.Min(batch, masked.Length)..])
        {
            model.Fit(RoundsToRefit);
            KeySort.SortBy(masked, i => KeySort.Key(-model.LocalFdr(i)));
            foreach (int i in masked.Take(batch))
            {
                // A small p-value is rejected at any level that the estimate reaches while it is still masked.
                least = Math.Min(least, (1.0 + large) / Math.Max(small, 1));
                if (p[i] < 0.5)
                {
                    q[i] = least;
                    small--;
                }
                else
                    large--;
                data.Unmask(i);
            }
        }

        return q;
    }

    /// <summary>
    /// The tested hypotheses in an order that owes nothing to the rows', and their features. An ordering's feature is
    /// the rank.
    /// </summary>
    private static (int[] Hypotheses, double[][] Features) Features(
        TestStatistics statistics,
        double[] folded,
        SideInformation side
    )
    {
        if (!side.Offers.HasFlag(Offers.Features))
            throw new ArgumentException("AdaPT needs an ordering, positions or coordinates.", nameof(side));
        int[] members = side.Members(statistics);
        int[] rest = Indices.Where(side.Count, i => statistics.IsTested(i) && !side.Covers(i));
        KeySort.SortByEach(rest, (Func<int, ulong>[])[i => KeySort.Key(folded[i]), TieBreaker.RowHash]);
        double[][] features = side.Features(members);
        double[] Padded(double[] axis) => [.. axis, .. rest.Select(_ => double.NaN)];
        return ([.. members, .. rest], [.. features.Select(Padded)]);
    }

    private protected override TestResult Apply(Study study, Route route, AnalysisOptions options) =>
        Run(study.Statistics, study.Side!.Side, options.Alpha);
}
