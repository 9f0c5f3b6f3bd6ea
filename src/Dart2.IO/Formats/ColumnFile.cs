using System.Runtime.InteropServices;
using System.Text;

namespace Dart2.IO;

/// <summary>
/// The binary table in which the R and Python packages pass their columns (docs/formats.md).
/// </summary>
internal static class ColumnFile
{
    public const string Ending = ".d2c";

    private static ReadOnlySpan<byte> Magic => "DART2COL"u8;

    public static bool IsIn(ByteStore bytes) => Magic.SequenceEqual(bytes.Read(0, Magic.Length));

    public static StoredTable Read(InputFile file)
    {
        using var reader = new BinaryReader(new BufferedStream(file.Bytes.AsStream(), 1 << 16));
        try
        {
            reader.ReadBytes(Magic.Length);
            int rows = reader.ReadInt32();
            int count = reader.ReadInt32();
            if (rows < 0 || count < 1 || (rows + 2L) * count > file.Bytes.Length)
                throw new EndOfStreamException();
            return new StoredTable(file, [.. Enumerable.Range(0, count).Select(_ => ReadColumn(reader, rows))], rows);
        }
        catch (EndOfStreamException)
        {
            throw file.Error("the column file is truncated or damaged. Write it again.");
        }
    }

    public static void Write(Stream stream, int rows, IReadOnlyList<ResultColumn> columns)
    {
        using var writer = new BinaryWriter(stream, Encoding.UTF8, leaveOpen: true);
        writer.Write(Magic);
        writer.Write(rows);
        writer.Write(columns.Count);
        foreach (ResultColumn column in columns)
        {
            writer.Write(Encoding.UTF8.GetBytes(column.Name + "\0d"));
            double[] values = Arrays.Of(rows, column.ValueAt);
            for (int start = 0; start < rows; start += 1 << 20)
                writer.Write(MemoryMarshal.AsBytes(values.AsSpan(start, Math.Min(1 << 20, rows - start))));
        }
    }

    private static StoredColumn ReadColumn(BinaryReader reader, int rows)
    {
        var bytes = new List<byte>();
        ReadString(reader, bytes);
        string name = Encoding.UTF8.GetString([.. bytes]);
        if (reader.ReadByte() == 'd')
        {
            double[] values = new double[rows];
            for (int start = 0; start < rows; start += 1 << 20)
                reader.BaseStream.ReadExactly(
                    MemoryMarshal.AsBytes(values.AsSpan(start, Math.Min(1 << 20, rows - start)))
                );
            return new StoredNumbers(name, values);
        }

        int[] ends = [bytes.Count, .. Enumerable.Range(0, rows).Select(_ => ReadString(reader, bytes))];
        return new StoredTexts(name, row => CollectionsMarshal.AsSpan(bytes)[ends[row]..ends[row + 1]]);
    }

    /// <summary>Adds the bytes up to the next zero, and returns the new count.</summary>
    private static int ReadString(BinaryReader reader, List<byte> bytes)
    {
        for (byte next; (next = reader.ReadByte()) != 0; )
            bytes.Add(next);
        return bytes.Count;
    }
}
