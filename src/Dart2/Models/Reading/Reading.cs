namespace Dart2;

/// <summary>One way to read a matrix: the scale of its values, and the model that was fitted to them.</summary>
internal sealed record Reading(ValueScale Scale, Model Model)
{
    /// <summary>The samples of each subject, if their means were tested.</summary>
    public int[][]? Replicates { get; init; }

    /// <summary>How the subjects were tested, if that was done here.</summary>
    public SubjectPlan? Plan { get; init; }

    /// <summary>Terms that the test seems to have had, and the design lacks.</summary>
    public double[][] Added { get; init; } = [];

    /// <summary>What the user is told of it.</summary>
    public Diagnostic[] Notes { get; init; } = [];

    /// <summary>The subjects, if some of them have several samples.</summary>
    public static DesignColumn? Repeated(DataOptions options) =>
        options.Subjects is { } subjects && subjects.SamplesByLevel.Length < subjects.Cells.Length ? subjects : null;

    /// <summary>Null unless the statistics were computed here from repeated measures, which leaves no choice.</summary>
    public static Reading? OfOwnTests(DataOptions options)
    {
        if (SubjectPlan.OfOwnTests(options) is not { } plan)
            return null;
        Diagnostic[] notes = plan.IsWithin || !plan.TakesMeans ? [] : [NoteOfMeans(plan.Subjects)];
        return new(ValueScale.AsGiven, plan.Model) { Plan = plan, Notes = notes };
    }

    /// <summary>The same choices for other samples of the matrix, whose values allow these scales.</summary>
    public Reading CarriedTo(DataOptions options, ValueScale[] scales)
    {
        if (OfOwnTests(options) is { } known)
            return known;
        var model = Model.Of(options.Terms);
        bool IsFactor(int k) => Model.Variables.Any(own => own.Numbers is null && own.Name == model.Variables[k].Name);
        var alike = new Reading(
            Array.Find(scales, scale => scale.Name == Scale.Name) ?? scales[0],
            Indices.Where(model.Variables.Length, IsFactor).Aggregate(model, (coded, k) => coded.WithFactor(k))
        );
        if (Repeated(options) is { } subjects)
            alike = Replicates is null ? alike.Paired(subjects) : alike.Averaged(subjects);
        return alike with { Model = alike.Model with { Absorbs = Model.Absorbs } };
    }

    /// <summary>For an effect within subjects.</summary>
    public Reading Paired(DesignColumn subjects) => this with { Model = Model.With(subjects) };

    /// <summary>For an effect between subjects.</summary>
    public Reading Averaged(DesignColumn subjects) =>
        this with
        {
            Replicates = subjects.SamplesByLevel,
            Notes = [.. Notes, NoteOfMeans(subjects)],
        };

    private static Diagnostic NoteOfMeans(DesignColumn subjects) =>
        Diagnostic.Note(
            "averaged",
            $"The statistics test an effect between subjects, so the {subjects.Cells.Length:N0} samples "
                + $"were averaged within each of the {subjects.SamplesByLevel.Length:N0} values of "
                + $"{InputException.Quote(subjects.Name)}."
        );

    /// <summary>The rows and the model that are fitted: the subjects' means, if those were tested.</summary>
    private (float[]?[] Rows, Model Model) Fitted(float[]?[] rows) =>
        Replicates is { } groups
            ? (Array.ConvertAll(rows, row => row is null ? null : MeansOf(row, groups)), Model.Averaged(groups))
            : (rows, Model);

    /// <summary>Takes over the rows. Null if the model leaves nothing to test against.</summary>
    public ModelledMatrix? Of(float[]?[] values, DataOptions options)
    {
        (float[]?[] rows, Model model) = Fitted(values);
        ValueScale scale = Scale;
        if (Plan is not null)
        {
            var summary = SubjectSummary.Of(Plan, values);
            rows = SubjectMatrix.Of(values, summary);
            model = summary.Model with { Absorbs = summary.Model.Absorbed != Plan.Term };
            options = options with { Design = [.. options.Design.Select(summary.Column)], Subjects = summary.Subjects };
        }
        else if (Replicates is { } groups)
        {
            scale = Scale with { Apply = ValueScale.AsGiven.Apply };
            options = options with
            {
                Design = [.. options.Design.Select(column => DesignColumn.Means(column, groups))],
                Subjects = options.Subjects?.Averaged(groups),
            };
        }

        double[][] design = [.. options.Design, .. model.Columns, .. Added];
        var space = SampleSpace.Of(Residuals.CheckedWidth(rows, design), design, model.Blocks);
        return space.DegreesOfFreedom < 1
            ? null
            : new(Residuals.Of(rows, space, scale, options.Ties), options with { Design = design }, model, Notes);
    }

    private float[] MeansOf(float[] row, int[][] groups)
    {
        double[] values = Array.ConvertAll(row, value => (double)value);
        Scale.Apply(values);
        return Array.ConvertAll(groups, group =>
            (float)group.Select(sample => values[sample]).Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average()
        );
    }
}
