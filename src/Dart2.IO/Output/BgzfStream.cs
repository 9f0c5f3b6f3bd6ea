using System.IO.Compression;
using System.IO.Hashing;

namespace Dart2.IO;

/// <summary>
/// Writes BGZF: gzip in blocks, which any gzip reader takes and tabix can index (the SAM specification, 4.1).
/// </summary>
internal sealed class BgzfStream(Stream target) : Stream
{
    private const int BlockLength = 0xFF00;
    private const int BlocksAtOnce = 32;
    private static readonly byte[] Header = Convert.FromHexString("1f8b08040000000000ff060042430200");
    private static readonly byte[] EndMark = [.. Header, .. Convert.FromHexString("1b0003000000000000000000")];
    private readonly byte[] waiting = new byte[BlocksAtOnce * BlockLength];
    private int length;

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        while (!buffer.IsEmpty)
        {
            int count = Math.Min(buffer.Length, waiting.Length - length);
            buffer[..count].CopyTo(waiting.AsSpan(length));
            buffer = buffer[count..];
            length += count;
            if (length == waiting.Length)
                Flush();
        }
    }

    public override void Flush()
    {
        foreach (
            byte[] block in Parallelism.MapRanges(length, (start, end) => Pack(waiting.AsSpan(start..end)), BlockLength)
        )
            target.Write(block);
        length = 0;
    }

    public void Finish()
    {
        Flush();
        target.Write(EndMark);
    }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    private static byte[] Pack(ReadOnlySpan<byte> text)
    {
        var block = new MemoryStream();
        using var writer = new BinaryWriter(block);
        writer.Write([.. Header, 0, 0]);
        using (
            var deflate = new DeflateStream(block, new ZLibCompressionOptions { CompressionLevel = 3 }, leaveOpen: true)
        )
            deflate.Write(text);
        writer.Write(Crc32.HashToUInt32(text));
        writer.Write(text.Length);
        block.Position = Header.Length;
        writer.Write((ushort)(block.Length - 1));
        return block.ToArray();
    }
}
