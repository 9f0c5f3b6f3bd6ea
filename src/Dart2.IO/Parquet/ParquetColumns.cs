using System.Buffers;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using Parquet;
using Parquet.Schema;
using Chunk = Parquet.Meta.ColumnMetaData;
using Physical = Parquet.Meta.Type;

namespace Dart2.IO;

/// <summary>Reads a Parquet file's columns in their own types.</summary>
/// <param name="file">The file.</param>
/// <param name="starts">The first row of each row group, and then the number of rows.</param>
internal sealed class ParquetColumns(InputFile file, int[] starts)
{
    private const int RowsInBlock = 1024;
    private const int RowsPerCollection = 2_000_000;
    private static readonly byte[] True = Utf8("TRUE");
    private static readonly byte[] False = Utf8("FALSE");

    public StoredColumn Read(Field field) =>
        field is not DataField { IsArray: false } flat
            ? new StoredNested(field.Name)
            : Type.GetTypeCode(flat.ClrType) switch
            {
                TypeCode.Double => Numbers<double>(flat, value => value),
                TypeCode.Single => new StoredNumbers(flat.Name, Numbers<float>(flat, value => value).Values)
                {
                    IsSingle = true,
                },
                TypeCode.Int64 => Numbers<long>(flat, value => value) is var whole && AreExact(whole)
                    ? whole
                    : Spelt<long>(flat),
                TypeCode.UInt64 => Numbers<ulong>(flat, value => value) is var whole && AreExact(whole)
                    ? whole
                    : Spelt<ulong>(flat),
                TypeCode.Int32 => Numbers<int>(flat, value => value),
                TypeCode.UInt32 => Numbers<uint>(flat, value => value),
                TypeCode.Int16 => Numbers<short>(flat, value => value),
                TypeCode.UInt16 => Numbers<ushort>(flat, value => value),
                TypeCode.SByte => Numbers<sbyte>(flat, value => value),
                TypeCode.Byte => Numbers<byte>(flat, value => value),
                TypeCode.Decimal => Numbers<decimal>(flat, value => (double)value),
                TypeCode.Boolean => Texts<bool>(flat, value => value ? True : False),
                TypeCode.DateTime => Texts<DateTime>(flat, value =>
                    Utf8(value.ToString(FormatOf(value), CultureInfo.InvariantCulture))
                ),
                _ when flat.ClrType == typeof(string) || flat.ClrType == typeof(ReadOnlyMemory<char>) => Texts<
                    ReadOnlyMemory<byte>
                >(AsBytes(flat), value => value),
                _ => new StoredNested(flat.Name),
            };

    private static string FormatOf(DateTime time) =>
        time.TimeOfDay == default ? "yyyy-MM-dd" : "yyyy-MM-ddTHH:mm:ss.FFFFFFF";

    /// <summary>A long id would lose its last digits in a double.</summary>
    private static bool AreExact(StoredNumbers column) => !Array.Exists(column.Values, value => Math.Abs(value) > 1e14);

    private StoredTexts Spelt<T>(DataField field)
        where T : struct, IFormattable =>
        Texts<T>(field, value => Utf8(value.ToString(null, CultureInfo.InvariantCulture)), mayBeNumbers: true);

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    /// <summary>Where strings share prefixes, the library counts those in letters, and the format in bytes.</summary>
    private static DataField AsBytes(DataField text) =>
        new ParquetSchema(new DataField(text.Name, typeof(byte[]), text.IsNullable)).DataFields[0];

    /// <summary>What the library would get wrong, or null. DuckDB gives large differences more than 32 bits.</summary>
    private static string? Misread<T>(Chunk chunk) =>
        default(T) switch
        {
            bool when !chunk.Encodings.Contains(Parquet.Meta.Encoding.PLAIN) => "true and false stored as runs",
            int
                when chunk.Encodings.Contains(Parquet.Meta.Encoding.DELTA_BINARY_PACKED)
                    && chunk.Statistics is { MinValue: { Length: 4 } least, MaxValue: { Length: 4 } most }
                    && (long)BitConverter.ToInt32(most) - BitConverter.ToInt32(least) > int.MaxValue =>
                "integers stored as differences that overflow",
            _ => null,
        };

    private static Physical? StoredAs<T>() =>
        default(T) switch
        {
            double => Physical.DOUBLE,
            float => Physical.FLOAT,
            long => Physical.INT64,
            int => Physical.INT32,
            ReadOnlyMemory<byte> => Physical.BYTE_ARRAY,
            _ => null,
        };

    private StoredNumbers Numbers<T>(DataField field, Func<T, double> convert)
        where T : struct
    {
        double[] values = Arrays.Uninitialised<double>(starts[^1]);
        bool TryUnpack(int group, Chunk chunk)
        {
            Span<double> own = OfGroup(values, group);
            byte[] bytes = ArrayPool<byte>.Shared.Rent((int)chunk.TotalUncompressedSize);
            int[] places = ArrayPool<int>.Shared.Rent(own.Length);
            bool isOptional = field.MaxDefinitionLevel > 0;
            bool isUnpacked = ParquetPages.TryUnpack(
                file.Bytes,
                chunk,
                isOptional,
                bytes,
                places.AsSpan(0, own.Length)
            );
            for (int row = 0; isUnpacked && row < own.Length; row++)
                own[row] =
                    places[row] == ParquetPages.Null
                        ? double.NaN
                        : convert(MemoryMarshal.Read<T>(bytes.AsSpan(places[row])));
            ArrayPool<byte>.Shared.Return(bytes);
            ArrayPool<int>.Shared.Return(places);
            return isUnpacked;
        }

        EachGroup<T>(field, TryUnpack, (group, present, levels) =>
        {
            Span<double> own = OfGroup(values, group);
            for (int row = 0, next = 0; row < own.Length; row++)
                own[row] = levels?[row] == 0 ? double.NaN : convert(present[next++]);
        });
        return new(field.Name, values);
    }

