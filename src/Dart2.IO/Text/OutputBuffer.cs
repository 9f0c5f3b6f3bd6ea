using System.Runtime.CompilerServices;
using System.Text;

namespace Dart2.IO;

/// <summary>A growing run of UTF-8 output.</summary>
internal sealed class OutputBuffer
{
    private byte[] bytes = new byte[1 << 12];
    private int length;

    public ReadOnlySpan<byte> Written => bytes.AsSpan(0, length);

    public void Clear() => length = 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(byte value)
    {
        Room(1)[0] = value;
        length++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ReadOnlySpan<byte> text)
    {
        text.CopyTo(Room(text.Length));
        length += text.Length;
    }

    public void Add(string text) => Add(Encoding.UTF8.GetBytes(text));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddInteger(int value) => length += NumberFormatter.Write(value, Room(NumberFormatter.Room));

    /// <summary>The shortest text that reads back as the same double, in spellings that R and Python accept.</summary>
    public void AddNumber(double value)
    {
        if (double.IsFinite(value))
            length += NumberFormatter.Write(value, Room(NumberFormatter.Room));
        else
            Add(NumberFormatter.Spell(value, []));
    }

    /// <summary>A number too small for a double, from its base-10 logarithm, to nine digits.</summary>
    public void AddPowerOfTen(double log10)
    {
        double exponent = Math.Floor(log10);
        double mantissa = Math.Round(Math.Pow(10, log10 - exponent), 8);
        if (mantissa >= 10)
        {
            mantissa = 1;
            exponent += 1;
        }
        Add(FormattableString.Invariant($"{mantissa}E{exponent:F0}"));
    }

    /// <summary>Quotes the cell only if it would otherwise read back as something else.</summary>
    public void AddCell(ReadOnlySpan<byte> cell, byte separator)
    {
        if (!cell.ContainsAny(separator, (byte)'\n', (byte)'\r') && !cell.Contains((byte)'"'))
        {
            Add(cell);
            return;
        }

        Add((byte)'"');
        foreach (byte b in cell)
        {
            if (b == '"')
                Add(b);
            Add(b);
        }

        Add((byte)'"');
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> Room(int count)
    {
        if (length + count > bytes.Length)
            Array.Resize(ref bytes, Math.Max(2 * bytes.Length, length + count));
        return bytes.AsSpan(length, count);
    }
}
