using System.Numerics;

namespace Dart2.Reports;

/// <summary>The lateral and medial views of each hemisphere, with the discoveries on a signed scale.</summary>
internal sealed class SurfaceViews(Run run)
{
    private const string Untested = "#70757d";

    private readonly ScoreScale scale = new(run);

    public Svg Draw(int width) =>
        Svg.Column([
            scale.Legend(width),
            .. run.Analysis.Problem.Surfaces.Select(surface =>
                Svg.Row([View(surface, isLateral: true, width / 2), View(surface, isLateral: false, width / 2)])
            ),
        ]);

    private Svg View(Surface surface, bool isLateral, int width)
    {
        // Seen from the left, the front of the brain is on the left. The third axis points at the viewer.
        float side = surface.IsLeft == isLateral ? -1 : 1;
        Vector3[] turned = [.. surface.Points.Select(point => new Vector3(side * point.Y, -point.Z, side * point.X))];
        Vector3 corner = turned.Aggregate(Vector3.Min);
        Vector3 extent = turned.Aggregate(Vector3.Max) - corner;
        float pixelsPerMm = (width - 16) / Math.Max(Math.Max(extent.X, extent.Y), 1e-9f);
        int height = (int)(extent.Y * pixelsPerMm) + 2;
        Vector3[] points = Array.ConvertAll(turned, point => (point - corner) * pixelsPerMm + new Vector3(8, 0, 0));

        (int Vertex, float Light, float Depth)[] pixels = Arrays.Filled(width * height, (-1, 0f, float.MinValue));
        foreach (int[] corners in surface.Triangles.Chunk(3))
            Paint(corners, points, pixels, width);
        byte[] Colour(int x, int y)
        {
            (int vertex, float light, _) = pixels[y * width + x];
            if (vertex < 0)
                return [255, 255, 255];
            string colour =
                surface.Hypotheses[vertex] is >= 0 and var i && run.Statistics.IsTested(i)
                    ? ScoreScale.Colour(scale.ShadeOf(i))
                    : Untested;
            return Array.ConvertAll(Convert.FromHexString(colour[1..]), part => (byte)(part * light));
        }
        string image =
            $"<image y=\"22\" width=\"{width}\" height=\"{height}\" href=\"{Png.Of(width, height, Colour)}\"/>";
        return new Svg(width, height + 30, Svg.Text(width / 2.0, 16, Title(surface, isLateral), size: 12) + image);
    }

    private static string Title(Surface surface, bool isLateral) =>
        surface.Structure is "CORTEX_LEFT" or "CORTEX_RIGHT"
            ? $"{(surface.IsLeft ? "Left" : "Right")}, {(isLateral ? "lateral" : "medial")}"
            : $"{surface.Structure}, from the {(surface.IsLeft == isLateral ? "left" : "right")}";

    /// <summary>Gives each pixel of a triangle its nearest corner, unless something is in front.</summary>
    private static void Paint(
        int[] corners,
        Vector3[] points,
        (int Vertex, float Light, float Depth)[] pixels,
        int width
    )
    {
        (Vector3 a, Vector3 b, Vector3 c) = (points[corners[0]], points[corners[1]], points[corners[2]]);
        Vector3 normal = Vector3.Cross(b - a, c - a);
        float light = MathF.Round(16 * (0.45f + 0.55f * Math.Abs(normal.Z) / normal.Length())) / 16;
        (Vector3 low, Vector3 high) = (Vector3.Min(a, Vector3.Min(b, c)), Vector3.Max(a, Vector3.Max(b, c)));
        for (int y = (int)MathF.Ceiling(low.Y); y <= high.Y; y++)
        {
            for (int x = (int)MathF.Ceiling(low.X); x <= high.X; x++)
            {
                var pixel = new Vector3(x, y, 0);
                Vector3 shares =
                    new Vector3(
                        Vector3.Cross(b - pixel, c - pixel).Z,
                        Vector3.Cross(c - pixel, a - pixel).Z,
                        Vector3.Cross(a - pixel, b - pixel).Z
                    ) / normal.Z;
                float depth = Vector3.Dot(shares, new Vector3(a.Z, b.Z, c.Z));
                if (Vector3.GreaterThanAll(shares, new Vector3(-1e-3f)) && depth > pixels[y * width + x].Depth)
                    pixels[y * width + x] = (corners[Enumerable.Range(0, 3).MaxBy(k => shares[k])], light, depth);
            }
        }
    }
}
