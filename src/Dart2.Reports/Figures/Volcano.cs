namespace Dart2.Reports;

/// <summary>Evidence against effect, with the gained and the lost marked.</summary>
internal static class Volcano
{
    private const byte Shared = 1;
    private const byte Gained = 2;
    private const byte Lost = 3;
    private const int MostSampled = 20_000;

    private static readonly (string, double)[] Styles =
    [
        (Palette.Faint, 3),
        (Palette.Shared, 3.5),
        (Palette.Gained, 3.5),
        (Palette.Ink, 3.5),
    ];

    /// <summary>Draws at any width. Null if no test has an effect.</summary>
    public static Func<int, Svg>? Of(Run run, Covariate effect)
    {
        IReadOnlyList<double> effects = effect.Values!;
        int[] tests = Indices.Where(effects.Count, i => run.Statistics.IsTested(i) && double.IsFinite(effects[i]));
        if (tests.Length == 0)
            return null;
        byte[] styles = new byte[effects.Count];
        foreach (int i in run.Main.Result.Discoveries)
            styles[i] = run.Baseline.Finds(i) ? Shared : Gained;
        foreach (int i in run.Baseline.Lost)
            styles[i] = Lost;

        // The gains lie near the threshold, and a few extreme tests would squeeze them out of sight.
        double top = Math.Ceiling(-3 * Math.Log10(run.BhThreshold) + 1);
        int stride = 1 + tests.Length / MostSampled;
        double[] sizes = [.. tests.Where((_, k) => k % stride == 0).Select(i => Math.Abs(effects[i])).Order()];
        double edge = Math.Min(sizes[^1], 2 * sizes[(int)(0.99 * sizes.Length)]) is > 0 and var size ? size : 1;

        double Height(int i) => Math.Min(top, -run.Statistics.LogP(i) / Math.Log(10));
        (int, double, double) Dot(int i) => (styles[i], Math.Clamp(effects[i], -edge, edge), Height(i));
        return width =>
        {
            var x = Chart.Axis(Svg.Shortened(effect.Name, 40), -1.04 * edge, 1.04 * edge);
            var chart = new Chart(Math.Min(width, 680), 380, x, Chart.Axis("−log₁₀ p", 0, 1.03 * top));
            chart.Dots(Styles, tests.Length, k => Dot(tests[k]));
            return Svg.Column(Svg.Legend(chart.Width, Key(run)), chart.Draw($"volcano{width}"));
        };
    }

    private static IEnumerable<(string, string)> Key(Run run)
    {
        (int gained, int lost) = (run.Gained.Count, run.Baseline.Lost.Count);
        int shared = run.Main.Result.RejectedCount - gained;
        string label =
            gained + lost == 0 ? Wording.Discoveries(shared) : $"{shared:N0} found by {run.Baseline.Name} too";
        yield return (Palette.Shared, label);
        if (gained > 0)
            yield return (Palette.Gained, $"{gained:N0} gained");
        if (lost > 0)
            yield return (Palette.Ink, $"{lost:N0} lost");
        yield return (Palette.Faint, "other");
    }
}
