using System.Globalization;
using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Xml.Linq;

namespace Dart2.IO;

/// <summary>GIFTI 1.0: XML that holds arrays, as text or in Base64.</summary>
internal static class Gifti
{
    private const string Structure = "AnatomicalStructurePrimary";
    private const string Points = "NIFTI_INTENT_POINTSET";
    private const string Triangles = "NIFTI_INTENT_TRIANGLE";

    public static SurfaceFile ReadValues(InputFile file, byte[] bytes)
    {
        XElement root = SurfaceFile.Xml(file, bytes);
        if (ArrayOf(root, Points) is not null)
            throw file.Error($"this is a mesh, and not values on one. Give it to {Setting.Surface}.");
        if (ArrayOf(root, "NIFTI_INTENT_NODE_INDEX") is not null)
            throw file.Error("it is sparse, with values for only some vertices. Save it with one for each.");
        float[][] maps = [.. root.Elements("DataArray").SelectMany(array => Columns(file, array))];
        if (maps.Length == 0 || maps.Any(map => map.Length != maps[0].Length))
            throw file.Error("it must hold one or more GIFTI arrays, each with a value for every vertex.");
        string? structure = Structures.OfGifti(Entry(root, Structure));
        XElement[] arrays = [.. root.Elements("DataArray")];
        static double Parameter(XElement array, int k) =>
            double.TryParse(Entry(array, $"intent_p{k}"), CultureInfo.InvariantCulture, out double value) ? value : 0;
        static StatedStatistic? StatedIn(XElement array) =>
            StatedStatistic.OfGifti((string?)array.Attribute("Intent"), [Parameter(array, 1), Parameter(array, 2)]);
        IEnumerable<XElement> owners = maps.Length == arrays.Length ? arrays : [];
        return new(file.Name, maps[0].Length, maps.Length, (map, place) => maps[map][place])
        {
            Endings = [".gii"],
            Write = (stream, _, values) => Write(stream, values, structure),
            Structure = structure,
            LabelNames = SurfaceFile.LabelsIn(root),
            MapNames = [.. owners.Select(array => Entry(array, "Name") ?? "")],
            Stated = [.. owners.Select(StatedIn)],
        };
    }

    public static Mesh ReadMesh(InputFile file, byte[] bytes)
    {
        XElement root = SurfaceFile.Xml(file, bytes);
        float[] Triples(string intent) =>
            ArrayOf(root, intent) is { } array && Columns(file, array) is { Length: 3 } columns
                ? Arrays.Of(3 * columns[0].Length, k => columns[k % 3][k / 3])
                : throw file.Error(
                    $"this GIFTI file is no mesh of points and triangles. Give {Setting.Surface} a .surf.gii."
                );
        float[] coordinates = Triples(Points);
        int[] corners = Array.ConvertAll(Triples(Triangles), corner => (int)corner);
        return Mesh.Of(file, coordinates, corners, Structures.OfGifti(Entry(root, Structure)));
    }

    private static XElement? ArrayOf(XElement root, string intent) =>
        root.Elements("DataArray").FirstOrDefault(array => (string?)array.Attribute("Intent") == intent);

    private static string? Entry(XElement owner, string name) =>
        owner
            .Descendants("MD")
            .FirstOrDefault(entry => (string?)entry.Element("Name") == name)
            ?.Element("Value")
            ?.Value;

    private static float[][] Columns(InputFile file, XElement array)
    {
        int dimensions = SurfaceFile.Count(file, array, "Dimensionality");
        int rows = SurfaceFile.Count(file, array, "Dim0");
        int columns = dimensions == 2 ? SurfaceFile.Count(file, array, "Dim1") : 1;
        if (dimensions is not (1 or 2) || rows == 0 || (long)rows * columns > Limits.SurfaceBytes / 8)
            throw file.Damaged("an array's dimensions are not valid");
        Func<long, double> at = Values(file, array, rows * columns);
        bool isByRow = (string?)array.Attribute("ArrayIndexingOrder") != "ColumnMajorOrder";
        float[] Column(int column) =>
            Arrays.Of(rows, row => (float)at(isByRow ? row * columns + column : column * rows + row));
        return [.. Enumerable.Range(0, columns).Select(Column)];
    }

