namespace Dart2;

/// <summary>Asks for a separate analysis of each category of a column, such as each contrast.</summary>
/// <param name="Column">The categories.</param>
public sealed record Strata(Covariate Column)
{
    /// <summary>Enough for one to each gene. Each costs a record in the summary.</summary>
    internal const int Most = 100_000;

    private static readonly Func<Problem, Problem> AsItIs = problem => problem;

    /// <summary>
    /// Gives one category's problem what can be matched only within it, such as a phylogeny. That problem has every
    /// row, with the other categories' statistics missing, so each category then costs a pass over the whole table.
    /// </summary>
    public Func<Problem, Problem> Complete { get; init; } = AsItIs;

    internal bool HasOwnCompletion => Complete != AsItIs;

    /// <summary>The tested rows of each category.</summary>
    internal int[][] Rows(TestStatistics all)
    {
        Require.SameCount(Column.Count, all.Count, Column.Name);
        int[] codes = Column.Codes ?? throw new InputException($"{Setting.By} needs categories, and not numbers.");
        int[] tested = Indices.Where(all.Count, all.IsTested);
        KeyValuePair<int, int>[] sizes = [.. tested.CountBy(i => codes[i]).OrderBy(size => size.Key)];
        if (sizes.Length > Most)
            throw new InputException(
                $"{Setting.By} takes at most {Most:N0} values, and {Column.Description} has {sizes.Length:N0}. "
                    + "Name a column of contrasts."
            );
        Dictionary<int, int> placeOf = sizes.Index().ToDictionary(size => size.Item.Key, size => size.Index);
        int[][] rows = Array.ConvertAll(sizes, size => new int[size.Value]);
        int[] filled = new int[rows.Length];
        foreach (int i in tested)
        {
            int place = placeOf[codes[i]];
            rows[place][filled[place]++] = i;
        }
        return rows;
    }

    /// <summary>The problem of one category, which has its rows alone.</summary>
    internal Problem Of(Problem whole, int[] rows)
    {
        Problem completed = !HasOwnCompletion
            ? whole
            : Complete(whole with { Statistics = whole.Statistics.Only(rows), By = null });
        return completed.Among(rows) with { Stratum = Column.LabelOf!(rows[0]) ?? "NA" };
    }
}
