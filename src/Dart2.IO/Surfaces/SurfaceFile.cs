using System.Xml;
using System.Xml.Linq;

namespace Dart2.IO;

/// <summary>Values at the places of a surface, in one or more maps, whatever their format.</summary>
/// <param name="Name">The file's name.</param>
/// <param name="Places">How many values each map has.</param>
/// <param name="Maps">How many maps there are.</param>
/// <param name="At">The value in a map at a place.</param>
internal sealed record SurfaceFile(string Name, int Places, int Maps, Func<int, int, double> At)
{
    /// <summary>The endings of its format's names.</summary>
    public string[] Endings { get; init; } = [];

    /// <summary>Writes one map in the same format, under a name. Null for a label or an atlas.</summary>
    public Action<Stream, string, float[]>? Write { get; init; }

    /// <summary>What its places are, if it says. Otherwise they are all the vertices of the meshes.</summary>
    public BrainModel[]? Models { get; init; }

    /// <summary>The part of the brain that it is of. Null if neither it nor its name says.</summary>
    public string? Structure { get; init; }

    /// <summary>Empty if its maps have no names.</summary>
    public string[] MapNames { get; init; } = [];

    /// <summary>What it says that each map holds. Empty if its format cannot say.</summary>
    public StatedStatistic?[] Stated { get; init; } = [];

    /// <summary>The name of each place, if they are parcels.</summary>
    public string[]? Parcels { get; init; }

    /// <summary>If it is an atlas that names its own labels.</summary>
    public Dictionary<int, string>? LabelNames { get; init; }

    /// <summary>If it is a label, where it says that each of its vertices lies.</summary>
    public Dictionary<int, System.Numerics.Vector3>? Label { get; init; }

    public static SurfaceFile Read(string path)
    {
        using InputFile file = InputFile.OpenAny(path);
        byte[] bytes = Whole(file);
        SurfaceFile read =
            NiftiHeader.TryRead(file.Bytes) is { } header ? Cifti.Read(file, header, bytes)
            : FileNames.HasExtension(path, ".annot") ? new Annot(file, bytes).Read()
            : IsXml(bytes) ? Gifti.ReadValues(file, bytes)
            : FreeSurfer.ReadValues(file, bytes);
        if (read.Parcels is not null)
            throw file.Error(
                $"it holds parcels, and not vertices. Test it without {Setting.Surface}: with "
                    + $"{Setting.Method.To("bh")}, or with the parcels' neighbours in {Setting.Graph}."
            );
        return read with { Structure = read.Structure ?? Structures.InName(path, isMesh: false) };
    }

    public static byte[] Whole(InputFile file) =>
        file.Bytes.Length <= Limits.SurfaceBytes
            ? file.Bytes.Read(0, (int)file.Bytes.Length)
            : throw file.Error(
                $"it is larger than {Limits.SurfaceBytes >> 20:N0} MiB, the limit for a surface. Split it."
            );

    public static bool IsXml(byte[] bytes) => bytes.AsSpan().TrimStart("\uFEFF \t\r\n"u8) is [(byte)'<', ..];

    /// <summary>Entities can fetch other files or grow without end, and no surface needs one.</summary>
    public static XElement Xml(InputFile file, ArraySegment<byte> text)
    {
        if (text.Count > Limits.XmlBytes)
            throw file.Error(
                $"its XML is larger than {Limits.XmlBytes >> 20} MiB, which is the limit. Save it with compression."
            );
        if (text.AsSpan().IndexOf("<!ENTITY"u8) >= 0)
            throw file.Error("its XML declares entities, which are not read. Save it again without them.");
        try
        {
            using var stream = new MemoryStream(text.Array!, text.Offset, text.AsSpan().TrimEnd((byte)0).Length);
            using var reader = XmlReader.Create(stream, new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore });
            return XElement.Load(reader);
        }
        catch (XmlException error)
        {
            throw file.Damaged(error.Message.TrimEnd('.'));
        }
    }

    /// <summary>The numbers in a text, which must be so many.</summary>
    public static double[] Numbers(InputFile file, string? text, long count)
    {
        string[] words = (text ?? "").Split([' ', '\t', '\r', '\n', ','], StringSplitOptions.RemoveEmptyEntries);
        return words.Length == count
            ? Array.ConvertAll(words, word =>
                NumberParser.Parse(word, out double value) == NumberForm.NotANumber
                    ? throw file.Damaged($"{InputException.Quote(word)} is not a number")
                    : value
            )
            : throw file.Damaged($"it has {words.Length:N0} numbers where {count:N0} should be");
    }

    /// <summary>GIFTI's and CIFTI's table of labels. Null if there is none.</summary>
    public static Dictionary<int, string>? LabelsIn(XElement root)
    {
        static int KeyOf(XElement label) =>
            int.TryParse((string?)label.Attribute("Key") ?? (string?)label.Attribute("Index"), out int key) ? key : -1;
        XElement? table = root.Descendants("LabelTable").FirstOrDefault(table => table.HasElements);
        return table?.Elements("Label").DistinctBy(KeyOf).ToDictionary(KeyOf, label => label.Value.Trim());
    }

    public static int Count(InputFile file, XElement element, string attribute) =>
        int.TryParse((string?)element.Attribute(attribute), out int count) && count >= 0
            ? count
            : throw file.Damaged($"its {attribute} is not a count");
}
