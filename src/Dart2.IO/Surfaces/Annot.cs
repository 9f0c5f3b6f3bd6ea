using System.Buffers.Binary;

namespace Dart2.IO;

/// <summary>
/// FreeSurfer's annotation: a colour for each vertex, and a table that names the colours. It is big-endian.
/// </summary>
internal sealed class Annot(InputFile file, byte[] bytes)
{
    private int at;

    public SurfaceFile Read()
    {
        int[] colours = new int[Count(8)];
        for (int k = 0; k < colours.Length; k++)
        {
            int vertex = Whole();
            colours[
                vertex >= 0 && vertex < colours.Length ? vertex : throw file.Damaged("a vertex is not in its mesh")
            ] = Whole();
        }

        Dictionary<int, string> names = [];
        if (at < bytes.Length && Whole() == 1)
        {
            // The newer table starts with minus its version, and numbers its entries.
            int entries = Whole();
            bool isNumbered = entries < 0;
            at += isNumbered ? 4 : 0;
            Text();
            for (entries = isNumbered ? Count(20) : entries; entries > 0; entries--)
            {
                at += isNumbered ? 4 : 0;
                string name = Text();
                names.TryAdd(Whole() + (Whole() << 8) + (Whole() << 16), name);
                at += 4;
            }
        }

        return new(file.Name, colours.Length, 1, (_, place) => colours[place]) { LabelNames = names };
    }

    private int Whole() =>
        (at += 4) <= bytes.Length
            ? BinaryPrimitives.ReadInt32BigEndian(bytes.AsSpan(at - 4))
            : throw file.Damaged("it ends too soon");

    private int Count(int width) =>
        Whole() is >= 0 and var count && (long)count * width <= bytes.Length - at
            ? count
            : throw file.Damaged("a count is more than it holds");

    private string Text()
    {
        int length = Count(1);
        return Cells.Text(bytes.AsSpan((at += length) - length, length).TrimEnd((byte)0));
    }
}
