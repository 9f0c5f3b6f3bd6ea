using System.Text.Json;
using Parquet;
using Parquet.Schema;

namespace Dart2.IO;

/// <summary>Opens a Parquet file as a table, whose columns are each read when they are first needed.</summary>
internal static class ParquetTable
{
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
            var columns = new ParquetColumns(file, starts);

            // pandas stores its index last, and it belongs first, as R's row names are.
            string[] index = PandasIndex(reader);
            Field[] fields = [.. reader.Schema.Fields.OrderBy(field => !index.Contains(field.Name))];
            string[] names = Array.ConvertAll(fields, field => field.Name == "__index_level_0__" ? "" : field.Name);
            StoredColumn Load(int column) => Guarded(file, () => columns.Read(fields[column]));
            return new StoredTable(file, names, Load, starts[^1]) { IsParquet = true };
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

    public static ParquetReader Open(InputFile file)
    {
        var stream = new BufferedStream(file.Bytes.AsStream(), 1 << 12);
        return ParquetReader.CreateAsync(stream, new() { TreatByteArrayAsString = true }).GetAwaiter().GetResult();
    }

    private static void Check(InputFile file, ParquetReader reader)
    {
        Parquet.Meta.RowGroup[] groups = [.. reader.Metadata!.RowGroups];
        var most = Math.Min(Limits.Rows, Limits.HeldBytes / 16);
        double declared = groups.Sum(group => (double)Math.Max(0, group.NumRows));
        if (declared > most || reader.Schema.Fields.Count > Limits.MatrixColumns)
            throw file.Error(
                $"it declares more than {most:N0} rows, which is the limit on this machine. Split the table."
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
        var index = pandas.RootElement.GetProperty("index_columns").EnumerateArray();
        return [.. index.Where(one => one.ValueKind == JsonValueKind.String).Select(one => one.GetString()!)];
    }
}