    /// <summary>The cells are kept as the format has them, each after its length.</summary>
    private StoredTexts Texts<T>(DataField field, Func<T, ReadOnlyMemory<byte>> spell, bool mayBeNumbers = false)
        where T : struct
    {
        byte[][] cells = new byte[starts.Length - 1][];
        int[] places = Arrays.Uninitialised<int>(starts[^1]);
        bool TryUnpack(int group, Chunk chunk)
        {
            if (chunk.Type != Physical.BYTE_ARRAY)
                return false;
            cells[group] = Arrays.Uninitialised<byte>((int)chunk.TotalUncompressedSize);
            bool isOptional = field.MaxDefinitionLevel > 0;
            return ParquetPages.TryUnpack(file.Bytes, chunk, isOptional, cells[group], OfGroup(places, group));
        }

        EachGroup<T>(field, TryUnpack, (group, present, levels) =>
        {
            Span<int> own = OfGroup(places, group);
            var bytes = new ArrayBufferWriter<byte>();
            for (int row = 0, next = 0; row < own.Length; row++)
            {
                own[row] = levels?[row] == 0 ? ParquetPages.Null : bytes.WrittenCount;
                if (own[row] == ParquetPages.Null)
                    continue;
                ReadOnlySpan<byte> cell = spell(present[next++]).Span;
                MemoryMarshal.Write(bytes.GetSpan(sizeof(int)), cell.Length);
                bytes.Advance(sizeof(int));
                bytes.Write(cell);
            }

            cells[group] = bytes.WrittenSpan.ToArray();
        });

        int[] groupOfBlock = new int[1 + starts[^1] / RowsInBlock];
        for (int block = 1; block * RowsInBlock < starts[^1]; block++)
            groupOfBlock[block] = GroupOf(block * RowsInBlock, groupOfBlock[block - 1]);
        ReadOnlySpan<byte> CellOf(int row)
        {
            if (places[row] == ParquetPages.Null)
                return [];
            ReadOnlySpan<byte> rest = cells[GroupOf(row, groupOfBlock[row / RowsInBlock])].AsSpan(places[row]);
            return rest.Slice(sizeof(int), BitConverter.ToInt32(rest));
        }

        return new(field.Name, CellOf) { MayBeNumbers = mayBeNumbers };
    }

    private int GroupOf(int row, int earliest)
    {
        while (row >= starts[earliest + 1])
            earliest++;
        return earliest;
    }

    private Span<T> OfGroup<T>(T[] column, int group) => column.AsSpan(starts[group]..starts[group + 1]);

    /// <summary>
    /// A row group that <paramref name="tryUnpack"/> cannot read is read by the library. Then <paramref name="take"/>
    /// gets its values without its nulls, and its levels, which are 0 for a null.
    /// </summary>
    private void EachGroup<T>(DataField field, Func<int, Chunk, bool> tryUnpack, Action<int, T[], int[]?> take)
        where T : struct
    {
        // A reader has one place in the file, so each task needs its own.
        int groups = starts.Length - 1;
        void ReadGroups(int first, int end)
        {
            ParquetReader reader = ParquetTable.Open(file);
            T[] values = [];
            int[]? levels = null;
            for (int group = first; group < end; group++)
            {
                int rows = starts[group + 1] - starts[group];
                using ParquetRowGroupReader part = reader.OpenRowGroupReader(group);
                Chunk chunk = part.GetMetadata(field)!.MetaData!;
                if (chunk.NumValues != rows)
                    throw new InvalidDataException();
                bool isUsual = chunk.Type == StoredAs<T>() && ParquetPages.IsUsual(chunk);
                if (rows == 0 || (isUsual && tryUnpack(group, chunk)))
                    continue;
                if (Misread<T>(chunk) is { } feature)
                    throw new NotSupportedException($"column {InputException.Quote(field.Name)} has {feature}");
                if (values.Length < rows)
                    (values, levels) = (new T[rows], field.MaxDefinitionLevel > 0 ? new int[rows] : null);
                part.ReadRawAsync(field, values.AsMemory(0, rows), levels?.AsMemory(0, rows), null)
                    .AsTask()
                    .GetAwaiter()
                    .GetResult();
                take(group, values, levels);

                // The library leaves each page behind as garbage, and fresh memory costs more than collecting it.
                if (starts[group + 1] / RowsPerCollection > starts[group] / RowsPerCollection)
                    GC.Collect();
            }
        }
        Parallelism.ForRanges(
            groups,
            ReadGroups,
            Math.Max(1, (groups + Parallelism.Threads - 1) / Parallelism.Threads)
        );
    }
}
