using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Xml.Linq;

namespace Dart2.IO;

/// <summary>A run of a file's places: some vertices of one mesh, or some voxels.</summary>
/// <param name="Structure">As in CORTEX_LEFT.</param>
/// <param name="First">Its first place.</param>
/// <param name="Indices">Each place's vertex, or its voxel's three indices.</param>
/// <param name="MeshSize">The number of vertices in its mesh. Null for voxels.</param>
/// <param name="ToMillimetres">From a voxel's indices.</param>
internal sealed record BrainModel(
    string Structure,
    int First,
    int[] Indices,
    int? MeshSize,
    Matrix4x4 ToMillimetres = default
)
{
    public int Count => MeshSize is null ? Indices.Length / 3 : Indices.Length;

    public bool IsLike(BrainModel other) =>
        Structure == other.Structure && First == other.First && Indices.SequenceEqual(other.Indices);
}

/// <summary>CIFTI-2: a NIfTI-2 file whose XML says which vertex, voxel or parcel each value is.</summary>
internal static class Cifti
{
    private const int HeaderSize = 540;
    private const int ExtensionCode = 32;

    public static SurfaceFile Read(InputFile file, NiftiHeader header, byte[] bytes)
    {
        if (header is not { IsCifti: true, Size: HeaderSize })
            throw file.Error(
                $"this is a NIfTI volume, to which {Setting.Surface} does not apply. If it holds a surface, "
                    + "convert it with: mri_convert file.nii file.mgh"
            );
        XElement root = SurfaceFile.Xml(file, XmlIn(file, header, bytes));
        XElement? dense = root.Descendants("MatrixIndicesMap")
            .FirstOrDefault(map =>
                (string?)map.Attribute("AppliesToMatrixDimension") == "1"
                && (map.Elements("BrainModel").Any() || map.Elements("Parcel").Any())
            );
        if (dense is null || (string?)root.Attribute("Version") is not ("2" or "2.0"))
            throw file.Error(
                "this CIFTI file is not a scalar or series file of version 2. Convert it with wb_command."
            );

        (long maps, long places) = (header.Dimension(5), header.Dimension(6));
        string[] parcels = [.. dense.Elements("Parcel").Select(parcel => (string?)parcel.Attribute("Name") ?? "")];
        var listed = dense.Elements("BrainModel").Select(model => ModelOf(file, model, dense));
        BrainModel[] models = [.. listed.OrderBy(model => model.First)];
        long described = models.Aggregate((long)parcels.Length, (next, model) =>
            model.First == next ? next + model.Count : -1
        );
        if (maps < 1 || maps > bytes.Length || described != places || places < 1)
            throw file.Damaged("its XML does not describe each of its values once");
        long start = (long)header.DataOffset;
        var at = NiftiTypes.Reader(file, bytes, start, maps * places, header.DataType, header.IsBigEndian);
        var names = root.Descendants("NamedMap").Select(map => (string?)map.Element("MapName") ?? "");
        (double slope, double intercept) = header.Scale;
        return new(file.Name, (int)places, (int)maps, (map, place) => slope * at(place * maps + map) + intercept)
        {
            Endings = [".nii"],
            Write = (stream, path, values) =>
                Write(stream, values, dense, isSeries: path.Contains(".dtseries.", StringComparison.Ordinal)),
            Models = models,
            LabelNames = SurfaceFile.LabelsIn(root),
            Parcels = parcels.Length > 0 ? parcels : null,
            MapNames = [.. names.Take((int)maps)],
        };
    }

    private static ArraySegment<byte> XmlIn(InputFile file, NiftiHeader header, byte[] bytes)
    {
        for (long start = HeaderSize + 4; start < header.DataOffset; )
        {
            Func<long, double> field = NiftiTypes.Reader(file, bytes, start, 2, 8, header.IsBigEndian);
            if (field(0) < 8 || start + field(0) > bytes.Length)
                break;
            if (field(1) == ExtensionCode)
                return new(bytes, (int)start + 8, (int)field(0) - 8);
            start += (long)field(0);
        }
        throw file.Damaged("it has no CIFTI extension");
    }

