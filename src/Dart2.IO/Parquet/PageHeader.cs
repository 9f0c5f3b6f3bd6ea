namespace Dart2.IO;

/// <summary>What precedes each page of a Parquet column. The numbers are those of parquet.thrift.</summary>
internal sealed class PageHeader(Thrift header)
{
    private const int FirstVersion = 0;
    private const int Dictionary = 2;
    private const int SecondVersion = 3;

    private const int Plain = 0;
    private const int PlainDictionary = 2;
    private const int Runs = 3;
    private const int RunsOfCodes = 8;

    public int Size => checked((int)header[2].Number);

    public int PackedSize => checked((int)header[3].Number);

    public bool IsDictionary => Kind == Dictionary;

    /// <summary>The number of its values, nulls included.</summary>
    public int Count => checked((int)Details[1].Number);

    public int Rows => IsDictionary ? 0 : Count;

    public bool HasCodes => Encoding is PlainDictionary or RunsOfCodes;

    /// <summary>Null in the first version, where the page itself starts with it.</summary>
    public int? NullMarksSize => Kind == SecondVersion ? checked((int)Details[5].Number) : null;

    public bool IsPacked => Kind != SecondVersion || Details.Fields.GetValueOrDefault(7) is not { IsFalse: true };

    public bool IsUsual =>
        Kind switch
        {
            Dictionary => Encoding is Plain or PlainDictionary,
            FirstVersion => (Encoding == Plain || HasCodes) && Details[3].Number == Runs,
            SecondVersion => (Encoding == Plain || HasCodes) && Details[6].Number == 0,
            _ => false,
        };

    private long Kind => header[1].Number;

    private long Encoding => Details[Kind == SecondVersion ? 4 : 2].Number;

    private Thrift Details =>
        Kind switch
        {
            FirstVersion => header[5],
            Dictionary => header[7],
            _ => header[8],
        };

    public static PageHeader Read(Stream stream) => new(Thrift.Read(stream));
}
