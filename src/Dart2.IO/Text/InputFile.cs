using System.IO.Compression;
using System.Text;
using System.Text.Unicode;

namespace Dart2.IO;

/// <summary>
/// The one way in for every input: unpacks gzip, and turns any supported encoding or a workbook into UTF-8 text.
/// </summary>
internal sealed class InputFile : IDisposable
{
    private const int Chunk = 1 << 18;

    static InputFile() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>Takes over the bytes, and unpacks them if they are gzip.</summary>
    public InputFile(string name, ByteStore bytes)
    {
        Name = name;
        Bytes = bytes;
        if (Bytes.Read(0, 2) is [0x1F, 0x8B])
            Replace(Unzip());
    }

    public string Name { get; }

    public ByteStore Bytes { get; private set; }

    /// <summary>Where the text starts, after any byte-order mark.</summary>
    public int Start { get; private set; }

    public static InputFile Open(string path) => new(path == "-" ? "standard input" : path, ByteStore.Open(path));

    public InputException Error(string message) => new($"{Name}: {message}");

    public InputException Error(long line, string message) => new($"{Name}, line {line}: {message}");

    /// <summary>
    /// Makes <see cref="Bytes"/> UTF-8 text. Of a workbook, it takes the first sheet with a cell that marks its header.
    /// </summary>
    public void Decode(Remarks remarks, Func<string, bool>? marksHeader = null)
    {
        byte[] head = Bytes.Read(0, 4096);
        if (head is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
        {
            Replace(Workbook.ToText(this, marksHeader ?? (_ => false), remarks));
            return;
        }

        if (Wide(head) is { } wide)
            Transcode(wide);
        else if (
            head.Contains((byte)0)
            || head is [(byte)'B', (byte)'Z', (byte)'h', _, (byte)'1', ..] or [0x28, 0xB5, 0x2F, 0xFD, ..]
        )
            throw Error(
                "it holds binary data, and is not text, gzip or an Excel workbook. Unpack it, or save it as TSV or CSV."
            );
        else if (!IsUtf8())
        {
            if (head.AsSpan().StartsWith("\uFEFF"u8))
                throw Error("it is marked as UTF-8 but holds other bytes. Save it again as UTF-8.");
            Transcode(Encoding.GetEncoding(1252));
            remarks.Note("encoding", $"{Name} is not UTF-8, so it was read as Windows-1252.");
        }

        while (Bytes.Read(Start, 3) is [0xEF, 0xBB, 0xBF])
            Start += 3;
    }

    public void Dispose() => Bytes.Dispose();

    /// <summary>UTF-16 or UTF-32, by the byte-order mark or by where the zero bytes of plain letters fall.</summary>
    private static Encoding? Wide(byte[] head)
    {
        int ZerosAt(int parity) => head.Where((b, i) => b == 0 && i % 2 == parity).Count();
        return head switch
        {
            [0xFF, 0xFE, 0, 0, ..] => new UTF32Encoding(false, false, true),
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(true, false, true),
            [0xFF, 0xFE, ..] => new UnicodeEncoding(false, false, true),
            [0xFE, 0xFF, ..] => new UnicodeEncoding(true, false, true),
            _ when ZerosAt(0) * 50 < ZerosAt(1) && ZerosAt(1) * 3 > head.Length => new UnicodeEncoding(
                false,
                false,
                true
            ),
            _ when ZerosAt(1) * 50 < ZerosAt(0) && ZerosAt(0) * 3 > head.Length => new UnicodeEncoding(
                true,
                false,
                true
            ),
            _ => null,
        };
    }

    private ByteStore Unzip()
    {
        // A bgzip file cut between two members is still valid gzip. Only its empty last member shows that it is whole.
        bool bgzip = Bytes.Read(0, 14) is [_, _, _, 4, .., (byte)'B', (byte)'C'];
        try
        {
            if (Bytes.Length < 20 || (bgzip && Bytes.Read(Bytes.Length - 8, 8).Any(b => b != 0)))
                throw new InvalidDataException();
            using var unzipped = new GZipStream(Bytes.AsStream(), CompressionMode.Decompress);
            return ByteStore.Hold(unzipped, Name);
        }
        catch (InvalidDataException)
        {
            Dispose();
            throw Error("the gzip file is truncated or damaged. Copy or download it again.");
        }
    }

    private bool IsUtf8()
    {
        bool valid = true;
        Parallelism.For((int)((Bytes.Length + Chunk - 1) / Chunk), index =>
        {
            // Each chunk runs from the start of one character to the start of another.
            long offset = (long)index * Chunk;
            using var block = new PooledBytes(Bytes, offset, (int)Math.Min(Chunk + 3, Bytes.Length - offset));
            int start = 0;
            int end = Math.Min(Chunk, block.Span.Length);
            while (index > 0 && start < Math.Min(3, end) && block.Span[start] >> 6 == 2)
                start++;
            while (end < block.Span.Length && block.Span[end] >> 6 == 2)
                end++;
            if (!Utf8.IsValid(block.Span[start..end]))
                valid = false;
        });
        return valid;
    }

    private void Transcode(Encoding encoding)
    {
        try
        {
            using Stream text = Encoding.CreateTranscodingStream(Bytes.AsStream(), encoding, new UTF8Encoding());
            Replace(ByteStore.Hold(text, Name));
        }
        catch (DecoderFallbackException)
        {
            throw Error($"it starts as {encoding.WebName} text, but is cut short or damaged. Save it again as UTF-8.");
        }
    }

    private void Replace(ByteStore decoded)
    {
        Bytes.Dispose();
        Bytes = decoded;
    }
}
