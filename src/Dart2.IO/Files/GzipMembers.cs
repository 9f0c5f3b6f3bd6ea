using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;

namespace Dart2.IO;

/// <summary>
/// Unpacks gzip (RFC 1952) a member at a time. GZipStream stops without a word at anything between two members, and
/// the rows after it would be lost.
/// </summary>
internal static class GzipMembers
{
    private const int HeaderLength = 10;
    private const int TrailerLength = 8;

    // DeflateStream reads ahead by less than this.
    private const int ReadAhead = 1 << 16;

    [Flags]
    private enum Parts
    {
        Checksum = 2,
        Extra = 4,
        Name = 8,
        Comment = 16,
    }

    public static bool Unpack(ByteStore packed, ByteStore.InMemory unpacked)
    {
        using Stream source = packed.AsStream();
        bool needsEndMark = false;
        while ((source.Position = packed.SkipZeros(source.Position)) < packed.Length)
        {
            bool isBgzip = ReadHeader(source);
            long start = source.Position;
            long before = unpacked.Length;
            var checksum = new Crc32();
            using (var deflate = new DeflateStream(source, CompressionMode.Decompress, leaveOpen: true))
                unpacked.Append(deflate, checksum);
            source.Position = AfterTrailer(
                packed,
                start,
                source.Position,
                checksum.GetCurrentHashAsUInt32(),
                unpacked.Length - before
            );

            // A bgzip file cut between two members is still valid gzip. Only its empty last member shows that it is
            // whole.
            needsEndMark = isBgzip && unpacked.Length > before;
        }

        return needsEndMark ? throw new InvalidDataException() : true;
    }

    /// <summary>Returns whether the member is one of bgzip's.</summary>
    private static bool ReadHeader(Stream source)
    {
        using var reader = new BinaryReader(source, System.Text.Encoding.ASCII, leaveOpen: true);
        if (reader.ReadBytes(HeaderLength) is not [0x1F, 0x8B, 8, < 32 and var flags, _, _, _, _, _, _])
            throw new InvalidDataException();
        var parts = (Parts)flags;
        byte[] extra = parts.HasFlag(Parts.Extra) ? reader.ReadBytes(reader.ReadUInt16()) : [];
        for (int texts = (parts.HasFlag(Parts.Name) ? 1 : 0) + (parts.HasFlag(Parts.Comment) ? 1 : 0); texts > 0; )
            texts -= reader.ReadByte() == 0 ? 1 : 0;
        source.Position += parts.HasFlag(Parts.Checksum) ? 2 : 0;
        return extra is [(byte)'B', (byte)'C', ..];
    }

    /// <summary>
    /// The library does not say where the member ended, but its checksum and length must stand there.
    /// </summary>
    private static long AfterTrailer(ByteStore packed, long start, long read, uint checksum, long length)
    {
        Span<byte> trailer = stackalloc byte[TrailerLength];
        BinaryPrimitives.WriteUInt32LittleEndian(trailer, checksum);
        BinaryPrimitives.WriteUInt32LittleEndian(trailer[4..], (uint)length);
        long from = Math.Max(start + 2, read - ReadAhead);
        using var window = new PooledBytes(
            packed,
            from,
            (int)Math.Max(0, Math.Min(read + TrailerLength, packed.Length) - from)
        );
        return window.Span.IndexOf(trailer) is >= 0 and var place
            ? from + place + TrailerLength
            : throw new InvalidDataException();
    }
}
