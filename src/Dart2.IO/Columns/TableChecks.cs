namespace Dart2.IO;

/// <summary>What a table's names and other columns show of the guarantee's assumptions.</summary>
internal sealed class TableChecks(Table table, RowFilter? filter, TestStatistics statistics, Remarks remarks)
{
    // These checks read another column, which a genome scan should not wait for.
    private const int MostRows = 300_000;

    // With fewer rows, a correlation or a gap could be chance.
    private const int LeastRows = 100;

    public void OfStatistic(int column, StatisticKind kind)
    {
        string[] names = table.Names;
        string? raw = Array.Find(names, name => name != names[column] && ColumnNames.IsPValue(name));
        if (
            ColumnMeanings.IsAdjusted(names[column])
            || (kind == StatisticKind.P && raw is not null && IsAdjustmentOf(raw))
        )
            remarks.Add(
                Diagnostic.Of(
                    InputFlaw.Adjusted,
                    $"The {table.Describe(column)} looks like adjusted p-values. The methods need raw ones: name "
                        + $"those with {(raw is null ? Setting.P.ToString() : Setting.P.To(raw))}."
                )
            );
        if (kind == StatisticKind.P && ColumnNames.IsNegLog10PValue(names[column]))
            remarks.Add(
                Diagnostic.Broken(
                    "wrong-statistic",
                    $"The {table.Describe(column)} looks like minus log10 p-values. If it is, use {Setting.NegLog10P}."
                )
            );
        if (
            ColumnMeanings.IsNominal(names[column])
            && Array.Find(names, ColumnMeanings.AllowsForSelection) is { } allowed
        )
            remarks.Add(
                Diagnostic.Of(
                    InputFlaw.Selected,
                    $"The {table.Describe(column)} is the smallest of many p-values for each feature, so it is no "
                        + $"p-value itself. Use {Setting.P.To(allowed)}."
                )
            );
        if (
            Array.Find(names, name =>
                name != names[column] && ColumnMeanings.IsAdjusted(name) && CountsMoreTests(name)
            ) is
            { } adjusted
        )
            remarks.Add(
                Checks.Filtered(
                    $"{InputException.Quote(adjusted)} was adjusted for more tests than the {statistics.Tested:N0} here"
                )
            );
        else if (Array.Find(names, ColumnMeanings.IsEffectSize) is { } effect && SmallestEffect(effect) is double least)
            remarks.Add(Checks.Filtered($"no row has {InputException.Quote(effect)} within {least:G2} of zero"));
    }

    public void OfSide(IEnumerable<int> columns)
    {
        if (
            columns
                .Where(column =>
                    ColumnMeanings.IsTestResult(table.Names[column])
                    || (ColumnMeanings.MayBeTestResult(table.Names[column]) && FollowsScores(table.Names[column]))
                )
                .ToArray()
            is [int first, ..]
        )
            remarks.Add(
                Checks.Circular(
                    $"the {table.Describe(first)} is named like one of its results (rename it if it is another study's)"
                )
            );
    }

    /// <summary>
    /// A table that was cut by a joint test, or by another contrast of the same samples, is cut by this one too.
    /// </summary>
    public void OfSisters(int[] used)
    {
        // Tables are cut at 0.05 or 0.1, and at 0.25 for gene sets.
        const double LargestUsualCut = 0.25;
        foreach (
            string name in table.Names.Where(
                (name, column) => !used.Contains(column) && ColumnMeanings.IsSisterTest(name)
            )
        )
        {
            if (remarks.All.Any(one => one.Flaw == InputFlaw.Filtered) || table.Rows > MostRows)
                return;
            double[] sister = [.. Numbers(name)?.Where((p, i) => statistics.IsTested(i) && p >= 0) ?? []];
            double most = sister.DefaultIfEmpty(1).Max();
            if (
                most <= LargestUsualCut
                && statistics.PValues.Any(p => p > most)
                && Checks.LooksFiltered(Adopt.PValues(sister))
            )
                remarks.Add(Checks.Filtered($"{InputException.Quote(name)} stops short at about {most:G2}"));
        }
    }

    private bool FollowsScores(string name)
    {
        // Honest side information seldom orders the tests this much as their own evidence does.
        const double MostCorrelation = 0.7;
        if (Numbers(name) is not { } values)
            return false;
        int[] rows = Indices.Where(values.Length, i => statistics.IsTested(i) && double.IsFinite(values[i]));
        return rows.Length >= LeastRows
            && Math.Abs(
                MathNet.Numerics.Statistics.Correlation.Spearman(
                    rows.Select(i => values[i]),
                    rows.Select(statistics.Evidence)
                )
            ) > MostCorrelation;
    }

