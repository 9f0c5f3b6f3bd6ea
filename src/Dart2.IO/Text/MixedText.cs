using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Dart2.IO;

/// <summary>
/// Keeps whatever is valid UTF-8, and reads each other byte as Windows-1252, so that one stray byte spoils no other.
/// </summary>
internal static class MixedText
{
    private const int Chunk = 1 << 16;

    public static ByteStore ToUtf8(InputFile file)
    {
        Encoding windows = Encoding.GetEncoding(1252);
        byte[][] respelt =
        [
            .. Enumerable.Range(0, 256).Select(value => Encoding.UTF8.GetBytes(windows.GetString([(byte)value]))),
        ];
        var text = new ByteStore.InMemory(file.Name);
        char[] unused = new char[Chunk];
        for (long offset = 0; offset < file.Bytes.Length; )
        {
            ReadOnlySpan<byte> rest = file.Bytes.Read(offset, Chunk);
            bool isLast = offset + rest.Length == file.Bytes.Length;
            for (var status = OperationStatus.InvalidData; status == OperationStatus.InvalidData; )
            {
                status = Utf8.ToUtf16(rest, unused, out int used, out _, replaceInvalidSequences: false, isLast);
                text.Append(rest[..used]);
                if (status == OperationStatus.InvalidData)
                    text.Append(respelt[rest[used++]]);
                rest = rest[used..];
                offset += used;
            }
        }

        return text;
    }
}
