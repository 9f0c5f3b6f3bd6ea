namespace Dart2;

/// <summary>A matrix as its own test saw it: a column for each of the subjects' cells.</summary>
internal static class SubjectMatrix
{
    // Each pass leaves a missing cell's leverage of its residual: about a half, in a pair.
    private const int FillingPasses = 20;

    public static float[]?[] Of(float[]?[] rows, SubjectSummary whole)
    {
        Dictionary<(int, string), int> places = whole.Keys.Index().ToDictionary(key => key.Item, key => key.Index);
        var space = SampleSpace.Of(whole.Count, whole.Model.Columns, whole.Model.Blocks);
        float[] Cells(float[] row)
        {
            SubjectSummary own = whole.For(row);
            double[] values = Arrays.Filled(whole.Count, double.NaN);
            foreach (((int, string) key, double value) in own.Keys.Zip(own.CellsOf(SubjectTest.Values(row))))
            {
                if (places.TryGetValue(key, out int place))
                    values[place] = value;
            }
            Fill(values, space);
            return Array.ConvertAll(values, value => (float)value);
        }

        float[]?[] cells = new float[rows.Length][];
        Parallelism.ForRanges(rows.Length, (start, end) =>
        {
            for (int i = start; i < end; i++)
                cells[i] = rows[i] is { } row ? Cells(row) : null;
        });
        return cells;
    }

    /// <summary>Gives missing cells their fitted values. The row's mean would add a subject's level as noise.</summary>
    private static void Fill(double[] values, SampleSpace space)
    {
        int[] missing = Indices.Where(values.Length, j => double.IsNaN(values[j]));
        if (missing.Length == 0 || values.Length - missing.Length < 2)
            return;
        double mean = values.Where(double.IsFinite).Average();
        foreach (int j in missing)
            values[j] = mean;
        for (int pass = 0; pass < FillingPasses; pass++)
        {
            double[] residuals = [.. values];
            space.Remove(residuals);
            foreach (int j in missing)
                values[j] -= residuals[j];
        }
    }
}
