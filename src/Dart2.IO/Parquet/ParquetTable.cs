using System.Globalization;
using System.Text;
using System.Text.Json;
using Parquet;
using Parquet.Schema;

namespace Dart2.IO;

/// <summary>Reads a Parquet file's columns in their own types, each when it is first needed.</summary>
internal sealed class ParquetTable
{
    private const int RowsPerCollection = 2_000_000;
    private readonly InputFile file;
    private readonly int[] starts;

    private ParquetTable(InputFile file, int[] starts) => (this.file, this.starts) = (file, starts);

    public static bool IsIn(ByteStore bytes) =>
        bytes.Read(0, 4) is [(byte)'P', (byte)'A', (byte)'R', (byte)'1' or (byte)'E']
        && (
            bytes.Read(Math.Max(0, bytes.Length - 4), 4).AsSpan().StartsWith("PAR"u8)
            || bytes.Read(0, 600).Contains((byte)0)
        );

    public static StoredTable Read(InputFile file) => Guarded(file, () =>
        {
            if (file.Bytes.Read(file.Bytes.Length - 1, 1) is [(byte)'E'])
                throw file.Error("the Parquet file is encrypted. Save it without encryption.");
            ParquetReader reader = Open(file);
            Check(file, reader);
            int[] starts = [0, .. reader.RowGroups.Select(group => (int)group.RowCount)];
            for (int group = 1; group < starts.Length; group++)
                starts[group] += starts[group - 1];
            var table = new ParquetTable(file, starts);

            // pandas stores its index last, and it belongs first, as R's row names are.
            string[] index = PandasIndex(reader);
            Field[] fields = [.. reader.Schema.Fields.OrderBy(field => !index.Contains(field.Name))];
            return new StoredTable(
                file,
                Array.ConvertAll(fields, field => field.Name == "__index_level_0__" ? "" : field.Name),
                column => Guarded(file, () => table.Column(fields[column])),
                starts[^1]
            )
            {
                IsParquet = true,
            };
        });

