namespace Dart2;

/// <summary>
/// Finds the results that together rebuild the tested one, as A - C and B - C rebuild A - B. Each has the tests' noise
/// taken out only roughly, and their difference would be nothing but what is left of it.
/// </summary>
internal static class Spanning
{
    // Any number of arms with one control leave half of the variance. All pairs leave none, or a fifth if each pair of
    // three samples has an error of its own.
    private const double LeastLeft = 0.25;

    // A column that keeps less of its squared length than this adds nothing to those before it.
    private const double Negligible = 1e-6;

    // Enough for a variance to within a few percent.
    private const int MostTests = 2000;

    /// <summary>
    /// Takes the columns in their order, and drops each with an estimated overlap that would complete such a set.
    /// </summary>
    public static BorrowedColumn[] LeftOut(StudyScores own, Source[] sources, BorrowedColumn[] columns)
    {
        int[] shared = Indices.Where(columns.Length, k =>
            columns[k] is { Effects: not null, Use.Overlap: not Overlap.None }
        );
        bool IsEstimated(int k) => columns[k].Use.Overlap == Overlap.Estimated;
        if (shared.Length < 2 || !shared.Any(IsEstimated))
            return columns;
        int[] tests = Quietest(own, Array.ConvertAll(shared, k => sources[k]));
        float[] left = Indices.Gather(own.Z, tests);
        double least = LeastLeft * Math.Min(1, Math.Pow(Shrinkage.Spread(own.Z), 2));

        BorrowedColumn[] kept = [.. columns];
        List<float[]> axes = [];
        foreach (int k in shared.OrderBy(IsEstimated))
        {
            float[] scores = Array.ConvertAll(tests, i =>
                sources[k].ScoreOf(i) is var score && float.IsNaN(score) ? 0 : score
            );
            float[] rest = Without(scores, axes);
            float length = MathF.Sqrt(Products.Dot(rest, rest));
            if (length * length <= Negligible * Products.Dot(scores, scores))
                continue;
            float[] axis = Array.ConvertAll(rest, value => value / length);
            float[] then = Without(left, [axis]);
            if (IsEstimated(k) && axes.Count > 0 && Products.Dot(then, then) < least * (tests.Length - axes.Count - 1))
            {
                kept[k] = columns[k]
                    .Dropped(
                        "together with the other results it nearly rebuilds these tests, as happens with all the "
                            + "pairs of some groups, or with a control that is far noisier than the arms. "
                            + $"With {Setting.Data} and {Setting.Design} it can be used."
                    );
                continue;
            }
            axes.Add(axis);
            left = then;
        }
        return kept;
    }

    /// <summary>
    /// The half of the tests with the smallest scores elsewhere. Large effects bend the scores, and a choice by the
    /// predictors alone leaves the residual variance as it is.
    /// </summary>
    private static int[] Quietest(StudyScores own, Source[] sources)
    {
        float[] loudness = new float[own.Z.Length];
        foreach (Source source in sources)
        {
            foreach ((int i, float score) in source.Scores().Index())
                loudness[i] += float.IsNaN(score) ? StudyScores.Largest * StudyScores.Largest : score * score;
        }
        int[] tests = Indices.Where(loudness.Length, i => !float.IsNaN(own.Z[i]));
        KeySort.SortBy(tests, i => KeySort.Key(loudness[i]));
        int half = tests.Length / 2;
        int count = Math.Min(half, MostTests);
        return Arrays.Of(count, k => tests[(long)k * half / count]);
    }

    private static float[] Without(float[] values, List<float[]> axes)
    {
        float[] rest = [.. values];
        foreach (float[] axis in axes)
            Products.Add(rest, -Products.Dot(rest, axis), axis);
        return rest;
    }
}
