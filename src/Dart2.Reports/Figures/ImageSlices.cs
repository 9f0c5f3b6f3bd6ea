using System.Text;

namespace Dart2.Reports;

/// <summary>Evenly spaced slices through an image, across the voxel axis that points most nearly upwards.</summary>
internal static class ImageSlices
{
    private const int MostSlices = 12;
    private const int MostCells = 80;

    // Later classes hide earlier ones where voxels share a cell.
    private static readonly string[] Colours = [Palette.Faint, Palette.Blue, Palette.Orange];

    public static Svg Draw(VoxelGrid image, TestResult result, int width)
    {
        double Entry(int world, int axis) => image.Affine[4 * world + axis];
        double Step(int axis) =>
            Math.Max(1e-9, Math.Sqrt(Enumerable.Range(0, 3).Sum(world => Entry(world, axis) * Entry(world, axis))));
        int[] axes = [0, 1, 2];
        int up = axes.Any(axis => image.Shape[axis] == 1)
            ? axes.Last(axis => image.Shape[axis] == 1)
            : axes.MaxBy(axis => Math.Abs(Entry(2, axis)) / Step(axis));
        int across = axes.Where(axis => axis != up).MaxBy(axis => Math.Abs(Entry(0, axis)) / Step(axis));
        int forward = 3 - up - across;
        int[] strides = [1, image.Shape[0], image.Shape[0] * image.Shape[1]];
        int Index(int hypothesis, int axis) => image.Voxels[hypothesis] / strides[axis] % image.Shape[axis];
        int Turned(int hypothesis, int axis, bool flip) =>
            flip ? image.Shape[axis] - 1 - Index(hypothesis, axis) : Index(hypothesis, axis);

        int shrink = (Math.Max(image.Shape[across], image.Shape[forward]) - 1) / MostCells + 1;
        int columns = (image.Shape[across] - 1) / shrink + 1;
        int rows = (image.Shape[forward] - 1) / shrink + 1;
        int[] levels =
        [
            .. (result.RejectedCount > 0 ? result.Discoveries : Enumerable.Range(0, image.Voxels.Length))
                .Select(i => Index(i, up))
                .Distinct()
                .Order(),
        ];
        int count = Math.Min(MostSlices, levels.Length);
        Dictionary<int, byte[]> slices = Enumerable
            .Range(0, count)
            .ToDictionary(k => levels[(2 * k + 1) * levels.Length / (2 * count)], _ => new byte[columns * rows]);
        for (int i = 0; i < image.Voxels.Length; i++)
        {
            if (!slices.TryGetValue(Index(i, up), out byte[]? cells))
                continue;
            ref byte cell = ref cells[
                Turned(i, forward, Entry(1, forward) > 0) / shrink * columns
                    + Turned(i, across, Entry(0, across) < 0) / shrink
            ];
            cell = Math.Max(
                cell,
                (byte)(
                    !result.IsRejected(i) ? 1
                    : result.Statistics.Score(i) < 0 != (result.Statistics.Tail == Tail.Lower) ? 2
                    : 3
                )
            );
        }

        double Height(int level) =>
            Entry(2, 3)
            + Entry(2, up) * level
            + (Entry(2, across) * (image.Shape[across] - 1) + Entry(2, forward) * (image.Shape[forward] - 1)) / 2;
        int perRow = width < 500 ? 3 : 6;
        int tile = width / perRow;
        double scale = (tile - 6) / Math.Max(columns * Step(across), rows * Step(forward) / 1.25);
        IEnumerable<Svg> tiles = slices
            .OrderBy(slice => Height(slice.Key))
            .Select(slice => new Svg(
                tile,
                (int)(rows * Step(forward) * scale) + 24,
                Svg.Text(tile / 2.0, 14, $"z = {Height(slice.Key):0.#} mm", size: 12)
                    + $"<g transform=\"translate(3 18) scale({Step(across) * scale:0.###} "
                    + $"{Step(forward) * scale:0.###})\" "
                    + $"shape-rendering=\"crispEdges\">{Paths(slice.Value, columns)}</g>"
            ));
        (string, string)[] key =
            result.Statistics.Tail == Tail.Both
                ? [(Palette.Orange, "positive discovery"), (Palette.Blue, "negative discovery")]
                : [(result.Statistics.Tail == Tail.Lower ? Palette.Blue : Palette.Orange, "discovery")];
        return Svg.Column([
            Svg.Legend(width, [.. key, (Palette.Faint, "other tested voxel")]),
            .. tiles.Chunk(perRow).Select(Svg.Row),
        ]);
    }

    /// <summary>One path for each class, made of horizontal runs of cells.</summary>
    private static string Paths(byte[] cells, int columns)
    {
        StringBuilder[] paths = [.. Colours.Select(_ => new StringBuilder())];
        for (int start = 0, end; start < cells.Length; start = end)
        {
            for (end = start + 1; end % columns != 0 && cells[end] == cells[start]; )
                end++;
            if (cells[start] > 0)
                paths[cells[start] - 1]
                    .Append('M')
                    .Append(start % columns)
                    .Append(' ')
                    .Append(start / columns)
                    .Append('h')
                    .Append(end - start);
        }

        return string.Concat(
            paths.Select(
                (path, k) =>
                    $"<path transform=\"translate(0 .5)\" stroke=\"{Colours[k]}\" stroke-width=\"1.03\" d=\"{path}\"/>"
            )
        );
    }
}