    public static T Guarded<T>(InputFile file, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not (InputException or OperationCanceledException))
        {
            // The library reports damage with many unrelated exception types, and a damaged size as a lack of memory.
            throw file.Error(
                error is NotSupportedException or NotImplementedException
                    ? $"the Parquet file has a feature that dart2 does not read ({error.Message.TrimEnd('.')}). "
                        + "Write it again with pyarrow's defaults."
                    : "the Parquet file is truncated or damaged. Copy or write it again."
            );
        }
    }

    private static ParquetReader Open(InputFile file) =>
        ParquetReader
            .CreateAsync(
                new BufferedStream(file.Bytes.AsStream(), 1 << 12),
                new ParquetOptions { TreatByteArrayAsString = true }
            )
            .GetAwaiter()
            .GetResult();

    private static void Check(InputFile file, ParquetReader reader)
    {
        Parquet.Meta.RowGroup[] groups = [.. reader.Metadata!.RowGroups];
        if (
            groups.Sum(group => (double)Math.Max(0, group.NumRows)) > Math.Min(Limits.Rows, Limits.HeldBytes / 16)
            || reader.Schema.Fields.Count > Limits.MatrixColumns
        )
            throw file.Error(
                $"it declares more than {Math.Min(Limits.Rows, Limits.HeldBytes / 16):N0} rows, which is the "
                    + "limit on this machine. Split the table."
            );
        foreach (Parquet.Meta.ColumnChunk chunk in groups.SelectMany(group => group.Columns))
        {
            if (chunk.FilePath is { Length: > 0 } other)
                throw file.Error(
                    $"its columns are in another file, {InputException.Quote(other)}, and links are not "
                        + "followed. Name that file."
                );
            if (chunk.MetaData!.Codec == Parquet.Meta.CompressionCodec.LZO)
                throw file.Error("it is packed with LZO, which dart2 cannot unpack. Write it with Snappy or zstd.");
            if (chunk.MetaData.TotalCompressedSize > file.Bytes.Length)
                throw new InvalidDataException();
        }

        if (groups.Any(group => group.NumRows < 0) || groups.Sum(group => group.NumRows) != reader.Metadata.NumRows)
            throw new InvalidDataException();
    }

    private static string[] PandasIndex(ParquetReader reader)
    {
        if (!reader.CustomMetadata.TryGetValue("pandas", out string? text))
            return [];
        using var pandas = JsonDocument.Parse(text);
        return
        [
            .. pandas
                .RootElement.GetProperty("index_columns")
                .EnumerateArray()
                .Where(one => one.ValueKind == JsonValueKind.String)
                .Select(one => one.GetString()!),
        ];
    }

    private StoredColumn Column(Field field) =>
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
                TypeCode.Boolean => Texts<bool>(flat, value => (value ? "TRUE" : "FALSE").AsMemory()),
                TypeCode.DateTime => Texts<DateTime>(flat, value =>
                    value
                        .ToString(
                            value.TimeOfDay == default ? "yyyy-MM-dd" : "yyyy-MM-ddTHH:mm:ss.FFFFFFF",
                            CultureInfo.InvariantCulture
                        )
                        .AsMemory()
                ),
                _ when flat.ClrType == typeof(string) || flat.ClrType == typeof(ReadOnlyMemory<char>) => Texts<
                    ReadOnlyMemory<char>
                >(flat, value => value),
                _ => new StoredNested(flat.Name),
            };

    /// <summary>A long id would lose its last digits in a double.</summary>
    private static bool AreExact(StoredNumbers column) => !Array.Exists(column.Values, value => Math.Abs(value) > 1e14);

    private StoredTexts Spelt<T>(DataField field)
        where T : struct, IFormattable =>
        Texts<T>(field, value => value.ToString(null, CultureInfo.InvariantCulture).AsMemory(), mayBeNumbers: true);

    private StoredNumbers Numbers<T>(DataField field, Func<T, double> convert)
        where T : struct
    {
        double[] values = Arrays.Uninitialised<double>(starts[^1]);
        EachGroup<T>(field, (group, present, levels) =>
        {
            for (int row = starts[group], next = 0; row < starts[group + 1]; row++)
                values[row] = levels?[row - starts[group]] == 0 ? double.NaN : convert(present[next++]);
        });
        return new(field.Name, values);
    }

    private StoredTexts Texts<T>(DataField field, Func<T, ReadOnlyMemory<char>> spell, bool mayBeNumbers = false)
        where T : struct
    {
        var packed = new ReadOnlyMemory<byte>[starts.Length - 1];
        int[] ends = Arrays.Uninitialised<int>(starts[^1]);
        EachGroup<T>(field, (group, present, levels) =>
        {
            var bytes = new System.Buffers.ArrayBufferWriter<byte>(1 + 8 * (starts[group + 1] - starts[group]));
            for (int row = starts[group], next = 0; row < starts[group + 1]; row++)
            {
                if (levels?[row - starts[group]] != 0)
                    Encoding.UTF8.GetBytes(spell(present[next++]).Span, bytes);
                ends[row] = bytes.WrittenCount;
            }

            packed[group] = bytes.WrittenMemory;
        });

        // Only the groups that have rows, so that a row has one.
        int[] filled = Indices.Where(packed.Length, group => starts[group + 1] > starts[group]);
        int[] firsts = Indices.Gather(starts, filled);
        ReadOnlySpan<byte> CellOf(int row)
        {
            int place = firsts.AsSpan().BinarySearch(row);
            return packed[filled[place < 0 ? ~place - 1 : place]].Span[(place < 0 ? ends[row - 1] : 0)..ends[row]];
        }

        return new(field.Name, CellOf) { MayBeNumbers = mayBeNumbers };
    }

    /// <summary>Hands over each row group's values without its nulls, and its levels, which are 0 for a null.</summary>
    private void EachGroup<T>(DataField field, Action<int, T[], int[]?> take)
        where T : struct
    {
        // A reader has one place in the file, so each task needs its own.
        int groups = starts.Length - 1;
        Parallelism.ForRanges(
            groups,
            (first, end) =>
            {
                ParquetReader reader = Open(file);
                int most = Enumerable.Range(first, end - first).Max(group => starts[group + 1] - starts[group]);
                (T[] values, int[]? levels) = (new T[most], field.MaxDefinitionLevel > 0 ? new int[most] : null);
                for (int group = first; group < end; group++)
                {
                    int rows = starts[group + 1] - starts[group];
                    using ParquetRowGroupReader part = reader.OpenRowGroupReader(group);
                    if (part.GetMetadata(field)!.MetaData!.NumValues != rows)
                        throw new InvalidDataException();
                    if (rows > 0)
                        part.ReadRawAsync(field, values.AsMemory(0, rows), levels?.AsMemory(0, rows), null)
                            .AsTask()
                            .GetAwaiter()
                            .GetResult();
                    take(group, values, levels);

                    // The library leaves each page behind as garbage, and fresh memory costs more than collecting it.
                    if (starts[group + 1] / RowsPerCollection > starts[group] / RowsPerCollection)
                        GC.Collect();
                }
            },
            Math.Max(1, (groups + Parallelism.Threads - 1) / Parallelism.Threads)
        );
    }
}
