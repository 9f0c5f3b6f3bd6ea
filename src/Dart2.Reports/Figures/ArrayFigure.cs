using System.Text;
using Dart2.IO;
using MathNet.Numerics.Statistics;

namespace Dart2.Reports;

/// <summary>
/// The statistic over two axes of an array, or over a connectome's nodes, with the discoveries outlined.
/// </summary>
internal sealed class ArrayFigure(Run run, ArrayLayout layout)
{
    // Beyond this, several steps share a cell, which shows the strongest of them.
    private const int MostCells = 500;
    private const int Left = 76;
    private const int Top = 26;

    private readonly int[] tested = Indices.Where(run.Statistics.Count, i =>
        run.Statistics.IsTested(i) && layout.Axes.All(axis => axis.Steps[i] >= 0)
    );

    private int Peak =>
        run.Analysis.Regions is [var largest, ..] && Array.BinarySearch(tested, largest.Peak) >= 0
            ? largest.Peak
            : tested.MaxBy(run.Statistics.Evidence);

    // A few extreme values must not leave the rest pale.
    private double Limit { get; } = Math.Max(1e-9, Strengths(run).Quantile(0.998));

    public bool CanDraw => tested.Length > 0;

    public string Caption =>
        layout.IsOfLinks
            ? "The statistic of each link, with the discoveries outlined."
            : "The statistic, with the discoveries outlined."
                + (layout.Axes.Count > 2 ? " Each panel goes through the largest cluster's peak." : "");

    public Svg Draw(int width)
    {
        IReadOnlyList<ArrayAxis> axes = layout.Axes;
        ArrayAxis flat = new("", [""], new int[run.Statistics.Count], null);
        (ArrayAxis Across, ArrayAxis Down)[] panels =
            axes.Count == 1 ? [(axes[0], flat)]
            : axes.Count == 2 ? [(axes[1], axes[0])]
            : [(axes[1], axes[0]), (axes[1], axes[2])];
        return Svg.Column([Legend(width), .. panels.Select(panel => Panel(panel.Across, panel.Down, width))]);
    }

    private static IEnumerable<double> Strengths(Run run) =>
        Indices.Where(run.Statistics.Count, run.Statistics.IsTested).Select(i => Math.Abs(run.Input.Shown.ValueAt(i)));

    private static string Colour(double share)
    {
        (string pale, string deep) = share > 0 ? ("#f4a582", "#b2182b") : ("#92c5de", "#2166ac");
        double size = Math.Abs(share);
        return size < 0.5 ? Palette.Blend("#f7f7f7", pale, 2 * size) : Palette.Blend(pale, deep, 2 * size - 1);
    }

    /// <summary>The sides of the marked cells that face an unmarked one.</summary>
    private static string Outline(Func<int, int, bool> isMarked, int columns, int rows)
    {
        var path = new StringBuilder();
        void Add(int lines, int length, Func<int, int, bool> differs, Func<int, int, int, string> stroke)
        {
            for (int line = 0; line <= lines; line++)
            {
                for (int start = 0, end; start < length; start = end + 1)
                {
                    for (end = start; end < length && differs(line, end); )
                        end++;
                    path.Append(end > start ? stroke(line, start, end - start) : "");
                }
            }
        }

        Add(rows, columns, (y, x) => isMarked(x, y) != isMarked(x, y - 1), (y, x, length) => $"M{x} {y}h{length}");
        Add(columns, rows, (x, y) => isMarked(x, y) != isMarked(x - 1, y), (x, y, length) => $"M{x} {y}v{length}");
        return path.ToString();
    }

    private Svg Legend(int width)
    {
        static string Swatch(int k) =>
            $"<rect x=\"{Left + 10 * k}\" y=\"4\" width=\"10.5\" height=\"12\" fill=\"{Colour(k / 10.0 - 1)}\"/>";
        string Tick(int k) => Svg.Text(Left + 105 * (k + 1), 30, $"{k * Limit:0.0;−0.0;0}", size: 12);
        string boxes = string.Concat(Enumerable.Range(0, 21).Select(Swatch));
        string ticks = Tick(-1) + Tick(0) + Tick(1);
        return new(width, 36, boxes + ticks + Svg.Text(Left - 10, 15, run.Input.Shown.Name, "end"));
    }

