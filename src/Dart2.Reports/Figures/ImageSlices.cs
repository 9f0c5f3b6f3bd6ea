using System.Text;

namespace Dart2.Reports;

/// <summary>Three slices through each of the strongest peaks, with the discoveries on a signed scale.</summary>
internal sealed class ImageSlices(Run run, VoxelGrid image)
{
    private const int MostPeaks = 3;
    private const int MostCells = 110;
    private const int Shades = 6;
    private const int Tested = Shades;

    private readonly double strongest = run
        .Main.Result.Discoveries.Select(i => Math.Abs(run.Statistics.Score(i)))
        .DefaultIfEmpty(1)
        .Max();
    private readonly double weakest = run
        .Main.Result.Discoveries.Select(i => Math.Abs(run.Statistics.Score(i)))
        .DefaultIfEmpty(0)
        .Min();

    public Svg Draw(int width)
    {
        // With no discovery, the strongest voxel stands in for a peak.
        int[] peaks =
        [
            .. run
                .Analysis.Regions.Take(MostPeaks)
                .Select(region => region.Peak)
                .DefaultIfEmpty(
                    Indices.Where(image.Voxels.Length, run.Statistics.IsTested).MaxBy(run.Statistics.Evidence)
                ),
        ];
        int[] axes = VoxelAxes();
        int[] worlds =
        [
            .. Enumerable
                .Range(0, 3)
                .Where(world => Others(world).All(other => image.Shape[axes[other]] > 1))
                .DefaultIfEmpty(2),
        ];
        double extent = Enumerable.Range(0, 3).Max(axis => image.Shape[axis] * Step(axis));
        int tile = Math.Min(width / worlds.Length, 290);
        return Svg.Column([
            Scale(width),
            .. peaks.Select(peak =>
                Svg.Row(worlds.Select(world => Slice(peak, world, axes, tile, (tile - 8) / extent)))
            ),
        ]);
    }

    private static int[] Others(int world) => [.. Enumerable.Range(0, 3).Where(other => other != world)];

    private static string Colour(int shade) =>
        shade == Tested ? "#e4e6ea"
        : shade > Tested ? Palette.Blend("#ee8fc4", "#6e0140", (shade - Tested - 1.0) / (Shades - 1))
        : Palette.Blend("#8fcf63", "#14470f", (Tested - 1.0 - shade) / (Shades - 1));

    private double Step(int axis) =>
        Math.Max(1e-9, Math.Sqrt(Enumerable.Range(0, 3).Sum(world => Math.Pow(image.Affine[4 * world + axis], 2))));

    /// <summary>The voxel axis that lies nearest each of x, y and z.</summary>
    private int[] VoxelAxes()
    {
        var axes = new List<int>();
        for (int world = 0; world < 3; world++)
            axes.Add(
                Enumerable.Range(0, 3).Except(axes).MaxBy(axis => Math.Abs(image.Affine[4 * world + axis]) / Step(axis))
            );
        return [.. axes];
    }

    private int ShadeOf(int i)
    {
        double score = run.Statistics.Score(i) * (run.Statistics.Tail == Tail.Lower ? -1 : 1);
        int strength =
            1 + (int)Math.Min(Shades - 1, Shades * (Math.Abs(score) - weakest) / Math.Max(strongest - weakest, 1e-9));
        return run.Main.Result.IsRejected(i) ? Tested + (score < 0 ? -strength : strength) : Tested;
    }