    private static BrainModel ModelOf(InputFile file, XElement model, XElement dense)
    {
        string written = (string?)model.Attribute("BrainStructure") ?? "";
        string structure = written.Replace("CIFTI_STRUCTURE_", "", StringComparison.Ordinal);
        int first = SurfaceFile.Count(file, model, "IndexOffset");
        long count = SurfaceFile.Count(file, model, "IndexCount");
        int[] Indices(string name, long length) =>
            Array.ConvertAll(SurfaceFile.Numbers(file, (string?)model.Element(name), length), index => (int)index);
        if ((string?)model.Attribute("ModelType") == "CIFTI_MODEL_TYPE_SURFACE")
        {
            int size = SurfaceFile.Count(file, model, "SurfaceNumberOfVertices");
            int[] vertices = Indices("VertexIndices", count);
            return vertices.All(vertex => vertex >= 0 && vertex < size) && vertices.Distinct().Count() == count
                ? new(structure, first, vertices, size)
                : throw file.Damaged($"a vertex of {structure} is repeated, or not in its mesh");
        }

        XElement? transform = dense.Descendants("TransformationMatrixVoxelIndicesIJKtoXYZ").FirstOrDefault();
        double[] affine = SurfaceFile.Numbers(file, transform?.Value, 16);
        double unit = int.TryParse((string?)transform?.Attribute("MeterExponent"), out int exponent)
            ? Math.Pow(10, exponent + 3)
            : 1;
        Matrix4x4 toMillimetres = default;
        for (int k = 0; k < 12; k++)
            toMillimetres[k % 4, k / 4] = (float)(unit * affine[k]);
        return new(structure, first, Indices("VoxelIndicesIJK", 3 * count), null, toMillimetres);
    }

    /// <summary>The offsets are those of nifti2.h.</summary>
    private static void Write(Stream stream, float[] values, XElement dense, bool isSeries)
    {
        string maps = isSeries
            ? "SERIES\" NumberOfSeriesPoints=\"1\" SeriesExponent=\"0\" SeriesStart=\"0\" SeriesStep=\"1\" "
                + "SeriesUnit=\"SECOND\">"
            : "SCALARS\"><NamedMap><MapName>dart2 discoveries</MapName></NamedMap>";
        byte[] xml = System.Text.Encoding.UTF8.GetBytes(
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<CIFTI Version=\"2\"><Matrix><MatrixIndicesMap "
                + $"AppliesToMatrixDimension=\"0\" IndicesMapToDataType=\"CIFTI_INDEX_TYPE_{maps}</MatrixIndicesMap>"
                + $"{dense.ToString(SaveOptions.DisableFormatting)}</Matrix></CIFTI>"
        );
        int extension = (xml.Length + 8 + 15) / 16 * 16;
        byte[] head = new byte[HeaderSize + 4 + extension];
        void Put(int offset, long value) => BinaryPrimitives.WriteInt64LittleEndian(head.AsSpan(offset), value);
        Put(0, HeaderSize);
        "n+2\0\r\n\u001A\n"u8.CopyTo(head.AsSpan(4));
        (head[12], head[14]) = (16, 32); // Floats, of so many bits.
        foreach ((int axis, int size) in ((int[])[6, 1, 1, 1, 1, 1, values.Length, 1]).Index())
        {
            Put(16 + 8 * axis, size);
            Put(104 + 8 * axis, BitConverter.DoubleToInt64Bits(1));
        }
        Put(168, head.Length);
        Put(176, BitConverter.DoubleToInt64Bits(1));
        Put(504, isSeries ? 3002 : 3006);
        (isSeries ? "ConnDenseSeries"u8 : "ConnDenseScalar"u8).CopyTo(head.AsSpan(508));
        head[HeaderSize] = 1;
        Put(HeaderSize + 4, (long)ExtensionCode << 32 | (uint)extension);
        xml.CopyTo(head, HeaderSize + 12);
        stream.Write(head);
        stream.Write(MemoryMarshal.AsBytes(values.AsSpan()));
    }
}
