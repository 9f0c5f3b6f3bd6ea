using Microsoft.Win32.SafeHandles;

namespace Dart2.IO;

/// <summary>Bytes that any thread can read at any offset: a file on disk, or what was piped in or decoded.</summary>
internal abstract class ByteStore : IDisposable
{
    public abstract long Length { get; }

    public static ByteStore Open(string path)
    {
        if (path == "-")
            return Hold(Console.OpenStandardInput(), "standard input");
        if (Directory.Exists(path))
            throw new InputException($"{path} is a folder. Name a file.");
        try
        {
            var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 0);
            if (file.CanSeek && file.Length > 0)
                return new OnDisk(file, path);
            using (file)
                return Hold(file, path);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new InputException($"There is no file '{path}'. Check the name and the folder.");
        }
        catch (Exception error) when (error is UnauthorizedAccessException or IOException)
        {
            throw new InputException($"{path} cannot be read: {error.Message}");
        }
    }

    public static ByteStore Hold(Stream source, string name)
    {
        var held = new InMemory(name);
        held.Append(source);
        return held;
    }

    /// <summary>Fills <paramref name="target"/>, which must not reach past the end.</summary>
    public abstract void Read(long offset, Span<byte> target);

    /// <summary>Up to <paramref name="count"/> bytes.</summary>
    public byte[] Read(long offset, int count)
    {
        byte[] bytes = GC.AllocateUninitializedArray<byte>((int)Math.Clamp(Length - offset, 0, count));
        Read(offset, bytes);
        return bytes;
    }

    /// <summary>The first place from <paramref name="offset"/> on that is not padding.</summary>
    public long SkipZeros(long offset)
    {
        for (int length = 1; offset < Length; length = 4096)
        {
            byte[] bytes = Read(offset, length);
            if (bytes.AsSpan().IndexOfAnyExcept((byte)0) is >= 0 and var place)
                return offset + place;
            offset += bytes.Length;
        }
        return offset;
    }

    public Stream AsStream() => new ByteStoreStream(this);

    public virtual void Dispose() { }

    internal sealed class InMemory(string name) : ByteStore
    {
        private const int PageSize = 1 << 18;
        private readonly List<byte[]> pages = [];
        private readonly long most = Limits.HeldBytes;
        private long length;

        public override long Length => length;

        public string Name => name;

        public void Append(Stream source, System.IO.Hashing.Crc32? checksum = null)
        {
            byte[] buffer = System.Buffers.ArrayPool<byte>.Shared.Rent(1 << 16);
            for (int count; (count = source.Read(buffer)) > 0; )
            {
                Append(buffer.AsSpan(0, count));
                checksum?.Append(buffer.AsSpan(0, count));
            }
            System.Buffers.ArrayPool<byte>.Shared.Return(buffer);
        }

        public void Append(ReadOnlySpan<byte> bytes)
        {
            if (length + bytes.Length > most)
                throw new InputException(
                    $"{name} unpacks to more than {most >> 20} MiB, half of this machine's memory. "
                        + "Give it as a plain UTF-8 file, which is read in place."
                );
            for (int count; !bytes.IsEmpty; bytes = bytes[count..], length += count)
            {
                if (length % PageSize == 0)
                    pages.Add(GC.AllocateUninitializedArray<byte>(PageSize));
                count = Math.Min(bytes.Length, PageSize - (int)(length % PageSize));
                bytes[..count].CopyTo(pages[^1].AsSpan((int)(length % PageSize)));
            }
        }

        public override void Read(long offset, Span<byte> target)
        {
            for (int count; !target.IsEmpty; target = target[count..], offset += count)
            {
                count = Math.Min(target.Length, PageSize - (int)(offset % PageSize));
                pages[(int)(offset / PageSize)].AsSpan((int)(offset % PageSize), count).CopyTo(target);
            }
        }
    }

    private sealed class OnDisk(FileStream file, string name) : ByteStore
    {
        private readonly SafeFileHandle handle = file.SafeFileHandle;
        private readonly DateTime written = File.GetLastWriteTimeUtc(file.SafeFileHandle);

        public override long Length { get; } = file.Length;

        public override void Read(long offset, Span<byte> target)
        {
            for (int count; !target.IsEmpty && (count = RandomAccess.Read(handle, target, offset)) > 0; offset += count)
                target = target[count..];

            // The file is read more than once, and results must line up with the rows they came from.
            if (!target.IsEmpty || File.GetLastWriteTimeUtc(handle) != written)
                throw new InputException($"{name} changed while it was being read. Run again once it is complete.");
        }

        public override void Dispose()
        {
            file.Dispose();
            base.Dispose();
        }
    }
}
