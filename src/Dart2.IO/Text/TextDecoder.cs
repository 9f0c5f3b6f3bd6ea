using System.Text;
using System.Text.Unicode;

namespace Dart2.IO;

/// <summary>Turns any supported encoding, a workbook or a VCF file into a table of UTF-8 text.</summary>
internal static class TextDecoder
{
    private const int Chunk = 1 << 18;

    /// <summary>
    /// Makes its bytes UTF-8 text. Of a workbook, it takes the first sheet with a cell that marks its header.
    /// </summary>
    public static void Decode(this InputFile file, Remarks remarks, TableOptions? options = null)
    {
        byte[] head = file.Bytes.Read(0, 4096);
        if (head is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
        {
            file.Replace(Workbook.ToText(file, options ?? new([]), remarks));
            return;
        }

        if (options?.Sheet is not null)
            throw file.NoWorkbook();
        if (Wide(head) is { } wide)
            Transcode(file, wide);
        else if (head.Contains((byte)0))
            throw file.Error(
                "it holds binary data, and is not text or any other format that dart2 reads. Save it as TSV or CSV."
            );
        else if (!IsUtf8(file))
        {
            file.Replace(MixedText.ToUtf8(file));
            remarks.Warn(
                "encoding",
                $"{file.Name} holds bytes that are not UTF-8, and those were read as Windows-1252. Check its accented "
                    + "letters."
            );
        }

        while (file.Bytes.Read(file.Start, 3) is [0xEF, 0xBB, 0xBF])
            file.Start += 3;
        if (Vcf.TryExpand(file, remarks) is { } table)
            file.Replace(table);
    }

    /// <summary>UTF-16 or UTF-32, by the byte-order mark or by where the zero bytes of plain letters fall.</summary>
    private static Encoding? Wide(byte[] head)
    {
        int ZerosAt(int parity) => head.Where((b, i) => b == 0 && i % 2 == parity).Count();
        bool HasZerosAt(int parity) => ZerosAt(1 - parity) * 50 < ZerosAt(parity) && ZerosAt(parity) * 3 > head.Length;
        return head switch
        {
            [0xFF, 0xFE, 0, 0, ..] => new UTF32Encoding(false, false, true),
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(true, false, true),
            [0xFF, 0xFE, ..] => new UnicodeEncoding(false, false, true),
            [0xFE, 0xFF, ..] => new UnicodeEncoding(true, false, true),
            _ when HasZerosAt(1) => new UnicodeEncoding(false, false, true),
            _ when HasZerosAt(0) => new UnicodeEncoding(true, false, true),
            _ => null,
        };
    }

    private static bool IsUtf8(InputFile file)
    {
        bool valid = true;
        Parallelism.For((int)((file.Bytes.Length + Chunk - 1) / Chunk), index =>
        {
            // Each chunk runs from the start of one character to the start of another.
            long offset = (long)index * Chunk;
            using var block = new PooledBytes(file.Bytes, offset, (int)Math.Min(Chunk + 3, file.Bytes.Length - offset));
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

    private static void Transcode(InputFile file, Encoding encoding)
    {
        try
        {
            using Stream text = Encoding.CreateTranscodingStream(file.Bytes.AsStream(), encoding, new UTF8Encoding());
            file.Replace(ByteStore.Hold(text, file.Name));
        }
        catch (DecoderFallbackException)
        {
            throw file.Error(
                $"it starts as {encoding.WebName} text, but is cut short or damaged. Save it again as UTF-8."
            );
        }
    }
}