    private Svg Panel(ArrayAxis across, ArrayAxis down, int width)
    {
        int peak = Peak;
        ArrayAxis[] fixedAxes = [.. layout.Axes.Where(axis => axis != across && axis != down)];
        (int columns, int rows) = (Math.Min(across.Labels.Length, MostCells), Math.Min(down.Labels.Length, MostCells));

        // Numbers rise upwards, and names run downwards.
        int X(int step) => (int)((long)step * columns / across.Labels.Length);
        int Y(int step) =>
            (int)((long)step * rows / down.Labels.Length) is var y && down.Values is null ? y : rows - 1 - y;
        int[] cells = Arrays.Filled(columns * rows, -1);
        void Put(int i, int x, int y) =>
            cells[y * columns + x] =
                cells[y * columns + x] is >= 0 and var other && Rank(other).CompareTo(Rank(i)) > 0 ? other : i;
        foreach (int i in tested.Where(i => Array.TrueForAll(fixedAxes, axis => axis.Steps[i] == axis.Steps[peak])))
        {
            Put(i, X(across.Steps[i]), Y(down.Steps[i]));
            if (layout.IsOfLinks)
                Put(i, X(down.Steps[i]), Y(across.Steps[i]));
        }

        int wide = layout.IsOfLinks ? Math.Min(width - Left - 16, 640) : width - Left - 16;
        int high = layout.IsOfLinks ? wide : Math.Clamp(10 * rows, 40, down.Values is null ? 660 : 300);
        string ColourOf(int i) => i < 0 ? Palette.Faint : Colour(Math.Clamp(run.Input.Shown.ValueAt(i) / Limit, -1, 1));
        string image = Png.Of(columns, rows, (x, y) => Convert.FromHexString(ColourOf(cells[y * columns + x])[1..]));
        int TestAt(int x, int y) => x >= 0 && y >= 0 && x < columns && y < rows ? cells[y * columns + x] : -1;
        bool IsFound(int x, int y) => TestAt(x, y) is >= 0 and var i && run.Main.Result.IsRejected(i);
        string picture =
            $"<image width=\"{wide}\" height=\"{high}\" preserveAspectRatio=\"none\" "
            + $"style=\"image-rendering:pixelated\" href=\"{image}\"/>"
            + $"<path transform=\"scale({(double)wide / columns:0.#####} {(double)high / rows:0.#####})\" "
            + $"fill=\"none\" stroke=\"#000\" stroke-width=\"{(rows > 200 ? 0.4 : 1)}\" "
            + $"vector-effect=\"non-scaling-stroke\" d=\"{Outline(IsFound, columns, rows)}\"/>";
        string RowLabel(int step)
        {
            double y = (Y(step) + 0.5) * high / rows + 3.5;
            return Svg.Text(-5, y, Svg.Shortened(down.Labels[step], 11), "end", size: down.Values is null ? 9 : 12);
        }
        string ColumnLabel(int step)
        {
            double x = (X(step) + 0.5) * wide / columns;
            return $"<path stroke=\"{Palette.Muted}\" d=\"M{x:0.#} {high}v4\"/>"
                + Svg.Text(x, high + 16, Svg.Shortened(across.Labels[step], 10), size: 12);
        }
        string labels =
            string.Concat(Ticks(down, high / (down.Values is null ? 10 : 36)).Select(RowLabel))
            + string.Concat(Ticks(across, wide / 70).Select(ColumnLabel))
            + Svg.Text(wide / 2.0, high + 34, layout.IsOfLinks ? "node" : across.Name);
        string title = layout.IsOfLinks
            ? ""
            : down.Name + string.Concat(fixedAxes.Select(axis => $", at {axis.Name} {axis.Labels[axis.Steps[peak]]}"));
        string panel = $"<g transform=\"translate({Left} {Top})\">{picture}{labels}</g>";
        return new(width, Top + high + 42, Svg.Text(4, Top - 8, title, "start") + panel);
    }

    private (bool, double) Rank(int i) => (run.Main.Result.IsRejected(i), run.Statistics.Evidence(i));

    /// <summary>Evenly spaced steps, as many as there is room for.</summary>
    private static IEnumerable<int> Ticks(ArrayAxis axis, int room)
    {
        int least = (axis.Labels.Length - 1) / Math.Max(1, room) + 1;
        int every = axis.Values is null
            ? least
            : Enumerable
                .Range(0, 9)
                .SelectMany(power => (int[])[1, 2, 5], (power, digit) => digit * (int)Math.Pow(10, power))
                .First(step => step >= least);
        int zero = axis.Values is null ? 0 : Math.Max(0, Array.IndexOf(axis.Values, 0.0));
        return Enumerable.Range(0, axis.Labels.Length).Where(step => (step - zero) % every == 0);
    }
}
