namespace Dart2;

/// <summary>The ordinary test of the subjects' cells.</summary>
internal sealed class SubjectTest
{
    private readonly SubjectSummary summary;
    private readonly LinearTest test;
    private readonly AdjustmentError? error;

    private SubjectTest(SubjectSummary summary, int[]? term)
    {
        this.summary = summary;
        test = LinearTest.Of(summary.Model, term, summary.Count);
        error = test.CanTest && summary.Adjusts ? new(summary, test.Directions, test.Space) : null;
    }

    public static LinearFit Fit(float[]?[] rows, SubjectPlan plan, Tail tail)
    {
        var summary = SubjectSummary.Of(plan, rows);
        if (!plan.TakesMeans && summary.Subjects.SamplesByLevel.Length < 2)
            throw OwnEffects.TooFew();
        if (summary.Subjects.SamplesByLevel.Length < 2)
            throw new InputException(
                "Fewer than two subjects have values, so nothing can be said of subjects in general. To test one "
                    + $"subject's samples against each other, leave {Setting.Subject} out."
            );
        var whole = new SubjectTest(summary, plan.Term);
        if (plan.IsWithin && whole.test.Df < 1)
            throw OwnEffects.TooFew();
        whole.test.Require();

        RowTest? OfRow(float[] row)
        {
            SubjectSummary own = summary.For(row);
            SubjectTest? test =
                own == summary ? whole
                : own.Count > 1 ? new(own, plan.Term)
                : null;
            return test?.Of(Values(row), whole.test.IsT);
        }
        return whole.test.OfEach(rows, OfRow, tail) with
        {
            Description = whole.test.Describe(plan.Model, plan.Term) + Measures(plan, summary),
            Diagnostics = plan.Warning is { } warning ? [warning] : [],
        };
    }

    /// <summary>With 0 in the missing samples, to which a row's summary gives no weight.</summary>
    public static double[] Values(float[] row) => Array.ConvertAll(row, value => float.IsFinite(value) ? value : 0.0);

    private RowTest? Of(double[] row, bool isT) =>
        test.Of(summary.CellsOf(row), isT, summary.SizeOf(row), error?.Of(row) ?? default);

    private static string Measures(SubjectPlan plan, SubjectSummary summary)
    {
        string subjects = $"{summary.Subjects.SamplesByLevel.Length:N0} subjects'";
        string level =
            !plan.IsWithin ? (plan.TakesMeans ? ", on the subjects' means" : $", on {subjects} own values there")
            : !plan.TakesMeans ? $", within subjects, on {subjects} own effects"
            : summary.Count < summary.Samples ? ", within subjects, on each one's mean in each condition"
            : ", within subjects";
        return level
            + (summary.Adjusts ? ", adjusted for the other terms that vary within subjects" : "")
            + (plan.AssumesSphericity ? ", assuming that all contrasts vary alike between subjects (sphericity)" : "");
    }
}
