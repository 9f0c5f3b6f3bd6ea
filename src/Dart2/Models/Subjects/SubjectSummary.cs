namespace Dart2;

/// <summary>
/// A linear map from some samples to their subjects' cells. The model's columns go through it as the values do, so no
/// term is lost.
/// </summary>
internal sealed class SubjectSummary
{
    // Double precision leaves less than this share of a column that the map, or a subject's own model, removes.
    private const double Negligible = 1e-9;

    private readonly SubjectPart[] parts;
    private readonly SubjectCell[] cells;
    private readonly bool[] isPresent;

    private readonly List<(double[] Within, double[] Shift)> slopes = [];

    public SubjectSummary(SubjectPlan plan, bool[] isPresent)
    {
        Plan = plan;
        this.isPresent = isPresent;
        parts = plan.PartsOf(isPresent);
        cells = [.. parts.SelectMany(part => part.Cells).OrderBy(cell => cell.Samples[0])];
        WithinDf = parts.SelectMany(part => part.Fits).Sum(fit => fit.Space.DegreesOfFreedom);
        Subjects = plan.Subjects.Among(Array.ConvertAll(cells, cell => cell.Samples[0]));
        Model = plan.Model;
        if (cells.Length == 0)
            return;

        int[][] groups = Array.ConvertAll(cells, cell => cell.Samples);
        DesignColumn[] variables = Array.ConvertAll(plan.Model.Variables, variable => variable.InCells(groups));
        bool[] varies = Array.ConvertAll(plan.Model.Variables, variable => variable.VariesWithin(groups));
        int[][] mapped = Array.FindAll(plan.Model.Terms, term => term.Any(k => varies[k]));

        // A factor that lacks a level here keeps the whole design's columns, and so its reference level.
        Model ModelOf(Func<int[], IEnumerable<double[]>> columnsOf) =>
            new(
                plan.IsWithin ? [.. variables, Subjects] : variables,
                plan.IsWithin ? [.. plan.Model.Terms, [variables.Length]] : plan.Model.Terms
            )
            {
                Source = plan.Model,
                Given = plan
                    .Model.Terms.Where(term => mapped.Contains(term) || LosesLevels(term))
                    .ToDictionary(term => term, term => columnsOf(term).Select(Column).ToArray()),
            };
        bool LosesLevels(int[] term) =>
            term.Any(k =>
                variables[k].Numbers is null
                && variables[k].SamplesByLevel.Length < plan.Model.Variables[k].SamplesByLevel.Length
            );

        HashSet<double[]> loose = [.. mapped.SelectMany(plan.ColumnsOf).Where(column => Outside(column) is not null)];
        if (loose.Count > 0)
        {
            Model firm = ModelOf(term => plan.ColumnsOf(term).Where(column => !loose.Contains(column)));
            var between = SampleSpace.Of(cells.Length, firm.Columns, firm.Blocks);
            foreach (double[] column in mapped.SelectMany(plan.ColumnsOf).Where(loose.Contains))
                TakeOut(column, between);
        }
        Model = ModelOf(plan.ColumnsOf);
    }

    /// <summary>The model of the cells: the plan's terms, and for a test within subjects the subjects.</summary>
    public Model Model { get; }

    public SubjectPlan Plan { get; }

    /// <summary>Each cell's subject.</summary>
    public DesignColumn Subjects { get; }

    public int Count => cells.Length;

    public int Samples => parts.SelectMany(part => part.Fits).Sum(fit => fit.Samples.Length);

    /// <summary>The degrees of freedom that the subjects' own models and the slopes leave.</summary>
    public int WithinDf { get; private set; }

    public bool Adjusts => slopes.Count > 0;

    public IEnumerable<(int Subject, string Slot)> Keys => cells.Select(cell => cell.Key);

    /// <summary>Of the samples that have a value in any row.</summary>
    public static SubjectSummary Of(SubjectPlan plan, float[]?[] rows) =>
        new(
            plan,
            Arrays.Of(plan.Subjects.Cells.Length, j => rows.Any(row => row is not null && float.IsFinite(row[j])))
        );

    /// <summary>A row that lacks some of these samples has a summary of its own.</summary>
    public SubjectSummary For(float[] row)
    {
        bool[] has = Array.ConvertAll(row, float.IsFinite);
        return has.AsSpan().SequenceEqual(isPresent) ? this : new(Plan, has);
    }

    /// <summary>The cells of a row, in the matrix's precision.</summary>
    public double[] CellsOf(double[] row) => Array.ConvertAll(Map(row), value => (double)(float)value);

    /// <summary>The length against which the cells' rounding is judged.</summary>
    public double SizeOf(double[] row) => Math.Sqrt(cells.Sum(cell => cell.SquaresOf(row)));

    /// <summary>The cells of a column of the design. What the map removes is exactly zero.</summary>
    public double[] Column(double[] column)
    {
        double[] mapped = Map(column);
        return Math.Sqrt(Products.Dot(mapped, mapped)) > Negligible * SizeOf(column) ? mapped : new double[Count];
    }

    /// <summary>Each slope's unit direction within subjects, and what a step along it adds to the cells.</summary>
    public IReadOnlyList<(double[] Within, double[] Shift)> Slopes => slopes;

    /// <summary>Each cell's variance, as a multiple of one sample's.</summary>
    public double[] Variances => Array.ConvertAll(cells, cell => cell.Variance);

    private double[] Map(double[] values)
    {
        double[] mapped = Array.ConvertAll(cells, cell => cell.Of(values));
        foreach ((double[] within, double[] shift) in slopes)
            Subtract(mapped, Products.Dot(within, values), shift);
        return mapped;
    }

    /// <summary>
    /// Takes out a column's slope within subjects, unless the cells tell it better, as they do for age. It is then
    /// left to their model.
    /// </summary>
    private void TakeOut(double[] column, SampleSpace between)
    {
        if (WithinDf < 2 || Outside(column) is not { } within)
            return;
        double length = Math.Sqrt(Products.Dot(within, within));
        double[] shift = Map(column);
        if (length < between.Remove([.. shift]))
            return;

        // Centred, so that the mean stays that of the samples.
        double middle = shift.Average();
        slopes.Add(
            (
                Array.ConvertAll(within, value => value / length),
                Array.ConvertAll(shift, value => (value - middle) / length)
            )
        );
        WithinDf--;
    }

    private double[]? Outside(double[] column)
    {
        double[] left = Left(Left(column));
        return Products.Dot(left, left) > Negligible * Negligible * Products.Dot(column, column) ? left : null;
    }

    /// <summary>What the subjects' own models and the slopes leave. It is 0 for a sample that is not used.</summary>
    public double[] Left(double[] values)
    {
        double[] left = new double[values.Length];
        foreach ((int[] samples, SampleSpace space) in parts.SelectMany(part => part.Fits))
        {
            double[] own = Indices.Gather(values, samples);
            space.Remove(own);
            for (int k = 0; k < samples.Length; k++)
                left[samples[k]] = own[k];
        }
        foreach ((double[] within, _) in slopes)
            Subtract(left, Products.Dot(within, left), within);
        return left;
    }

    private static void Subtract(double[] values, double multiple, double[] direction)
    {
        for (int j = 0; j < values.Length; j++)
            values[j] -= multiple * direction[j];
    }
}
