using System.Buffers;

namespace Dart2.IO;

/// <summary>A stretch of a <see cref="ByteStore"/> in a borrowed buffer.</summary>
internal readonly ref struct PooledBytes
{
    private readonly byte[] buffer;

    public PooledBytes(ByteStore store, long offset, int length)
    {
        buffer = ArrayPool<byte>.Shared.Rent(length);
        Span = buffer.AsSpan(0, length);
        store.Read(offset, Span);
    }

    public Span<byte> Span { get; }

    public MemoryStream AsStream() => new(buffer, 0, Span.Length);

    public void Dispose() => ArrayPool<byte>.Shared.Return(buffer);
}
