using MathNet.Numerics.Statistics;

namespace Dart2.IO;

/// <summary>The columns that come with a statistic: the signed effect, and the table's own adjusted p-values.</summary>
internal sealed class CompanionColumns
{
    // Each candidate is read whole, and a wide table may have one for every contrast.
    private const int MostAdjusted = 12;

    // A rank correlation needs three rows, and is precise enough with this many.
    private const int LeastRows = 3;
    private const int MostSampled = 2000;

    // An adjustment keeps the order of the p-values, or nearly if it weights them. Another contrast's does not.
    private const double LeastAgreement = 0.6;

    private readonly Table table;
    private readonly NumberColumn? namedEffect;
    private readonly MaybeNumberColumn? foundEffect;
    private readonly MaybeNumberColumn[] adjusted;

    /// <summary>
    /// Only the first columns, which have these <paramref name="names"/>, are looked through unasked.
    /// </summary>
    public CompanionColumns(Table table, string[] names, string? effect, int statistic)
    {
        this.table = table;
        if (effect is not null)
            namedEffect = new NumberColumn(table, table.Find(effect, Setting.Effect), NumberKind.Any);
        else if (ColumnMeanings.SignedColumns(names) is [int best, ..] && best != statistic)
            foundEffect = new MaybeNumberColumn(table, best);
        adjusted =
        [
            .. Indices
                .Where(names.Length, column => column != statistic && ColumnMeanings.IsAdjusted(names[column]))
                .Take(MostAdjusted)
                .Select(column => new MaybeNumberColumn(table, column)),
        ];
    }

    public IEnumerable<ColumnReader> Readers =>
        new ColumnReader?[] { namedEffect, foundEffect }
            .OfType<ColumnReader>()
            .Concat(adjusted);

    /// <summary>A statistic that is never negative, as a likelihood ratio is, gives no direction.</summary>
    public Covariate? Effect(Remarks remarks)
    {
        if (namedEffect is not null)
        {
            if (!namedEffect.Values.Any(value => value < 0))
                remarks.Warn(
                    "unsigned-effect",
                    $"No value in {table.Describe(namedEffect.Column)} is negative, so every discovery counts as up. "
                        + $"If it is a ratio, give {Setting.Effect} its logarithm."
                );
            return Adopt.Numbers(table.Names[namedEffect.Column], namedEffect.Values);
        }
        if (foundEffect is not { HasText: false } || !foundEffect.Values.Any(double.IsFinite))
            return null;
        string name = table.Names[foundEffect.Column];
        return ColumnMeanings.IsSignedEstimate(name) || foundEffect.Values.Any(value => value < 0)
            ? Adopt.Numbers(name, foundEffect.Values)
            : null;
    }

    /// <summary>
    /// Of the columns that adjust this statistic, the one that asks least of it, so that a comparison is fair.
    /// </summary>
    public Covariate? Adjusted(TestStatistics statistics)
    {
        double Agreement(MaybeNumberColumn column)
        {
            // Adjusted values of 1 are all tied.
            int[] informative = Indices.Where(statistics.Count, i => statistics.IsTested(i) && column.Values[i] < 1);
            int[] rows = Sampling.Evenly(informative, MostSampled);
            return rows.Length < LeastRows
                ? double.NaN
                : Correlation.Spearman(rows.Select(i => column.Values[i]), rows.Select(statistics.PValue));
        }

        // Values that are all tied agree with anything, so they count only where there is no other candidate.
        MaybeNumberColumn? best = adjusted
            .Where(column =>
                !column.HasText
                && column.Values.Any(double.IsFinite)
                && !column.Values.Any(value => value is < 0 or > 1)
            )
            .Where(column =>
                Agreement(column) is var agreement
                && (agreement >= LeastAgreement || (double.IsNaN(agreement) && adjusted.Length == 1))
            )
            .MinBy(column => column.Values.Where(double.IsFinite).Average());
        return best is null ? null : Adopt.Numbers(table.Names[best.Column], best.Values);
    }
}
