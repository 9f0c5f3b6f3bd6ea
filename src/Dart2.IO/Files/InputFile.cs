using System.Text;

namespace Dart2.IO;

/// <summary>The bytes of an input, unpacked, with the name by which messages call it.</summary>
internal sealed class InputFile : IDisposable
{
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
    public int Start { get; set; }

    /// <summary>The table or matrix that was made of a binary file, which is then not parsed again.</summary>
    public object? Parsed { get; set; }

    /// <summary>Whatever its format.</summary>
    public static InputFile OpenAny(string path) => new(path == "-" ? "standard input" : path, ByteStore.Open(path));

    /// <summary>For a reader whose result keeps the file open, and so cannot close it with <c>using</c>.</summary>
    public T ClosedOnError<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public InputException NoWorkbook() =>
        Error($"this is not an Excel workbook, so {Setting.Sheet} does not apply. Leave it out.");

    public InputException Error(string message) => new($"{Name}: {message}");

    public InputException Error(long line, string message) => new($"{Name}, line {line}: {message}");

    public InputException Damaged(string cause) =>
        Error($"it is truncated or damaged: {cause}. Copy or write it again.");

    /// <summary>Takes over bytes that stand for the file's own, such as its text once that is decoded.</summary>
    public void Replace(ByteStore decoded)
    {
        Bytes.Dispose();
        (Bytes, Start) = (decoded, 0);
    }

    public void ReplaceText(string text) =>
        Replace(ByteStore.Hold(new MemoryStream(Encoding.UTF8.GetBytes(text)), Name));

    public void Dispose() => Bytes.Dispose();
}
