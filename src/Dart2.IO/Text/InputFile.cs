using System.Text;
using System.Text.Unicode;

namespace Dart2.IO;

/// <summary>
/// The one way in for every input: unpacks it, and turns any supported encoding or a workbook into UTF-8 text.
/// </summary>
internal sealed class InputFile : IDisposable
{
    private const int Chunk = 1 << 18;
    private const int MostPackings = 3;

    static InputFile() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>Takes over the bytes, and unpacks them if they are packed.</summary>
    public InputFile(string name, ByteStore bytes)
    {
        Name = name;
        Bytes = bytes;
        try
        {
            for (int depth = 0; depth < MostPackings && Unpacker.TryUnpack(name, Bytes) is { } unpacked; depth++)
                Replace(unpacked);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public string Name { get; }

    public ByteStore Bytes { get; private set; }

    /// <summary>Where the text starts, after any byte-order mark.</summary>
    public int Start { get; private set; }

    /// <summary>Its table, once a binary one has been opened.</summary>
    public StoredTable? Stored { get; set; }

    /// <summary>The same for a matrix.</summary>
    public Container? Matrix { get; set; }

    /// <summary>Whatever its format.</summary>
    public static InputFile OpenAny(string path) => new(path == "-" ? "standard input" : path, ByteStore.Open(path));

    public static InputFile Open(string path)
    {
        InputFile file = OpenAny(path);
        try
        {
            if (NiftiPair.TryJoin(file) is { } image)
                file.Replace(image);
            if (!ColumnFile.IsIn(file.Bytes) && !ParquetTable.IsIn(file.Bytes) && !Container.IsIn(file))
                ForeignFormats.Refuse(file);
            return file;
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    public InputException NoWorkbook() =>
        Error($"this is not an Excel workbook, so {Setting.Sheet} does not apply. Leave it out.");

    public InputException Error(string message) => new($"{Name}: {message}");

    public InputException Error(long line, string message) => new($"{Name}, line {line}: {message}");

    /// <summary>
    /// Makes <see cref="Bytes"/> UTF-8 text. Of a workbook, it takes the first sheet with a cell that marks its header.
    /// </summary>
    public void Decode(Remarks remarks, TableOptions? options = null)
    {
        byte[] head = Bytes.Read(0, 4096);
        if (head is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
        {
            Replace(Workbook.ToText(this, options ?? new([]), remarks));
            return;
        }

        if (options?.Sheet is not null)
            throw NoWorkbook();
        if (Wide(head) is { } wide)
            Transcode(wide);
        else if (head.Contains((byte)0))
            throw Error(
                "it holds binary data, and is not text or any other format that dart2 reads. Save it as TSV or CSV."
            );
        else if (!IsUtf8())
        {
            Replace(MixedText.ToUtf8(this));
            remarks.Warn(
                "encoding",
                $"{Name} holds bytes that are not UTF-8, and those were read as Windows-1252. Check its accented "
                    + "letters."
            );
        }

        while (Bytes.Read(Start, 3) is [0xEF, 0xBB, 0xBF])
            Start += 3;
        if (Vcf.TryExpand(this, remarks) is { } table)
        {
            Replace(table);
            Start = 0;
        }
    }

    public void ReplaceText(string text)
    {
        Replace(ByteStore.Hold(new MemoryStream(Encoding.UTF8.GetBytes(text)), Name));
        Start = 0;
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
