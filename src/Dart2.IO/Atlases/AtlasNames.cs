using System.Xml.Linq;

namespace Dart2.IO;

/// <summary>
/// The names of an atlas's labels: a number and a name on each line, a table of them, FSL's XML, or the names alone.
/// </summary>
internal static class AtlasNames
{
    public static bool IsNamedSo(string path) =>
        Array.Exists([".txt", ".tsv", ".csv", ".xml", ".ctab", ".lut"], ending => FileNames.HasExtension(path, ending));

    public static bool IsBackground(string name) =>
        name is "???" || ColumnNames.Bare(name) is "background" or "unknown" or "medialwall" or "none";

    /// <summary>Refuses a file that does not name every label that is <paramref name="present"/>.</summary>
    public static Dictionary<int, string> Read(string path, int[] present)
    {
        using InputFile file = Formats.Open(path);
        file.Decode(new Remarks());
        byte[] bytes = SurfaceFile.Whole(file);
        IEnumerable<(int Label, string Name)> listed = SurfaceFile.IsXml(bytes)
            ? OfFsl(file, SurfaceFile.Xml(file, bytes))
            : OfLines(Cells.Text(bytes.AsSpan(file.Start)), present.DefaultIfEmpty().Max());
        Dictionary<int, string> names = listed.DistinctBy(one => one.Label).ToDictionary();
        return present.Except(names.Keys).Order().ToArray() is [int absent, ..]
            ? throw file.Error(
                $"it has no name for the label {absent}. Give a line for each label, with its number and its name."
            )
            : names;
    }

    /// <summary>FSL counts the parts of a probabilistic atlas from 0, and labels them from 1.</summary>
    private static IEnumerable<(int Label, string Name)> OfFsl(InputFile file, XElement root)
    {
        string type = root.Descendants("type").FirstOrDefault()?.Value ?? "";
        int shift = type.StartsWith("Prob", StringComparison.OrdinalIgnoreCase) ? 1 : 0;
        return root.Descendants("label")
            .Select(label => (SurfaceFile.Count(file, label, "index") + shift, label.Value.Trim()));
    }

    private static IEnumerable<(int Label, string Name)> OfLines(string text, int largest)
    {
        string[] lines =
        [
            .. text.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                .Where(line => line[0] != '#' && line.Any(char.IsLetterOrDigit)),
        ];
        char separator = "\t;,".FirstOrDefault(
            one => 2 * lines.Count(line => line.Contains(one, StringComparison.Ordinal)) > lines.Length,
            ' '
        );
        char[] separators = separator == ' ' ? [' ', '\t'] : [separator];
        string[] Cells(string line) =>
            [.. line.Split(separators, StringSplitOptions.RemoveEmptyEntries).Select(cell => cell.Trim('"', ' '))];
        string[][] rows = Array.ConvertAll(lines, Cells);
        static bool IsNumber(string cell) => int.TryParse(cell, out _);
        static bool IsNumbered(string[] row) => row.Length > 1 && row.Take(2).Any(IsNumber);

        // A title or a header may come first.
        bool endsNumbered = rows.SkipWhile(row => !IsNumbered(row)).All(IsNumbered);
        if (!endsNumbered || 2 * rows.Count(IsNumbered) < rows.Length)
        {
            // Names alone are in the order of the labels, and may start with the background.
            int first = IsBackground(lines[0]) ? 0 : 1;
            return lines.Length + first - 1 == largest ? lines.Select((name, k) => (k + first, name)) : [];
        }

        // Colours or codes may follow the name.
        string NameIn(string[] row) =>
            separator == ' '
                ? string.Join(' ', row.Skip(2).TakeWhile(cell => !IsNumber(cell)).Prepend(row[1]))
                : row[1];
        (int, string) Entry(string[] row) =>
            IsNumber(row[0]) ? (int.Parse(row[0], null), NameIn(row)) : (int.Parse(row[1], null), row[0]);
        return rows.Where(IsNumbered).Select(Entry);
    }
}
