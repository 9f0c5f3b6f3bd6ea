using System.Text;

namespace Dart2.Reports;

/// <summary>Three slices through each of the strongest peaks, with the discoveries on a signed scale.</summary>
internal sealed class ImageSlices(Run run, VoxelGrid image)
{
    private const int MostPeaks = 3;
    private const int MostCells = 110;

    private readonly ScoreScale scale = new(run);

    public Svg Draw(int width)
    {
        // With no discovery, the strongest voxel stands in for a peak.
        int strongest = Indices.Where(image.Voxels.Length, run.Statistics.IsTested).MaxBy(run.Statistics.Evidence);
        int[] peaks = [.. run.Analysis.Regions.Take(MostPeaks).Select(region => region.Peak).DefaultIfEmpty(strongest)];
        int[] axes = VoxelAxes();
        bool HasArea(int world) => Others(world).All(other => image.Shape[axes[other]] > 1);
        int[] worlds = [.. Enumerable.Range(0, 3).Where(HasArea).DefaultIfEmpty(2)];
        double extent = Enumerable.Range(0, 3).Max(axis => image.Shape[axis] * Step(axis));
        int tile = Math.Min(width / worlds.Length, 290);
        Svg Through(int peak) => Svg.Row(worlds.Select(world => Slice(peak, world, axes, tile, (tile - 8) / extent)));
        return Svg.Column([scale.Legend(width), .. peaks.Select(Through)]);
    }

    private static int[] Others(int world) => [.. Enumerable.Range(0, 3).Where(other => other != world)];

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
            if (
                cell is -1 or ScoreScale.Tested
                && (run.Input.Underlay is null || scale.ShadeOf(i) != ScoreScale.Tested)
            )
                cell = scale.ShadeOf(i);
        }

        // The anatomy is finer than the map, so each cell gets several pixels.
        int fine = Math.Clamp(tile / Math.Max(columns, rows), 1, 4);
        double IndexAt(int pixel, int direction, bool rises) =>
            ((pixel + 0.5) * shrink / fine - 0.5) is var along
            && image.Affine[4 * direction + axes[direction]] > 0 == rises
                ? along
                : image.Shape[axes[direction]] - 1 - along;
        byte[] Grey(int x, int y)
        {
            double[] place = new double[3];
            place[axes[world]] = level;
            place[axes[across]] = IndexAt(x, across, true);
            place[axes[up]] = IndexAt(y, up, false);
            return Arrays.Filled(3, run.Input.Underlay!(place));
        }
        string anatomy = run.Input.Underlay is null
            ? ""
            : $"<image width=\"{columns}\" height=\"{rows}\" href=\"{Png.Of(columns * fine, rows * fine, Grey)}\"/>";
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
        string title = Svg.Text(tile / 2.0, 16, $"{"xyz"[world]} = {image.Millimetres(peak, world):0} mm", size: 12);
        string centred = $"<g transform=\"translate({(tile - columns * wide) / 2:0.#} 22)\">{picture}</g>";
        return new Svg(tile, (int)(rows * high) + 36, title + centred);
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

        string PathOf(int shade) =>
            $"<path transform=\"translate(0 .5)\" stroke=\"{ScoreScale.Colour(shade)}\" "
            + $"stroke-width=\"1.03\" d=\"{paths[shade]}\"/>";
        return string.Concat(paths.Keys.Where(shade => shade >= 0).Select(PathOf));
    }
}
