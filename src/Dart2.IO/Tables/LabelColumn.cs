using System.Globalization;
using System.Text;

namespace Dart2.IO;

/// <summary>
/// A column of names, stored as one integer a row and one string for each distinct name that is not a plain number.
/// </summary>
internal sealed class LabelColumn(Table table, int column, bool missingIsBlank = true) : ColumnReader(column)
{
    private readonly int[] entries = new int[table.Rows];
    private readonly Dictionary<string, int> entryOfName = new(StringComparer.Ordinal);
    private readonly List<string> names = [];
    private readonly Lock gate = new();

    /// <summary>The distinct names that are not plain numbers.</summary>
    public IReadOnlyList<string> Texts => names;

    /// <summary>The row's name, or null if it is blank.</summary>
    public string? this[int row] =>
        entries[row] switch
        {
            Labels.Blank => null,
            < Labels.FirstText and var number => number.ToString(CultureInfo.InvariantCulture),
            var entry => names[entry - Labels.FirstText],
        };

    public override string? Take(int row, ReadOnlySpan<byte> cell)
    {
        entries[row] =
            cell.IsEmpty || (missingIsBlank && Cells.IsMissing(cell))
                ? Labels.Blank
                : Labels.WholeNumber(cell) ?? Intern(cell);
        return null;
    }

    /// <summary>Codes in the sense of <see cref="Labels"/>, after respelling the names if asked.</summary>
    public int[] Codes(Func<string, string?>? respell = null)
    {
        int[] codes = Labels.Codes([.. names.Select(respell ?? (name => name))]);
        return Array.ConvertAll(entries, entry => entry < Labels.FirstText ? entry : codes[entry - Labels.FirstText]);
    }

    private int Intern(ReadOnlySpan<byte> cell)
    {
        Span<char> buffer = cell.Length <= 128 ? stackalloc char[128] : new char[cell.Length];
        ReadOnlySpan<char> name = buffer[..Encoding.UTF8.GetChars(cell, buffer)];
        lock (gate)
        {
            if (entryOfName.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(name, out int entry))
                return entry;
            names.Add(name.ToString());
            return entryOfName[names[^1]] = Labels.FirstText + names.Count - 1;
        }
    }
}
