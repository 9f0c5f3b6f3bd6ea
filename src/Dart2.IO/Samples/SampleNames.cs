using System.Text.RegularExpressions;

namespace Dart2.IO;

/// <summary>One way to pair a matrix's sample names with a column of the design.</summary>
/// <param name="Names">The matrix's names.</param>
/// <param name="Column">The column.</param>
/// <param name="Labels">For each name, its label in that column, or null.</param>
/// <param name="IsWhole">False if some were matched by part of a name.</param>
/// <param name="Doubt">Why the pairing is not unique, if it is not.</param>
internal sealed record Pairing(string[] Names, int Column, string?[] Labels, bool IsWhole, string? Doubt)
{
    public int Count { get; } = Labels.OfType<string>().Distinct().Count();
}

/// <summary>Pairs sample names, which pipelines respell and wrap in paths.</summary>
internal static partial class SampleNames
{
    /// <summary>
    /// Tries the names as typed, then as words, then one inside the other. A looser way must match more.
    /// </summary>
    public static Pairing Pair(string[] names, string[] cells, int column)
    {
        string[] labels = [.. cells.Where(cell => cell != "").Distinct()];
        Pairing By(Func<string, IEnumerable<string>> labelsOf, bool isWhole)
        {
            string[][] found = [.. names.Select(name => name == "" ? [] : labelsOf(name).Distinct().ToArray())];
            string?[] chosen = [.. found.Select(some => some.FirstOrDefault())];
            return new(names, column, chosen, isWhole, DoubtIn(names, found));
        }

        ILookup<string, string> typed = labels.ToLookup(label => label);
        Pairing exact = By(name => typed[name], isWhole: true);
        if (exact.Count == labels.Length)
            return exact;

        ILookup<string, string> whole = labels.ToLookup(label => string.Join(' ', Words(label)));
        ILookup<string, string> inside = labels
            .SelectMany(Runs, (label, run) => (label, run))
            .ToLookup(pair => pair.run, pair => pair.label);
        IEnumerable<string> Respelt(string name) =>
            typed.Contains(name) ? [name] : whole[string.Join(' ', Words(name))];

        // Of c1 and c1_b, the file c1_b.bam belongs to the longer.
        IEnumerable<string> Within(string name) =>
            Runs(name)
                .Where(whole.Contains)
                .GroupBy(run => run.Count(' '))
                .MaxBy(runs => runs.Key)
                ?.SelectMany(run => whole[run])
            ?? [];
        Pairing[] ways =
        [
            exact,
            By(Respelt, isWhole: true),
            By(name => typed.Contains(name) ? [name] : Within(name), isWhole: false),
            By(name => typed.Contains(name) ? [name] : inside[string.Join(' ', Words(name))], isWhole: false),
        ];
        return ways.MaxBy(way => way.Count)!;
    }

    private static string? DoubtIn(string[] names, string[][] found)
    {
        if (Array.FindIndex(found, labels => labels.Length > 1) is >= 0 and var torn)
            return $"{InputException.Quote(names[torn])} could be any of {InputException.List(found[torn], 4)}";
        return Indices
            .Where(names.Length, k => found[k].Length == 1)
            .GroupBy(k => found[k][0], k => names[k])
            .Where(claims => claims.Count() > 1)
            .Select(claims => $"{InputException.Quote(claims.Key)} could be any of {InputException.List(claims, 4)}")
            .FirstOrDefault();
    }

    /// <summary>
    /// Without case, punctuation, the zeros that spreadsheets drop, or the X that R puts before a digit.
    /// </summary>
    private static string[] Words(string name) =>
        [
            .. Word()
                .Matches(name is ['X', >= '0' and <= '9', ..] ? name[1..] : name)
                .Select(word =>
                    word.Value.All(char.IsAsciiDigit)
                        ? word.Value.TrimStart('0').PadLeft(1, '0')
                        : word.Value.ToUpperInvariant()
                ),
        ];

    /// <summary>Each run of neighbouring words.</summary>
    private static IEnumerable<string> Runs(string name)
    {
        const int MostWords = 24;
        string[] words = [.. Words(name).TakeLast(MostWords)];
        return from start in Enumerable.Range(0, words.Length)
            from count in Enumerable.Range(1, words.Length - start)
            select string.Join(' ', words, start, count);
    }

    // STAR puts its own words straight after the name.
    [GeneratedRegex(@"(?:(?!Aligned|ReadsPerGene)[\p{L}\p{N}])+")]
    private static partial Regex Word();
}
