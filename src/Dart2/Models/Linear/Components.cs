namespace Dart2;

/// <summary>The leading principal components of some rows, as unit vectors over the samples.</summary>
internal static class Components
{
    // Enough to find a factor that stands out.
    private const int Steps = 8;

    /// <summary>
    /// By the power method, one after another. Those of like variance come out mixed, which does no harm.
    /// </summary>
    public static float[][] Of(float[][] rows, int count)
    {
        List<float[]> found = [];
        for (int k = 0; k < Math.Min(count, rows.Length); k++)
        {
            float[] vector = rows[k];
            for (int step = 0; step < Steps; step++)
            {
                float[] next = new float[vector.Length];
                foreach (float[] row in rows)
                    Products.Add(next, Products.Dot(row, vector), row);
                foreach (float[] earlier in found)
                    Products.Add(next, -Products.Dot(next, earlier), earlier);
                vector = Unit(next);
            }

            found.Add(vector);
        }

        return [.. found];
    }

    public static float[] Unit(float[] vector) =>
        MathF.Sqrt(Products.Dot(vector, vector)) + 1e-30f is var length
            ? Array.ConvertAll(vector, value => value / length)
            : [];
}
