namespace Dart2.Reports;

/// <summary>
/// Tests as dots in the colours of the key. What they need is looked up once, for charts of any width.
/// </summary>
internal sealed class TestDots(Run run, int[] tests)
{
    private const byte Other = 0;
    private const byte Shaded = 1;
    private const byte Shared = 2;
    private const byte Gained = 3;

    private static readonly (string, double)[] Styles =
    [
        (Palette.Faint, 3.5),
        (Palette.Band, 3.5),
        (Palette.Shared, 4.5),
        (Palette.Gained, 4.5),
    ];

    private readonly byte[] styles = Indices.Gather(StylesOf(run), tests);

    /// <summary>Each dot's <see cref="EvidenceFigures.Evidence"/>.</summary>
    public float[] Evidence => field ??= Indices.Gather(EvidenceOf(run.Statistics), tests);

    /// <summary>The k-th dot stands for the k-th test.</summary>
    public void AddTo(Chart chart, Func<int, double> x, Func<int, double> y, Func<int, bool>? isShaded = null) =>
        chart.Dots(Styles, styles.Length, k =>
            (isShaded is not null && styles[k] == Other && isShaded(k) ? Shaded : styles[k], x(k), y(k))
        );

    private static float[] EvidenceOf(TestStatistics statistics) =>
        Arrays.Of(statistics.Count, i => (float)EvidenceFigures.Evidence(statistics, i));

    private static byte[] StylesOf(Run run)
    {
        byte[] styles = new byte[run.Statistics.Count];
        foreach (int i in run.Main.Result.Discoveries)
            styles[i] = run.Baseline.Finds(i) ? Shared : Gained;
        return styles;
    }
}