    private Svg Slice(int peak, int world, int[] axes, int tile, double pixelsPerMm)
    {
        int across = Others(world)[0];
        int up = Others(world)[1];
        int shrink = (image.Shape.Max() - 1) / MostCells + 1;
        int Cell(int i, int direction, bool rises) =>
            (
                image.Affine[4 * direction + axes[direction]] > 0 == rises
                    ? image.Index(i, axes[direction])
                    : image.Shape[axes[direction]] - 1 - image.Index(i, axes[direction])
            ) / shrink;
        int columns = (image.Shape[axes[across]] - 1) / shrink + 1;
        int rows = (image.Shape[axes[up]] - 1) / shrink + 1;
        int[] cells = Arrays.Filled(columns * rows, -1);
        int level = image.Index(peak, axes[world]);
        foreach (int i in Indices.Where(image.Voxels.Length, i => image.Index(i, axes[world]) == level))
        {
            ref int cell = ref cells[Cell(i, up, false) * columns + Cell(i, across, true)];
            cell = cell is -1 or Tested && (run.Input.Underlay is null || ShadeOf(i) != Tested) ? ShadeOf(i) : cell;
        }

        // The anatomy is finer than the map, so each cell gets several pixels.
        int fine = Math.Clamp(tile / Math.Max(columns, rows), 1, 4);
        double IndexAt(int pixel, int direction, bool rises) =>
            ((pixel + 0.5) * shrink / fine - 0.5) is var along
            && image.Affine[4 * direction + axes[direction]] > 0 == rises
                ? along
                : image.Shape[axes[direction]] - 1 - along;
        byte Grey(int x, int y)
        {
            double[] place = new double[3];
            (place[axes[world]], place[axes[across]], place[axes[up]]) = (
                level,
                IndexAt(x, across, true),
                IndexAt(y, up, false)
            );
            return run.Input.Underlay!(place);
        }
        string anatomy = run.Input.Underlay is null
            ? ""
            : $"<image width=\"{columns}\" height=\"{rows}\" href=\"{GreyPng.Of(columns * fine, rows * fine, Grey)}\"/>";
        string ink = run.Input.Underlay is null ? Palette.Ink : "#ffffff";

        double wide = Step(axes[across]) * shrink * pixelsPerMm;
        double high = Step(axes[up]) * shrink * pixelsPerMm;
        string cross =
            $"M{(Cell(peak, across, true) + 0.5) * wide:0.#} 0v{rows * high:0.#}M0 "
            + $"{(Cell(peak, up, false) + 0.5) * high:0.#}h{columns * wide:0.#}";
        string sides =
            across == 0
                ? Svg.Text(2, 12, "L", "start", ink, 11) + Svg.Text(columns * wide - 2, 12, "R", "end", ink, 11)
                : "";
        string picture =
            $"<g transform=\"scale({wide:0.###} {high:0.###})\" "
            + $"shape-rendering=\"crispEdges\">{anatomy}{Paths(cells, columns)}</g>"
            + $"<path stroke=\"{ink}\" stroke-width=\".5\" d=\"{cross}\"/>"
            + sides;
        return new Svg(
            tile,
            (int)(rows * high) + 36,
            Svg.Text(tile / 2.0, 16, $"{"xyz"[world]} = {image.Millimetres(peak, world):0} mm", size: 12)
                + $"<g transform=\"translate({(tile - columns * wide) / 2:0.#} 22)\">{picture}</g>"
        );
    }

    private Svg Scale(int width)
    {
        const int Box = 20;
        const int Left = 50;
        if (run.Main.Result.RejectedCount == 0)
            return Svg.Legend(width, [(Colour(Tested), "tested voxel")]);
        string boxes = string.Concat(
            Enumerable
                .Range(0, 2 * Shades + 1)
                .Select(shade =>
                    $"<rect x=\"{Left + shade * Box}\" y=\"4\" width=\"{Box}\" height=\"12\" fill=\"{Colour(shade)}\"/>"
                )
        );
        string Tick(int shade, double score, string anchor) =>
            Svg.Text(
                Left + shade * Box,
                30,
                score.ToString("0.0;−0.0", System.Globalization.CultureInfo.InvariantCulture),
                anchor,
                size: 12
            );
        return new Svg(
            width,
            38,
            boxes
                + Svg.Text(Left - 10, 15, "z", "end")
                + Tick(0, -strongest, "middle")
                + Tick(Shades, -weakest, "end")
                + Tick(Shades + 1, weakest, "start")
                + Tick(2 * Shades + 1, strongest, "middle")
        );
    }

    /// <summary>One path for each shade, made of horizontal runs of cells.</summary>
    private static string Paths(int[] cells, int columns)
    {
        var paths = new SortedDictionary<int, StringBuilder>();
        for (int start = 0, end; start < cells.Length; start = end)
        {
            for (end = start + 1; end % columns != 0 && cells[end] == cells[start]; )
                end++;
            paths.TryAdd(cells[start], new StringBuilder());
            paths[cells[start]]
                .Append(FormattableString.Invariant($"M{start % columns} {start / columns}h{end - start}"));
        }

        return string.Concat(
            paths
                .Where(path => path.Key >= 0)
                .Select(path =>
                    $"<path transform=\"translate(0 .5)\" stroke=\"{Colour(path.Key)}\" stroke-width=\"1.03\" "
                    + $"d=\"{path.Value}\"/>"
                )
        );
    }
}
