namespace Dart2.Reports;

/// <summary>Thins a chart's dots: in each style, only the first in each 2 by 2 pixel square is drawn.</summary>
internal sealed class DotGrid(Chart chart, (string Colour, double Size)[] styles)
{
    private const int RangeLength = 1 << 18;
    private readonly int across = chart.Width / 2 + 1;
    private readonly int down = chart.Height / 2 + 1;

    /// <summary>A path for each style. The chart's axes must know their pixels.</summary>
    public string Draw(int count, Func<int, (int Style, double X, double Y)> dot)
    {
        List<Pixel>[] ranges = Parallelism.MapRanges(count, (start, end) => Thinned(start, end, dot), RangeLength);
        ILookup<int, Pixel> drawn = ranges.SelectMany(range => range).DistinctBy(Square).ToLookup(pixel => pixel.Style);
        string PathOf((string Colour, double Size) style, int k) =>
            $"<path d=\"{string.Concat(drawn[k].Select(pixel => $"M{pixel.Left} {pixel.Top}h0"))}\" "
            + $"stroke=\"{style.Colour}\" stroke-width=\"{style.Size}\" stroke-linecap=\"round\" fill=\"none\"/>";
        return string.Concat(styles.Select(PathOf));
    }

    private List<Pixel> Thinned(int start, int end, Func<int, (int Style, double X, double Y)> dot)
    {
        bool[] taken = new bool[styles.Length * down * across];
        var kept = new List<Pixel>();
        for (int k = start; k < end; k++)
        {
            (int style, double x, double y) = dot(k);
            var pixel = new Pixel(style, (int)Math.Round(chart.X.Transform(x)), (int)Math.Round(chart.Y.Transform(y)));
            if ((uint)pixel.Left > chart.Width || (uint)pixel.Top > chart.Height || taken[Square(pixel)])
                continue;
            taken[Square(pixel)] = true;
            kept.Add(pixel);
        }
        return kept;
    }

    private int Square(Pixel pixel) => (pixel.Style * down + pixel.Top / 2) * across + pixel.Left / 2;

    private readonly record struct Pixel(int Style, int Left, int Top);
}
