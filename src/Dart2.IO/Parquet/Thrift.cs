namespace Dart2.IO;

/// <summary>
/// A value in Thrift's compact protocol, in which a Parquet file describes itself. Whatever is not understood is
/// kept as it came.
/// </summary>
/// <param name="type">Its code in the protocol.</param>
internal sealed class Thrift(int type)
{
    private const int Binary = 8;
    private const int List = 9;
    private const int Struct = 12;
    private const int DeepestNesting = 32;

    private int itemType;

    public long Number { get; set; }

    public byte[] Bytes { get; set; } = [];

    public List<Thrift> Items { get; } = [];

    public SortedDictionary<int, Thrift> Fields { get; } = [];

    public bool IsFalse => type == 2;

    private int Type => type;

    public Thrift this[int field] => Fields[field];

    public static Thrift Read(byte[] bytes) => Read(new MemoryStream(bytes));

    public static Thrift Read(Stream stream) => Read(new BinaryReader(stream), Struct, 0);

    public byte[] ToBytes()
    {
        var stream = new MemoryStream();
        Write(new BinaryWriter(stream));
        return stream.ToArray();
    }

    private static Thrift Read(BinaryReader reader, int type, int depth)
    {
        var value = new Thrift(type);
        long Signed() => reader.Read7BitEncodedInt64() is var zigzag ? (zigzag >>> 1) ^ -(zigzag & 1) : 0;
        switch (depth > DeepestNesting ? 0 : type)
        {
            // A field's truth is in its type.
            case 1 or 2:
                break;
            case 3 or 7:
                value.Bytes = reader.ReadBytes(type == 3 ? 1 : 8);
                break;
            case 4 or 5 or 6:
                value.Number = Signed();
                break;
            case Binary:
                value.Bytes = reader.ReadBytes(reader.Read7BitEncodedInt());
                break;
            case List:
                int head = reader.ReadByte();
                value.itemType = head & 15;
                for (int left = head >> 4 < 15 ? head >> 4 : reader.Read7BitEncodedInt(); left > 0; left--)
                    value.Items.Add(Read(reader, value.itemType <= 2 ? 3 : value.itemType, depth + 1));
                break;
            case Struct:
                for (int field = 0, next; (next = reader.ReadByte()) != 0; )
                {
                    field = next >> 4 == 0 ? (int)Signed() : field + (next >> 4);
                    value.Fields[field] = Read(reader, next & 15, depth + 1);
                }

                break;
            default:
                throw new InvalidDataException();
        }

        return value;
    }

    private void Write(BinaryWriter writer)
    {
        void Signed(long number) => writer.Write7BitEncodedInt64((number << 1) ^ (number >> 63));
        switch (type)
        {
            case 4 or 5 or 6:
                Signed(Number);
                break;
            case Binary:
                writer.Write7BitEncodedInt(Bytes.Length);
                writer.Write(Bytes);
                break;
            case List:
                writer.Write((byte)(Math.Min(Items.Count, 15) << 4 | itemType));
                if (Items.Count >= 15)
                    writer.Write7BitEncodedInt(Items.Count);
                Items.ForEach(item => item.Write(writer));
                break;
            case Struct:
                int last = 0;
                foreach ((int field, Thrift value) in Fields)
                {
                    bool isNear = field - last is > 0 and <= 15;
                    writer.Write((byte)((isNear ? (field - last) << 4 : 0) | value.Type));
                    if (!isNear)
                        Signed(field);
                    value.Write(writer);
                    last = field;
                }

                writer.Write((byte)0);
                break;
            default:
                writer.Write(Bytes);
                break;
        }
    }
}
