using System.Numerics;

namespace Dart2.IO;

/// <summary>A mesh of triangles.</summary>
/// <param name="Name">Its file's name.</param>
/// <param name="Points">Its vertices.</param>
/// <param name="Triangles">Each triangle's three vertices.</param>
/// <param name="Structure">The part of the brain that it is of. Null if neither the file nor its name says.</param>
internal sealed record Mesh(string Name, Vector3[] Points, int[] Triangles, string? Structure)
{
    public static Mesh Read(string path)
    {
        using InputFile file = InputFile.OpenAny(path);
        byte[] bytes = SurfaceFile.Whole(file);
        return SurfaceFile.IsXml(bytes) ? Gifti.ReadMesh(file, bytes) : FreeSurfer.ReadMesh(file, bytes);
    }

    public static Mesh Of(InputFile file, float[] coordinates, int[] triangles, string? structure)
    {
        bool areCornersValid =
            triangles.Length > 0 && triangles.All(corner => corner >= 0 && corner < coordinates.Length / 3);
        if (!areCornersValid || !coordinates.All(value => Math.Abs(value) < 1e9))
            throw file.Damaged("a triangle or a vertex is not valid");
        Vector3[] points = Arrays.Of(coordinates.Length / 3, k => new Vector3(coordinates.AsSpan(3 * k)));
        return new(file.Name, points, triangles, structure ?? Structures.InName(file.Name, isMesh: true));
    }

    /// <summary>Each vertex has a third of each of its triangles.</summary>
    public double[] Areas()
    {
        double[] areas = new double[Points.Length];
        foreach (int[] corners in Triangles.Chunk(3))
        {
            double area =
                Vector3.Cross(Points[corners[1]] - Points[corners[0]], Points[corners[2]] - Points[corners[0]]).Length()
                / 2;
            Array.ForEach(corners, corner => areas[corner] += area / 3);
        }
        return areas;
    }
}
