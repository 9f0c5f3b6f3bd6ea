namespace Dart2.Reports;

/// <summary>The list that a user would have had without dart2, and how the main finding differs from it.</summary>
public sealed class Baseline(Run run, string name, int count, Func<int, bool> finds)
{
    /// <summary>As it stands in a sentence.</summary>
    public string Name => name;

    public int Count => count;

    public IReadOnlyList<int> Gained => field ??= [.. run.Main.Result.Discoveries.Where(i => !finds(i))];

    public IReadOnlyList<int> Lost =>
        field ??=
            run.Main.Result.RejectedCount - Gained.Count == count
                ? []
                : Indices.Where(run.Statistics.Count, i => finds(i) && !run.Main.Result.IsRejected(i));

    /// <summary>
    /// The estimated share of the gained that are false. Null unless the tests are known to be independent: shared
    /// noise lowers the estimate just when it raises the truth.
    /// </summary>
    public double? FalseShare =>
        Gained.Count > 0
        && run.Main.IsGuaranteed
        && run.Records.All(record => record.Dependence.Kind == DependenceKind.Independent)
        && (run.Main.Method == Procedures.Weighted || run.Analysis.Options.LocalFdr)
            ? field ??= MeanLocalFdr()
            : null;

    public static Baseline Bh(Run run) => new(run, "BH", run.Analysis.BhRejectedCount, run.Analysis.IsFoundByBh);

    /// <summary>The table's own adjusted p-values at the same target. Null if it has none.</summary>
    public static Baseline? Own(Run run)
    {
        if (run.Input.Adjusted is not { Values: { } adjusted } column)
            return null;
        bool Finds(int i) => run.Statistics.IsTested(i) && adjusted[i] <= run.Analysis.Options.Alpha;
        return new(run, InputException.Quote(column.Name), Indices.Count(run.Statistics.Count, Finds), Finds);
    }

    /// <summary>Whichever finds more, so that the gain is not overstated.</summary>
    public static Baseline Strongest(Run run) =>
        Own(run) is { } own && own.Count > run.Analysis.BhRejectedCount ? own : Bh(run);

    public bool Finds(int test) => finds(test);

    private double MeanLocalFdr()
    {
        // The first call fits the model. Within the loop, that would have one thread only.
        _ = run.Analysis.LocalFdrOf(Gained[0]);
        return Parallelism.MapRanges(Gained.Count, SumOfLocalFdrs, 2048).Sum() / Gained.Count;
    }

    private double SumOfLocalFdrs(int start, int end) =>
        Enumerable.Range(start, end - start).Sum(k => run.Analysis.LocalFdrOf(Gained[k]));
}
