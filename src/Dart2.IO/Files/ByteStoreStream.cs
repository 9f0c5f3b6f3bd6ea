namespace Dart2.IO;

/// <summary>A seekable view for libraries that want a stream. Writing adds to the end of a store in memory.</summary>
internal sealed class ByteStoreStream(ByteStore store) : Stream
{
    public Action? BeforeRead { get; init; }

    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => store is ByteStore.InMemory;

    public override long Length => store.Length;

    public override long Position { get; set; }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        BeforeRead?.Invoke();
        int count = (int)Math.Clamp(Length - Position, 0, buffer.Length);
        store.Read(Position, buffer[..count]);
        Position += count;
        return count;
    }

    public override long Seek(long offset, SeekOrigin origin) =>
        Position =
            offset
            + (
                origin == SeekOrigin.Begin ? 0
                : origin == SeekOrigin.Current ? Position
                : Length
            );

    public override void Flush() { }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) =>
        ((ByteStore.InMemory)store).Append(buffer.AsSpan(offset, count));
}
