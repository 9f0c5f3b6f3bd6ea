using System.Runtime.CompilerServices;
using System.Text;

namespace Dart2.IO;

/// <summary>The meaning of a cell's text, whatever the file.</summary>
internal static class Cells
{
    /// <summary>Takes off spaces, tabs and no-break spaces.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<byte> Trim(ReadOnlySpan<byte> cell) =>
        !cell.IsEmpty && IsVisibleAscii(cell[0]) && IsVisibleAscii(cell[^1]) ? cell : TrimAny(cell);

    public static bool IsVisibleAscii(byte value) => (sbyte)value > ' ';

    private static ReadOnlySpan<byte> TrimAny(ReadOnlySpan<byte> cell)
    {
        while (!cell.IsEmpty && cell[0] is <= 32 or 0xC2)
        {
            if (cell[0] == 0xC2 && cell is not [_, 0xA0, ..])
                break;
            cell = cell[(cell[0] == 0xC2 ? 2 : 1)..];
        }

        while (!cell.IsEmpty && cell[^1] is <= 32 or 0xA0)
        {
            if (cell[^1] == 0xA0 && cell is not [.., 0xC2, _])
                break;
            cell = cell[..^(cell[^1] == 0xA0 ? 2 : 1)];
        }

        return cell;
    }

    /// <summary>Takes a trimmed cell.</summary>
    public static bool IsMissing(ReadOnlySpan<byte> cell) =>
        cell.Length switch
        {
            0 => true,
            1 => cell[0] == '.',
            2 => cell.SequenceEqual("NA"u8),
            3 => cell.SequenceEqual("NaN"u8)
                || cell.SequenceEqual("nan"u8)
                || cell.SequenceEqual("#NA"u8)
                || Ascii.EqualsIgnoreCase(cell, "N/A"u8),
            4 => Ascii.EqualsIgnoreCase(cell, "NULL"u8)
                || cell.SequenceEqual("#N/A"u8)
                || cell.SequenceEqual("<NA>"u8)
                || cell.SequenceEqual("-nan"u8),
            _ => false,
        };

    /// <summary>As <see cref="IsMissing"/>, with spellings that could be a name in a column of text.</summary>
    public static bool IsMissingNumber(ReadOnlySpan<byte> cell) =>
        IsMissing(cell)
        || Ascii.EqualsIgnoreCase(cell, "NA"u8)
        || Ascii.EqualsIgnoreCase(cell, "NaN"u8)
        || cell.SequenceEqual("None"u8)
        || cell.SequenceEqual("---"u8)
        || IsSpreadsheetError(cell);

    private static bool IsSpreadsheetError(ReadOnlySpan<byte> cell) =>
        cell is [(byte)'#', ..]
        && Text(cell) is "#DIV/0!" or "#VALUE!" or "#NUM!" or "#REF!" or "#NAME?" or "#NULL!" or "#SPILL!" or "#CALC!";

    public static string Text(ReadOnlySpan<byte> cell) => Encoding.UTF8.GetString(Trim(cell));
}
