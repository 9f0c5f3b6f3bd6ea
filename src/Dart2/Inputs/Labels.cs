using System.ComponentModel;
using System.Globalization;
using System.Text;

namespace Dart2.Support;

/// <summary>Turns group names into integer codes whose order does not depend on the order of the rows.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Labels
{
    public const int Blank = -1;

    /// <summary>A plain whole number below this is its own code. Other names follow, in ordinal order.</summary>
    public const int FirstText = 1_000_000_000;

    public static int[] Codes(IReadOnlyList<string?> names)
    {
        Dictionary<string, int> codes = names
            .OfType<string>()
            .Distinct()
            .Order(StringComparer.Ordinal)
            .Select(
                (name, rank) =>
                    KeyValuePair.Create(
                        name,
                        name.Length == 0 ? Blank : WholeNumber(Encoding.UTF8.GetBytes(name)) ?? FirstText + rank
                    )
            )
            .ToDictionary();
        return [.. names.Select(name => name is null ? Blank : codes[name])];
    }

    /// <summary>Numbers the distinct values from 0, as they first come.</summary>
    internal static int[] InOrderOfAppearance<T>(IEnumerable<T> values)
        where T : notnull
    {
        var numbers = new Dictionary<T, int>();
        return [.. values.Select(value => numbers.TryAdd(value, numbers.Count) ? numbers.Count - 1 : numbers[value])];
    }

    /// <summary>One spelling for chr1, Chr01 and 1, for chrX and x, and for chrM and MT.</summary>
    public static string? Chromosome(string? name)
    {
        if (name is null)
            return null;
        name = name.Trim().ToUpperInvariant();
        if (name.Length > 3 && name.StartsWith("CHR", StringComparison.Ordinal))
            name = name[3..];
        if (
            decimal.TryParse(name, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out decimal number)
            && decimal.IsInteger(number)
        )
            return number.ToString("0", CultureInfo.InvariantCulture);
        return name == "M" ? "MT" : name;
    }

    public static int? WholeNumber(ReadOnlySpan<byte> name) =>
        name is [(byte)'0'] or ([> (byte)'0', ..] and { Length: <= 9 })
        && int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out int number)
            ? number
            : null;
}
