namespace Dart2;

/// <summary>Asks for a separate analysis of each category of a column, such as each contrast.</summary>
/// <param name="Column">The categories.</param>
public sealed record Strata(Covariate Column)
{
    /// <summary>Each analysis passes over every row.</summary>
    internal const int Most = 1000;

    /// <summary>Gives one category's problem what can be matched only within it, such as a phylogeny.</summary>
    public Func<Problem, Problem> Complete { get; init; } = problem => problem;

    /// <summary>The tested rows of each category.</summary>
    internal int[][] Rows(TestStatistics all)
    {
        Require.SameCount(Column.Count, all.Count, Column.Name);
        int[] codes = Column.Codes ?? throw new InputException($"{Setting.By} needs categories, and not numbers.");
        return
        [
            .. Indices
                .Where(all.Count, all.IsTested)
                .GroupBy(i => codes[i])
                .OrderBy(rows => rows.Key)
                .Select(rows => rows.ToArray()),
        ];
    }

    internal Problem Of(Problem whole, int[] rows) =>
        Complete(whole with { Statistics = whole.Statistics.Only(rows), By = null });
}

/// <summary>One category's share of an analysis by <see cref="Strata"/>.</summary>
/// <param name="Name">The category.</param>
/// <param name="Tested">Its number of tests.</param>
/// <param name="Rejected">Its discoveries by the main method.</param>
/// <param name="BhRejected">Its discoveries by Benjamini-Hochberg.</param>
public sealed record Stratum(string Name, int Tested, int Rejected, int BhRejected);
