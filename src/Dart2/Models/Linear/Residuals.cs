namespace Dart2;

/// <summary>A matrix with the design removed from each row.</summary>
/// <param name="Rows">Each row's residuals, of length 1. Null for a row that was not given.</param>
/// <param name="Space">The design.</param>
/// <param name="Coordinates">
/// For each row, its length along each direction of the design's basis, over that of its residuals. Null if it has
/// none.
/// </param>
/// <param name="Lengths">The length that each row's residuals had. NaN for an empty row.</param>
/// <param name="Scale">The scale that the values were put on.</param>
/// <param name="ConstantRows">How many rows had no residuals, and were given random ones.</param>
internal sealed record Residuals(
    float[]?[] Rows,
    SampleSpace Space,
    float[]?[] Coordinates,
    float[] Lengths,
    ValueScale Scale,
    int ConstantRows
)
{
    // Single precision leaves about this much of a row that the design explains.
    private const double Rounding = 3e-7;

    /// <summary>Takes over the rows.</summary>
    public static Residuals Of(float[]?[] rows, SampleSpace space, ValueScale scale, TieBreaker ties)
    {
        float[] lengths = new float[rows.Length];
        float[]?[] coordinates = new float[rows.Length][];

        int Reduce(int start, int end)
        {
            int constant = 0;
            double[] values = new double[space.Samples];
            double[] along = new double[space.Basis.Count];
            for (int i = start; i < end; i++)
            {
                if (rows[i] is not { } row)
                    continue;
                bool varies = Load(row, scale, values);
                double size = Math.Sqrt(Products.Dot(values, values));
                double length = space.Remove(values, along);
                if (!varies || length <= Rounding * size)
                {
                    values = [.. space.RandomResidual(new RandomStream((long)ties.HashOf(i)))];

                    length = 1;
                    lengths[i] = row.Count(float.IsFinite) < 2 ? float.NaN : 0;
                    constant++;
                }
                else
                    (coordinates[i], lengths[i]) = (Over(along, length), (float)length);

                for (int j = 0; j < row.Length; j++)
                    row[j] = (float)(values[j] / length);
            }
            return constant;
        }
        int constantRows = Parallelism.MapRanges(rows.Length, Reduce, 1024).Sum();
        return new Residuals(rows, space, coordinates, lengths, scale, constantRows);
    }

    public Residuals Among(int[] rows) =>
        this with
        {
            Rows = Array.ConvertAll(rows, row => Rows[row]),
            Coordinates = Array.ConvertAll(rows, row => Coordinates[row]),
            Lengths = Indices.Gather(Lengths, rows),
            ConstantRows = rows.Count(row => Rows[row] is not null && !Varies(row)),
        };

    public bool Varies(int row) => Coordinates[row] is not null;

    /// <summary>Whether a row has fewer than two values, so that no statistic can have come from it.</summary>
    public bool IsEmpty(int row) => float.IsNaN(Lengths[row]);

    /// <summary>A row's effect a = t / sqrt(d) along a unit vector of the design, given in its basis.</summary>
    public double Effect(int row, double[] direction)
    {
        if (Coordinates[row] is not { } along)
            return Rows[row] is null ? 0 : double.NaN;
        double sum = 0;
        for (int k = 0; k < direction.Length; k++)
            sum += direction[k] * along[k];
        return sum;
    }

    /// <summary>Every row's effect. NaN where a row does not vary.</summary>
    public float[] EffectsAlong(double[] direction) =>
        Arrays.Of(Rows.Length, i => Varies(i) ? (float)Effect(i, direction) : float.NaN);

    private static float[] Over(double[] along, double length) =>
        Array.ConvertAll(along, value => (float)(value / length));

    /// <summary>The row's mean, on the scale that was tested.</summary>
    public double Mean(int row) => Effect(row, [1]) * Lengths[row] / Math.Sqrt(Space.Samples);

    /// <summary>Copies a row, with its mean in its missing cells. Returns whether it varies.</summary>
    private static bool Load(float[] row, ValueScale scale, double[] values)
    {
        double first = Array.Find(row, value => !float.IsNaN(value));
        bool varies = false;
        for (int j = 0; j < row.Length; j++)
        {
            values[j] = row[j];
            varies |= values[j] < first || values[j] > first;
        }
        scale.Apply(values);

        double sum = 0;
        int present = 0;
        foreach (double value in values)
        {
            sum += double.IsNaN(value) ? 0 : value;
            present += double.IsNaN(value) ? 0 : 1;
        }
        for (int j = 0; j < values.Length && present < values.Length; j++)
            values[j] = double.IsNaN(values[j]) ? sum / present : values[j];
        return varies && present > 1;
    }

    /// <summary>The number of samples.</summary>
    public static int CheckedWidth(float[]?[] rows, IReadOnlyList<double[]> design)
    {
        int samples = Array.Find(rows, row => row is not null)?.Length ?? 0;
        if (rows.Any(row => row is not null && row.Length != samples))
            throw new InputException(
                $"The rows of {Setting.Data} differ in length. Give each a value for every sample."
            );
        if (design.Any(column => column.Length != samples || !column.All(double.IsFinite)))
            throw new InputException(
                $"Each column of {Setting.Design} needs a finite value for each of the {samples} samples."
            );
        return samples;
    }

    public static InputException NothingLeft(int samples) =>
        new(
            $"The design explains all {samples} sample(s) of {Setting.Data}, and leaves nothing to test against. "
                + "Give the terms of the model that you tested, and no others."
        );
}
