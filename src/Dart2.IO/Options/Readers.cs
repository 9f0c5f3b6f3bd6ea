using System.Globalization;

namespace Dart2.IO;

/// <summary>Reads one word. <paramref name="TryRead"/> gives null if it is not what was expected.</summary>
internal sealed record Reader<T>(string Shape, string Plain, string Expected, Func<string, object?> TryRead)
{
    public T Read(string word) =>
        TryRead(word.Trim()) is T value
            ? value
            : throw new FormatException($"takes {Expected}, not {InputException.Quote(word)}.");
}

/// <summary>The numbers and choices that options take, so that every command checks them alike.</summary>
internal static class Readers
{
    private static readonly (string Name, double Size, ReachUnit Unit)[] Units =
    [
        ("kb", 1e3, ReachUnit.BasePairs),
        ("Mb", 1e6, ReachUnit.BasePairs),
        ("bp", 1, ReachUnit.BasePairs),
        ("mm", 1, ReachUnit.Millimetres),
        ("", 1, ReachUnit.Unstated),
    ];

    public static Reader<double> Alpha => Real("A", "a number between 0 and 1, such as 0.05", a => a is > 0 and < 1);
    public static Reader<double> Misleading => Real("TAU", "a number from 0 to 1", share => share is >= 0 and <= 1);
    public static Reader<int> Layers => Whole("L", 1, TreeOptions.MostLayers);
    public static Reader<int> Seed => Whole("N", int.MinValue, int.MaxValue);
    public static Reader<Procedure> Method => Among(Procedures.All);

    public static Reader<long> Count =>
        new("N", "number", "a whole number, such as 20000 or 1e6", word =>
            Number(word) is >= 1 and < 1e18 and var value && double.IsInteger(value) ? (long)value : null
        );

    public static Reader<(double Length, ReachUnit Unit)> Distance =>
        new("D", "number or word", "a positive distance, such as 12, 500kb, 2Mb or 20mm", word =>
        {
            var unit = Array.Find(Units, unit => word.EndsWith(unit.Name, StringComparison.OrdinalIgnoreCase));
            return Number(word[..^unit.Name.Length]) is > 0 and < 1e90 and var n ? (n * unit.Size, unit.Unit) : null;
        });

    public static Reader<int> Whole(string shape, int least, int most) =>
        new(
            shape,
            "whole",
            most == int.MaxValue
                ? $"a whole number{(least < 0 ? "" : $", {least} or more")}"
                : $"a whole number from {least} to {most}",
            word => int.TryParse(word, CultureInfo.InvariantCulture, out int n) && n >= least && n <= most ? n : null
        );

    /// <summary>Adding zero turns -0 into 0.</summary>
    public static Reader<double> Real(string shape, string expected, Func<double, bool> isAllowed) =>
        new(shape, "number", expected, word => Number(word) is var value && isAllowed(value) ? value + 0.0 : null);

    public static Reader<T> Choice<T>()
        where T : struct, Enum => Choice(Enum.GetValues<T>(), value => value.Spell());

    public static Reader<T> Choice<T>(IEnumerable<T> values, Func<T, string> spell) =>
        new(string.Join('|', values.Select(spell)), "word", "one of " + string.Join(", ", values.Select(spell)), word =>
            values.ToDictionary(spell).TryGetValue(word.ToLowerInvariant(), out T? value) ? value : null
        );

    /// <summary>fdrl2 is another name for fdrl.</summary>
    public static Reader<Procedure> Among(IEnumerable<Procedure> methods)
    {
        Reader<Procedure> byKey = Choice(methods, method => method.Key);
        return byKey with { TryRead = word => byKey.TryRead(word == "fdrl2" ? "fdrl" : word) };
    }

    /// <summary>NaN, which lies in no range, if the word is not a number.</summary>
    private static double Number(string word)
    {
        string spelt = word.Replace('\u2212', '-').ToUpperInvariant();
        spelt = spelt.EndsWith("INF", StringComparison.Ordinal) ? spelt + "INITY" : spelt;
        return double.TryParse(spelt, NumberStyles.Float, CultureInfo.InvariantCulture, out double n) ? n : double.NaN;
    }
}
