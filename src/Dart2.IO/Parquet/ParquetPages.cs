using Parquet.Meta;

namespace Dart2.IO;

/// <summary>
/// Unpacks the pages of a column chunk as pyarrow, polars and DuckDB write them by default. The library makes a new
/// array for every page and every string, which is slower than parsing text. All other chunks are left to it.
/// </summary>
internal sealed class ParquetPages(ColumnMetaData chunk, bool isOptional, byte[] unpacked)
{
    public const int Null = -1;
    private const int LargestChunk = 1 << 28;

    private int[] dictionary = [];
    private int filled;

    public static bool IsUsual(ColumnMetaData chunk) =>
        chunk.Codec is CompressionCodec.UNCOMPRESSED or CompressionCodec.SNAPPY or CompressionCodec.ZSTD
        && chunk.TotalUncompressedSize is > 0 and < LargestChunk
        && chunk.TotalCompressedSize is > 0 and < LargestChunk;

    /// <summary>Returns false if a page turns out to be of another kind.</summary>
    /// <param name="file">The whole file.</param>
    /// <param name="chunk">What the footer says of the chunk.</param>
    /// <param name="isOptional">Whether the column may have nulls.</param>
    /// <param name="unpacked">Gets the values. A string follows its length, which takes four bytes.</param>
    /// <param name="places">Gets the place of each row's value among those, or <see cref="Null"/>.</param>
    public static bool TryUnpack(
        ByteStore file,
        ColumnMetaData chunk,
        bool isOptional,
        byte[] unpacked,
        Span<int> places
    )
    {
        long start = chunk.DictionaryPageOffset is > 0 and long first
            ? Math.Min(first, chunk.DataPageOffset)
            : chunk.DataPageOffset;
        if (start + chunk.TotalCompressedSize > file.Length)
            throw new InvalidDataException();
        using var stored = new PooledBytes(file, start, (int)chunk.TotalCompressedSize);
        using MemoryStream stream = stored.AsStream();
        var pages = new ParquetPages(chunk, isOptional, unpacked);
        while (!places.IsEmpty)
        {
            var header = PageHeader.Read(stream);
            long unread = stream.Length - stream.Position;
            if (!header.IsUsual || header.Size > unpacked.Length - pages.filled || header.PackedSize > unread)
                return false;
            pages.Take(header, stored.Span.Slice((int)stream.Position, header.PackedSize), places[..header.Rows]);
            stream.Position += header.PackedSize;
            places = places[header.Rows..];
        }

        return true;
    }

    private void Take(PageHeader header, ReadOnlySpan<byte> packed, Span<int> places)
    {
        Span<byte> page = unpacked.AsSpan(filled, header.Size);
        filled += header.Size;

        // The second version of pages does not pack the marks of the nulls.
        int loose = header.IsPacked ? header.NullMarksSize ?? 0 : packed.Length;
        packed[..loose].CopyTo(page);
        if (loose + Unpack(packed[loose..], page[loose..]) != page.Length)
            throw new InvalidDataException();
        if (header.IsDictionary)
        {
            dictionary = new int[header.Count <= page.Length ? header.Count : throw new InvalidDataException()];
            PlaceValues(dictionary, filled - page.Length);
            return;
        }

        int marksStart = isOptional && header.NullMarksSize is null ? sizeof(int) : 0;
        int marksEnd = header.NullMarksSize ?? (isOptional ? marksStart + BitConverter.ToInt32(page) : 0);
        places.Clear();
        if (isOptional)
        {
            PackedRuns.Read(page[marksStart..marksEnd], 1, places);
            foreach (ref int place in places)
                place = place == 0 ? Null : 0;
        }

        if (header.HasCodes)
            PlaceCodes(places, page[marksEnd..]);
        else
            PlaceValues(places, filled - page.Length + marksEnd);
    }

    private int Unpack(ReadOnlySpan<byte> packed, Span<byte> page)
    {
        if (packed.IsEmpty || chunk.Codec == CompressionCodec.UNCOMPRESSED)
        {
            packed.CopyTo(page);
            return packed.Length;
        }

        if (chunk.Codec == CompressionCodec.SNAPPY)
            return Snappier.Snappy.Decompress(packed, page);
        using var zstd = new ZstdSharp.Decompressor();
        return zstd.Unwrap(packed, page);
    }

    /// <summary>The values follow each other, with none for a null.</summary>
    private void PlaceValues(Span<int> places, long next)
    {
        bool isText = chunk.Type == Parquet.Meta.Type.BYTE_ARRAY;
        int width = chunk.Type is Parquet.Meta.Type.DOUBLE or Parquet.Meta.Type.INT64 ? 8 : 4;
        foreach (ref int place in places)
        {
            if (place == Null)
                continue;
            place = (int)next;
            next += isText ? width + (long)BitConverter.ToUInt32(unpacked, place) : width;
            if (next > filled)
                throw new InvalidDataException();
        }
    }

    /// <summary>The codes count the dictionary's values, and follow the number of bits that each takes.</summary>
    private void PlaceCodes(Span<int> places, ReadOnlySpan<byte> page)
    {
        int[] codes = new int[places.Length - places.Count(Null)];
        if (codes.Length > 0)
            PackedRuns.Read(page[1..], page[0], codes);
        int next = 0;
        foreach (ref int place in places)
            place = place == Null ? Null : dictionary[codes[next++]];
    }
}