    /// <summary>Adjusting keeps the order, never lowers a p-value, and makes ties.</summary>
    private bool IsAdjustmentOf(string rawName)
    {
        // Fewer pairs could be in order by chance.
        const int LeastPairs = 5;

        // Rounding can put an adjusted value just below its raw one.
        const double LeastRatio = 0.99;

        // Another test of the same data would have about as many distinct values.
        const double MostShareDistinct = 0.8;
        if (Numbers(rawName) is not { } raw)
            return false;
        (double Raw, double Own)[] pairs =
        [
            .. Indices
                .Where(raw.Length, i => statistics.IsTested(i) && !double.IsNaN(raw[i]))
                .Select(i => (raw[i], statistics.PValue(i)))
                .Order(),
        ];
        return pairs.Length >= LeastPairs
            && pairs.Zip(pairs.Skip(1)).All(next => next.First.Own <= next.Second.Own)
            && pairs.All(pair => pair.Own >= LeastRatio * pair.Raw)
            && pairs.DistinctBy(pair => pair.Own).Count()
                < MostShareDistinct * pairs.DistinctBy(pair => pair.Raw).Count();
    }

    /// <summary>
    /// Whether a column adjusts these p-values as the top of a longer list. In a whole list, and in a part that was
    /// chosen blindly, an adjustment for the false discovery rate leaves the largest p-value about as it is.
    /// </summary>
    private bool CountsMoreTests(string name)
    {
        // A list that stops below this is significant however many tests there were.
        const double Harmless = 1e-8;

        // A list that reaches past this was not cut to its top.
        const double LargestCut = 0.5;

        // One or two rows show nothing.
        const int LeastTests = 3;

        // The largest p-value must have grown by more than weights or rounding would explain.
        const double LeastGrowth = 1.5;

        // Values that are printed with two digits can be this far off.
        const double Rounding = 1.1;
        int count = statistics.Tested;
        double largest = table.Rows > MostRows ? 1 : statistics.PValues.Where(p => p >= 0).DefaultIfEmpty(1).Max();
        if (count < LeastTests || largest is < Harmless or > LargestCut || Numbers(name) is not { } adjusted)
            return false;
        (double Raw, double Adjusted)[] pairs =
        [
            .. Indices
                .Where(adjusted.Length, i => statistics.IsTested(i) && adjusted[i] is >= 0 and <= 1)
                .Select(i => (statistics.PValue(i), adjusted[i]))
                .Order(),
        ];
        if (pairs.Length < count || pairs[^1].Adjusted < LeastGrowth * largest)
            return false;

        // Bonferroni's bounds Holm's and the like. Benjamini and Yekutieli's can be larger still.
        double harmonic = Enumerable.Range(1, count).Sum(rank => 1.0 / rank);
        bool IsPastAnyMethod(int k) =>
            pairs[k].Raw > 0 && pairs[k].Adjusted > Rounding * count * pairs[k].Raw * Math.Max(1, harmonic / (k + 1));
        return ColumnMeanings.IsFdr(name) || Enumerable.Range(0, count).Any(IsPastAnyMethod);
    }

    /// <summary>The edge of a hole about zero in effects of both signs, if there is one.</summary>
    private double? SmallestEffect(string name)
    {
        double[] effects =
        [
            .. Numbers(name)?.Where((effect, i) => statistics.IsTested(i) && double.IsFinite(effect)) ?? [],
        ];
        double[] sizes = [.. effects.Select(Math.Abs).Order()];
        double[] distinct = [.. sizes.Distinct()];

        // Effects of few values are rounded, and a hole must be wider than a few steps of the rounding.
        const int LeastDistinct = 20;
        const int LeastSteps = 3;

        // At a cut, the ten smallest effects lie within 5% of each other, and closer than twenty further out.
        const int AtEdge = 10;
        const double MostSpread = 1.05;
        bool hasHole =
            sizes.Length >= LeastRows
            && distinct.Length >= LeastDistinct
            && sizes[0] > LeastSteps * StepOf(sizes, MostSpread)
            && sizes[AtEdge] < MostSpread * sizes[0]
            && sizes[AtEdge] - sizes[0] <= sizes[5 * AtEdge] - sizes[3 * AtEdge]
            && effects.Min() < 0
            && effects.Max() > 0;
        return hasHole ? sizes[0] : null;
    }

    /// <summary>
    /// Means of rounded values lie on a grid, and rounding errors split each of its points. So its step is the widest
    /// gap among the small sizes, and not the first.
    /// </summary>
    private static double StepOf(double[] sizes, double spreadOfEdge)
    {
        // Further out, values are sparse whether or not they lie on a grid.
        const double ShareSmall = 0.25;
        int pastEdge = Array.FindIndex(sizes, size => size > spreadOfEdge * sizes[0]);
        int gaps = Math.Max((int)(ShareSmall * sizes.Length), pastEdge);
        return Enumerable.Range(0, gaps).Max(k => sizes[k + 1] - sizes[k]);
    }

    /// <summary>Null if the column is not one of numbers.</summary>
    private double[]? Numbers(string name)
    {
        if (table.Rows > MostRows)
            return null;
        MaybeNumberColumn column = table.Read(filter, new MaybeNumberColumn(table, Array.IndexOf(table.Names, name)));
        return column.HasText ? null : column.Values;
    }
}
