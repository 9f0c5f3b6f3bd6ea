using System.Text.RegularExpressions;

namespace Dart2.IO;

/// <summary>Warns of labels that are most likely one label, spelt in two ways.</summary>
internal static partial class SimilarLevels
{
    private const int MostShown = 4;

    public static Diagnostic? AmongLevels(string[] cells, string place) =>
        Find(cells, Plain, place, "case, spaces or a full stop, and were taken as different levels");

    /// <summary>A subject's name is also retyped with other separators, or with its number padded.</summary>
    public static Diagnostic? AmongSubjects(string[] cells, string place) =>
        Find(cells, Parts, place, "case, spaces, separators or leading zeros, and were taken as different subjects");

    private static Diagnostic? Find(string[] cells, Func<string, string> plain, string place, string difference) =>
        cells.Distinct().GroupBy(plain).FirstOrDefault(same => same.Count() > 1) is { } alike
            ? Diagnostic.Warning(
                "similar-levels",
                $"{place}, {InputException.List(alike, MostShown)} differ only in {difference}. If they are one, "
                    + "spell them alike."
            )
            : null;

    private static string Plain(string level) =>
        string.Concat(level.Where(c => !char.IsWhiteSpace(c))).TrimEnd('.').ToUpperInvariant();

    // Numbers stay apart, so that 1-11 is not 11-1.
    private static string Parts(string name) =>
        string.Concat(
            Part()
                .Matches(name.ToUpperInvariant())
                .Select(part => char.IsAsciiDigit(part.Value[0]) ? $"({part.Value.TrimStart('0')})" : part.Value)
        );

    [GeneratedRegex(@"[0-9]+|[^0-9\s._-]+")]
    private static partial Regex Part();
}