    private static Func<long, double> Values(InputFile file, XElement array, int count)
    {
        string? data = (string?)array.Element("Data");
        string? encoding = (string?)array.Attribute("Encoding");
        if (encoding == "ASCII" && SurfaceFile.Numbers(file, data, count) is var numbers)
            return k => numbers[k];
        if (encoding is not ("Base64Binary" or "GZipBase64Binary"))
            throw file.Error($"its arrays are stored as {encoding}, which is not read. Save them inside the file.");
        var type = (string?)array.Attribute("DataType") switch
        {
            "NIFTI_TYPE_UINT8" => 2,
            "NIFTI_TYPE_INT32" => 8,
            "NIFTI_TYPE_FLOAT32" => 16,
            "NIFTI_TYPE_FLOAT64" => 64,
            var other => throw file.Error(
                $"its values are of the type {other}, which GIFTI does not allow. Save them as floats."
            ),
        };
        byte[] bytes = Decoded(file, data ?? "", encoding == "GZipBase64Binary", count * NiftiTypes.Width(file, type));
        return NiftiTypes.Reader(file, bytes, 0, count, type, (string?)array.Attribute("Endian") == "BigEndian");
    }

    /// <summary>
    /// Unpacks no more than the array's dimensions call for, and one byte to show that nothing follows.
    /// </summary>
    private static byte[] Decoded(InputFile file, string data, bool isPacked, int length)
    {
        const int MostPacking = 1100;
        try
        {
            byte[] bytes = Convert.FromBase64String(data);
            if (!isPacked || length > (long)MostPacking * bytes.Length)
                return bytes.Length == length ? bytes : throw new InvalidDataException();
            var packed = new MemoryStream(bytes);
            using Stream stream = bytes is [0x1F, 0x8B, ..]
                ? new GZipStream(packed, CompressionMode.Decompress)
                : new ZLibStream(packed, CompressionMode.Decompress);
            byte[] unpacked = new byte[length];
            stream.ReadExactly(unpacked);
            return stream.ReadByte() < 0 ? unpacked : throw new InvalidDataException();
        }
        catch (Exception error) when (error is FormatException or InvalidDataException or IOException)
        {
            throw file.Damaged("an array does not hold what its dimensions say");
        }
    }

    public static void Write(Stream stream, float[] values, string? part)
    {
        using var packed = new MemoryStream();
        using (var packer = new ZLibStream(packed, CompressionLevel.Fastest))
            packer.Write(MemoryMarshal.AsBytes(values.AsSpan()));
        string structure = part is null
            ? ""
            : $"<MD><Name>{Structure}</Name>{new XElement("Value", Structures.InGifti(part))}</MD>";
        string text = $"""
            <?xml version="1.0" encoding="UTF-8"?>
            <GIFTI Version="1.0" NumberOfDataArrays="1">
            <MetaData>{structure}</MetaData>
            <LabelTable/>
            <DataArray Intent="NIFTI_INTENT_NONE" DataType="NIFTI_TYPE_FLOAT32" ArrayIndexingOrder="RowMajorOrder"
              Dimensionality="1" Dim0="{values.Length}" Encoding="GZipBase64Binary" Endian="LittleEndian"
              ExternalFileName="" ExternalFileOffset="0">
            <MetaData><MD><Name>Name</Name><Value>dart2 discoveries</Value></MD></MetaData>
            <Data>{Convert.ToBase64String(packed.ToArray())}</Data>
            </DataArray>
            </GIFTI>

            """;
        stream.Write(System.Text.Encoding.UTF8.GetBytes(text));
    }
}
