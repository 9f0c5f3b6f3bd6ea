namespace Dart2;

/// <summary>One way to read a matrix: the scale of its values, and the model that was fitted to them.</summary>
internal sealed record Reading(ValueScale Scale, Model Model)
{
    /// <summary>The samples of each subject, if their means were tested.</summary>
    public int[][]? Replicates { get; init; }

    /// <summary>Terms that the test seems to have had, and the design lacks.</summary>
    public double[][] Added { get; init; } = [];

    /// <summary>What the user is told of it.</summary>
    public Diagnostic[] Notes { get; init; } = [];

    /// <summary>For an effect within subjects.</summary>
    public Reading Paired(DesignColumn subjects) => this with { Model = Model.With(subjects) };

    /// <summary>For an effect between subjects.</summary>
    public Reading Averaged(DesignColumn subjects) =>
        this with
        {
            Replicates = subjects.SamplesByLevel,
            Notes =
            [
                .. Notes,
                Diagnostic.Note(
                    "averaged",
                    $"The statistics test an effect between subjects, so the {subjects.Cells.Length:N0} samples "
                        + $"were averaged within each of the {subjects.SamplesByLevel.Length:N0} values of "
                        + $"{InputException.Quote(subjects.Name)}."
                ),
            ],
        };

    /// <summary>Takes over the rows. Null if the model leaves nothing to test against.</summary>
    public RotationDraws? Of(float[]?[] rows, DataOptions options)
    {
        (Model model, ValueScale scale) = (Model, Scale);
        if (Replicates is { } groups)
        {
            rows = Array.ConvertAll(rows, row => row is null ? null : MeansOf(row, groups));
            (model, scale) = (Model.Averaged(groups), Scale with { Apply = _ => { } });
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
            : new(Residuals.Of(rows, space, scale, options.Ties), options with { Design = design }, model)
            {
                Notes = Notes,
            };
    }

    private float[] MeansOf(float[] row, int[][] groups)
    {
        double[] values = Array.ConvertAll(row, value => (double)value);
        Scale.Apply(values);
        return Means(values, groups);
    }

    public static float[] Means(double[] values, int[][] groups) =>
        Array.ConvertAll(groups, group =>
            (float)group.Select(sample => values[sample]).Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average()
        );
}
