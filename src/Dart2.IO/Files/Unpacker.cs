using System.IO.Compression;
using SharpCompress.Compressors.BZip2;
using SharpCompress.Compressors.Xz;
using ZstdSharp.Unsafe;

namespace Dart2.IO;

/// <summary>Recognises a packed file by its first bytes, and unpacks the whole of it or none.</summary>
internal static class Unpacker
{
    private static ReadOnlySpan<byte> XzMagic => [0xFD, (byte)'7', (byte)'z', (byte)'X', (byte)'Z', 0];

    /// <summary>Null if the bytes are not packed.</summary>
    public static ByteStore? TryUnpack(string name, ByteStore packed)
    {
        (string Format, Func<ByteStore, ByteStore.InMemory, bool> Unpack)? kind = packed.Read(0, 6) switch
        {
            [0x1F, 0x8B, ..] => ("gzip", GzipMembers.Unpack),
            [0x28, 0xB5, 0x2F, 0xFD, ..] or [>= 0x50 and <= 0x5F, 0x2A, 0x4D, 0x18, ..] => ("zstd", Zstd),
            [(byte)'B', (byte)'Z', (byte)'h', >= (byte)'1' and <= (byte)'9', 0x31 or 0x17, 0x41 or 0x72] => (
                "bzip2",
                Bzip2
            ),
            var head when head.SequenceEqual(XzMagic) => ("xz", Xz),
            [(byte)'P', (byte)'K', 3, 4, ..] => ("zip or Excel", Zip),
            _ => null,
        };
        if (kind is not var (format, unpack))
            return null;
        try
        {
            var unpacked = new ByteStore.InMemory(name);
            return unpack(packed, unpacked) ? unpacked : null;
        }
        catch (Exception error)
            when (error is not (InputException or OutOfMemoryException or OperationCanceledException))
        {
            // The libraries report damage with many unrelated exception types.
            throw new InputException(
                UnsupportedIn(format, packed, error) is { } feature
                    ? $"{name}: the {format.Split(' ')[0]} file {feature}, which dart2 cannot unpack. Unpack it "
                        + "first, or pack it with gzip."
                    : $"{name}: the {format} file is truncated or damaged. Copy or download it again."
            );
        }
    }

    /// <summary>What a sound file has that the libraries do not read, if anything.</summary>
    private static string? UnsupportedIn(string format, ByteStore packed, Exception error)
    {
        // In the first block of an xz file, these bits count the filters beside the compression.
        if (
            format == "xz"
            && packed.Read(13, 1) is [var flags]
            && (flags & 3) > 0
            && packed.Read(packed.Length - 2, 2) is [(byte)'Y', (byte)'Z']
        )
            return "has a filter, such as delta";
        if (error is ZstdSharp.ZstdException { Code: ZSTD_ErrorCode.ZSTD_error_dictionary_wrong })
            return "needs a dictionary";
        if (error is ZstdSharp.ZstdException { Code: ZSTD_ErrorCode.ZSTD_error_frameParameter_windowTooLarge })
            return "has a window too large for this machine's memory";

        // The last entry of a zip's directory says how it was packed.
        byte[] end = packed.Read(Math.Max(0, packed.Length - (1 << 16)), 1 << 16);
        if (
            !format.StartsWith("zip", StringComparison.Ordinal)
            || end.AsSpan().LastIndexOf("PK\u0001\u0002"u8) is not (>= 0 and var entry)
            || entry + 12 > end.Length
        )
            return null;
        return (end[entry + 8] & 1) == 1
            ? "has a password"
            : end[entry + 10] switch
            {
                12 => "is packed with bzip2",
                14 => "is packed with LZMA",
                93 or 95 or 98 => "is packed with zstd, xz or PPMd",
                _ => null,
            };
    }

    private static bool Zstd(ByteStore packed, ByteStore.InMemory unpacked)
    {
        using var stream = new ZstdSharp.DecompressionStream(packed.AsStream());
        stream.SetParameter(ZSTD_dParameter.ZSTD_d_windowLogMax, (int)Math.Clamp(Math.Log2(Limits.HeldBytes), 27, 31));
        unpacked.Append(stream);
        return true;
    }

    private static bool Bzip2(ByteStore packed, ByteStore.InMemory unpacked)
    {
        // One stream at a time: asked for several, the library stops quietly at a damaged one.
        using Stream source = packed.AsStream();
        while ((source.Position = packed.SkipZeros(source.Position)) < packed.Length)
        {
            using var stream = BZip2Stream.Create(
                source,
                SharpCompress.Compressors.CompressionMode.Decompress,
                decompressConcatenated: false,
                leaveOpen: true
            );
            unpacked.Append(stream);
        }

        return true;
    }

    private static bool Xz(ByteStore packed, ByteStore.InMemory unpacked)
    {
        using Stream source = packed.AsStream();
        while ((source.Position = packed.SkipZeros(source.Position)) < packed.Length)
        {
            using var stream = new XZStream(source);
            unpacked.Append(stream);
        }

        return true;
    }

    /// <summary>
    /// Takes the only file of an archive, or the only data file of a QIIME 2 artefact. Leaves a workbook.
    /// </summary>
    private static bool Zip(ByteStore packed, ByteStore.InMemory unpacked)
    {
        using var archive = new ZipArchive(packed.AsStream());
        ZipArchiveEntry[] files = [.. archive.Entries.Where(entry => entry.Name is not ("" or ['.', ..]))];
        if (files.Any(entry => entry.IsEncrypted))
            throw new InvalidDataException();
        if (files.Any(entry => entry.FullName.StartsWith("xl/", StringComparison.OrdinalIgnoreCase)))
            return false;
        if (files.Any(entry => entry.Name == "metadata.yaml"))
            files = Array.FindAll(files, entry => entry.FullName.Split('/') is [_, "data", ..]);
        if (files is not [var only])
            throw new InputException(
                $"{unpacked.Name}: the archive holds {files.Length} files "
                    + $"({InputException.List(files.Select(entry => entry.Name), 5)}). Unpack it and name one. If "
                    + "it is a spreadsheet, save it as .xlsx or CSV."
            );

        using Stream stream = only.Open();
        var checksum = new System.IO.Hashing.Crc32();
        unpacked.Append(stream, checksum);
        return checksum.GetCurrentHashAsUInt32() == only.Crc32 ? true : throw new InvalidDataException();
    }
}
