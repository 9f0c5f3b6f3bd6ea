namespace Dart2.Reports;

/// <summary>
/// The shades of a brain map: cool for negative discoveries, warm for positive ones, and grey between.
/// </summary>
internal sealed class ScoreScale(Run run)
{
    private const int Shades = 6;
    public const int Tested = Shades;

    private readonly double strongest = Strengths(run).DefaultIfEmpty(1).Max();
    private readonly double weakest = Strengths(run).DefaultIfEmpty(0).Min();

    public static string Colour(int shade) =>
        shade == Tested ? "#e4e6ea"
        : shade > Tested ? Palette.Blend("#c81e0f", "#ffdf2b", (shade - Tested - 1.0) / (Shades - 1))
        : Palette.Blend("#1f3fc4", "#4fe3ff", (Tested - 1.0 - shade) / (Shades - 1));

    public int ShadeOf(int i)
    {
        double score = run.Input.Shown.ValueAt(i);
        int strength =
            1 + (int)Math.Min(Shades - 1, Shades * (Math.Abs(score) - weakest) / Math.Max(strongest - weakest, 1e-9));
        return run.Main.Result.IsRejected(i) ? Tested + (score < 0 ? -strength : strength) : Tested;
    }

    public Svg Legend(int width)
    {
        const int Box = 20;
        const int Left = 70;
        if (run.Main.Result.RejectedCount == 0)
            return Svg.Legend(width, [(Colour(Tested), "tested")]);
        static string Swatch(int shade) =>
            $"<rect x=\"{Left + shade * Box}\" y=\"4\" width=\"{Box}\" height=\"12\" fill=\"{Colour(shade)}\"/>";
        static string Tick(int shade, double score, string anchor) =>
            Svg.Text(Left + shade * Box, 30, FormattableString.Invariant($"{score:0.0;−0.0}"), anchor, size: 12);
        string body =
            string.Concat(Indices.UpTo(2 * Shades + 1).Select(Swatch))
            + Svg.Text(Left - 10, 15, run.Input.Shown.Name, "end")
            + Tick(0, -strongest, "middle")
            + Tick(Shades, -weakest, "end")
            + Tick(Shades + 1, weakest, "start")
            + Tick(2 * Shades + 1, strongest, "middle");
        return new Svg(width, 38, body);
    }

    private static IEnumerable<double> Strengths(Run run) =>
        run.Main.Result.Discoveries.Select(i => Math.Abs(run.Input.Shown.ValueAt(i)));
}
