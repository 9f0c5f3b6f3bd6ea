using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;

namespace Dart2.Reports;

/// <summary>A picture, as an address that holds it.</summary>
internal static class Png
{
    public static string Of(int width, int height, Func<int, int, byte[]> redGreenBlue)
    {
        using var pixels = new MemoryStream();
        using (var packed = new ZLibStream(pixels, CompressionLevel.Optimal))
        {
            // Each row starts with its filter, and 0 is none.
            for (int y = 0; y < height; y++)
                packed.Write([0, .. Enumerable.Range(0, width).SelectMany(x => redGreenBlue(x, y))]);
        }
        byte[] file =
        [
            0x89,
            .. "PNG\r\n\u001A\n"u8,
            .. Chunk([.. "IHDR"u8, .. BigEndian((uint)width), .. BigEndian((uint)height), 8, 2, 0, 0, 0]),
            .. Chunk([.. "IDAT"u8, .. pixels.ToArray()]),
            .. Chunk([.. "IEND"u8]),
        ];
        return "data:image/png;base64," + Convert.ToBase64String(file);
    }

    private static byte[] Chunk(byte[] named) =>
        [.. BigEndian((uint)named.Length - 4), .. named, .. BigEndian(Crc32.HashToUInt32(named))];

    private static byte[] BigEndian(uint value)
    {
        byte[] bytes = new byte[4];
        BinaryPrimitives.WriteUInt32BigEndian(bytes, value);
        return bytes;
    }
}
