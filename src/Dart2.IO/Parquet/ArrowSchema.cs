using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Text;

namespace Dart2.IO;

/// <summary>
/// Arrow keeps a second schema in a Parquet file's footer, which says what is a category or has a time zone. It is a
/// FlatBuffers message, whose pointers all go forwards. So new fields can be put in front of the old message, whole.
/// </summary>
internal sealed class ArrowSchema
{
    private readonly List<byte> front = [];
    private readonly List<(int At, int Target)> intoOld = [];

    /// <summary>Takes and gives the Base64 text of the footer's entry.</summary>
    public static byte[] With(byte[] entry, IReadOnlyList<ResultColumn> added)
    {
        byte[] whole = Convert.FromBase64String(Encoding.ASCII.GetString(entry));
        byte[] message = new ArrowSchema().Extended(whole[(whole is [0xFF, 0xFF, 0xFF, 0xFF, ..] ? 8 : 4)..], added);
        return Encoding.ASCII.GetBytes(
            Convert.ToBase64String([0xFF, 0xFF, 0xFF, 0xFF, .. BitConverter.GetBytes(message.Length), .. message])
        );
    }

    /// <summary>The numbers of the slots and types are those of Arrow's Message.fbs and Schema.fbs.</summary>
    private byte[] Extended(byte[] old, IReadOnlyList<ResultColumn> added)
    {
        const int Version5 = 4;
        const int SchemaHeader = 1;
        int Whole(int at) => BinaryPrimitives.ReadInt32LittleEndian(old.AsSpan(at));
        int Short(int at) => BinaryPrimitives.ReadUInt16LittleEndian(old.AsSpan(at));
        int? Child(int table, int slot) =>
            table - Whole(table) is var list
            && 4 + 2 * slot < Short(list)
            && Short(list + 4 + 2 * slot) is > 0 and var offset
                ? table + offset + Whole(table + offset)
                : null;
        int oldSchema = Child(Whole(0), 2)!.Value;
        int oldFields = Child(oldSchema, 1)!.Value;
        int? oldMetadata = Child(oldSchema, 2);

        int[] message = Table(Put(0), Version5, SchemaHeader, 0);
        int[] schema = Table(message[2], null, 0, oldMetadata is null ? null : 0);
        if (oldMetadata is int metadata)
            intoOld.Add((schema[2], metadata));
        Point(schema[1], Put(Whole(oldFields) + added.Count));
        for (int k = 0, at = oldFields + 4; k < Whole(oldFields); k++, at += 4)
            intoOld.Add((Put(0), at + Whole(at)));
        int[] pointers = [.. added.Select(_ => Put(0))];
        foreach ((int pointer, ResultColumn column) in pointers.Zip(added))
            AddField(pointer, column);

        front.AddRange(new byte[-front.Count & 7]);
        intoOld.ForEach(link => Point(link.At, front.Count + link.Target));
        return [.. front, .. old, .. new byte[-old.Length & 7]];
    }

    private void AddField(int pointer, ResultColumn column)
    {
        (int type, int?[] details) = column.Kind switch
        {
            ColumnKind.Decision => (6, []),
            ColumnKind.Whole => (2, [32, 1]),
            ColumnKind.Real => (3, (int?[])[2]),
        };

        // Its name, whether it may be null, its type in two parts, no dictionary, and no children.
        int[] field = Table(pointer, 0, 1, type, 0, null, 0);
        byte[] name = Encoding.UTF8.GetBytes(column.Name);
        Point(field[0], Put(name.Length));
        front.AddRange([.. name, .. new byte[4 - name.Length % 4]]);
        Table(field[3], details);
        Point(field[5], Put(0));
    }

    /// <summary>
    /// Adds a table with four bytes for each slot, and returns where the slots are. Null leaves one out.
    /// </summary>
    private int[] Table(int pointer, params int?[] slots)
    {
        int list = front.Count;
        IEnumerable<int> offsets = slots.Select((slot, k) => slot is null ? 0 : 4 + 4 * k);
        int[] entries = [4 + 2 * slots.Length, 4 + 4 * slots.Length, .. offsets];
        front.AddRange(entries.SelectMany(entry => BitConverter.GetBytes((ushort)entry)));
        front.AddRange(new byte[-front.Count & 3]);
        Point(pointer, Put(front.Count - list));
        return Array.ConvertAll(slots, slot => Put(slot ?? 0));
    }

    private int Put(int value)
    {
        front.AddRange(BitConverter.GetBytes(value));
        return front.Count - 4;
    }

    private void Point(int pointer, int target) =>
        BinaryPrimitives.WriteInt32LittleEndian(CollectionsMarshal.AsSpan(front)[pointer..], target - pointer);
}
