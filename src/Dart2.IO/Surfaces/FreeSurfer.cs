using System.Buffers.Binary;
using System.IO.Compression;
using System.Numerics;

namespace Dart2.IO;

/// <summary>FreeSurfer's MGH, curvature and label files, and its meshes. All are big-endian.</summary>
internal static class FreeSurfer
{
    private const int MghHeader = 284;
    private const int CurvatureHeader = 15;
    private const int Whole = 8;
    private const int Float = 16;

    public static SurfaceFile ReadValues(InputFile file, byte[] bytes) =>
        bytes switch
        {
            // From FreeSurfer 8 on, the middle bytes of the version hold an intent.
            [0, _, _, 1, ..] => Mgh(file, bytes),
            [0xFF, 0xFF, 0xFF, ..] => Curvature(file, bytes),
            [(byte)'#', ..] when file.Name.EndsWith(".label", StringComparison.Ordinal) => Label(file, bytes),
            [0xFF, 0xFF, 0xFE, ..] => throw file.Error(
                $"this is a mesh, and not values on one. Give it to {Setting.Surface}."
            ),
            _ => throw file.Error(
                $"{Setting.Surface} needs values as GIFTI, MGH, MGZ or dense CIFTI, and this is none of them."
            ),
        };

    public static Mesh ReadMesh(InputFile file, byte[] bytes)
    {
        if (bytes is not [0xFF, 0xFF, 0xFE, ..])
            throw file.Error(
                $"this is no GIFTI or FreeSurfer mesh of triangles. Give {Setting.Surface} one such as lh.white."
            );

        // A line on who made it ends with two line breaks.
        int start = bytes.AsSpan().IndexOf("\n\n"u8) + 2;
        long[] counts = Wholes(file, bytes, start, 2);
        Func<long, double> points = NiftiTypes.Reader(file, bytes, start + 8, 3 * counts[0], Float, isBigEndian: true);
        long[] corners = Wholes(file, bytes, start + 8 + 12 * counts[0], 3 * counts[1]);
        float[] coordinates = Arrays.Of(3 * (int)counts[0], k => (float)points(k));
        return Mesh.Of(file, coordinates, Array.ConvertAll(corners, corner => (int)corner), null);
    }

    private static long[] Wholes(InputFile file, byte[] bytes, long start, long count) =>
        NiftiTypes.Reader(file, bytes, start, count, Whole, isBigEndian: true) is var at
            ? Arrays.Of((int)count, k => (long)at(k))
            : [];

    private static SurfaceFile Mgh(InputFile file, byte[] bytes)
    {
        long[] header = Wholes(file, bytes, 4, 5);
        double declared = header[..4].Aggregate(1.0, (product, size) => product * size);
        if (header[..4].Any(size => size < 1) || declared > bytes.Length)
            throw file.Damaged("its dimensions are not valid, or more than it holds");
        (int places, int maps) = ((int)(header[0] * header[1] * header[2]), (int)header[3]);
        int type = header[4] switch
        {
            0 => 2,
            1 => Whole,
            3 => Float,
            4 => 4,
            10 => 512,
            var other => throw file.Damaged($"{other} is no type of MGH's"),
        };
        Func<long, double> at = NiftiTypes.Reader(file, bytes, MghHeader, (long)places * maps, type, isBigEndian: true);

        void Write(Stream stream, string path, float[] values)
        {
            byte[] written = bytes[..MghHeader];
            foreach ((int axis, int size) in ((int[])[values.Length, 1, 1]).Index().Where(_ => values.Length != places))
                BinaryPrimitives.WriteInt32BigEndian(written.AsSpan(4 + 4 * axis), size);
            BinaryPrimitives.WriteInt32BigEndian(written.AsSpan(16), 1);
            BinaryPrimitives.WriteInt32BigEndian(written.AsSpan(20), 3);
            using GZipStream? packed = path.EndsWith(".mgz", StringComparison.OrdinalIgnoreCase)
                ? new(stream, CompressionLevel.Fastest, leaveOpen: true)
                : null;
            (packed ?? stream).Write([.. written, .. BigEndian(values)]);
        }
        return new(file.Name, places, maps, (map, place) => at((long)map * places + place))
        {
            Endings = [".mgh", ".mgz"],
            Write = Write,
        };
    }

    private static SurfaceFile Curvature(InputFile file, byte[] bytes)
    {
        long places = Wholes(file, bytes, 3, 1)[0];
        Func<long, double> at = NiftiTypes.Reader(file, bytes, CurvatureHeader, places, Float, isBigEndian: true);
        return new(file.Name, (int)places, 1, (_, place) => at(place))
        {
            Endings = [".curv"],
            Write = (stream, _, values) =>
            {
                byte[] header = bytes[..CurvatureHeader];
                BinaryPrimitives.WriteInt32BigEndian(header.AsSpan(3), values.Length);
                stream.Write([.. header, .. BigEndian(values)]);
            },
        };
    }

    /// <summary>A label lists vertices, and does not say how many the mesh has.</summary>
    private static SurfaceFile Label(InputFile file, byte[] bytes)
    {
        const int Fields = 5;
        string[] parts = [.. Cells.Text(bytes).Split('\n', 3), "", ""];
        long count = (long)SurfaceFile.Numbers(file, parts[1], 1)[0];
        double[] numbers = SurfaceFile.Numbers(file, parts[2], Fields * count);
        Dictionary<int, Vector3> vertices = numbers
            .Chunk(Fields)
            .DistinctBy(line => line[0])
            .ToDictionary(line => (int)line[0], line => new Vector3((float)line[1], (float)line[2], (float)line[3]));
        int places = vertices.Keys.DefaultIfEmpty().Max() + 1;
        return new(file.Name, places, 1, (_, place) => vertices.ContainsKey(place) ? 1 : 0) { Label = vertices };
    }

    private static byte[] BigEndian(float[] values)
    {
        byte[] bytes = new byte[4 * values.Length];
        for (int k = 0; k < values.Length; k++)
            BinaryPrimitives.WriteSingleBigEndian(bytes.AsSpan(4 * k), values[k]);
        return bytes;
    }
}
