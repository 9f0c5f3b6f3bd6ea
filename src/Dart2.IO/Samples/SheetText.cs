using System.Text;

namespace Dart2.IO;

/// <summary>Takes out of a design's text what its own format says is no sample.</summary>
internal static class SheetText
{
    private const int MostBytes = 256 << 20;

    /// <summary>
    /// Rewrites the file as a plain table whose lines keep their numbers. Returns QIIME's type for each column, if it
    /// declares them.
    /// </summary>
    public static string[] Clean(InputFile file)
    {
        if (file.Bytes.Length > MostBytes)
            throw file.Error(
                $"it is larger than {MostBytes >> 20} MiB, which is the limit for a design. Give a row for each sample."
            );
        string[] lines = Encoding
            .UTF8.GetString(file.Bytes.Read(file.Start, MostBytes))
            .Split(["\r\n", "\n", "\r"], StringSplitOptions.None);
        string[] types = Array.Find(lines, line => FirstCell(line) == "#q2:types")?.Split('\t', ',', ';') ?? [];
        string[] kept = FirstCell(lines[0]) is ['!', 'S', ..]
            ? OfGeo(file, lines)
            : WithoutComments(WithoutLaterSections(lines));
        if (!kept.SequenceEqual(lines))
            file.ReplaceText(string.Join('\n', kept));
        return Array.ConvertAll(types, type => type.Trim('"', ' ').ToLowerInvariant());
    }

    private static string FirstCell(string line) => line.Split(['\t', ',', ';'], 2)[0].Trim('"', ' ');

    /// <summary>An Illumina sheet's samples end where its next section starts.</summary>
    private static string[] WithoutLaterSections(string[] lines)
    {
        int start = Array.FindIndex(lines, line => FirstCell(line) is "[Data]" or "[BCLConvert_Data]");
        int end = start < 0 ? -1 : Array.FindIndex(lines, start + 1, line => FirstCell(line) is ['[', .., ']']);
        return end < 0 ? lines : lines[..end];
    }

    /// <summary>
    /// A header may start with # too, as in #SampleID. So may the names of the samples, if they all do.
    /// </summary>
    private static string[] WithoutComments(string[] lines)
    {
        static bool IsComment(string line) => FirstCell(line) is ['#', ..];
        static bool IsRow(string line) => !IsComment(line) && line.Trim('\t', ',', ';', ' ', '"') != "";
        static bool IsHeader(string line) =>
            ColumnNames.Bare(FirstCell(line).Split(' ')[0]) is "sampleid" or "fid" or "iid"
            || FirstCell(line) == "#Sample ID";
        int header = Array.FindIndex(lines, line => IsRow(line) || IsHeader(line));
        return lines.Skip(header + 1).Any(IsRow)
            ? [.. lines.Select((line, k) => k > header && IsComment(line) ? "" : line)]
            : lines;
    }

    /// <summary>
    /// A GEO series has a line for each property of its samples. Each "key: value" among them becomes a column.
    /// </summary>
    private static string[] OfGeo(InputFile file, string[] lines)
    {
        string[][] Lines(string start) =>
            [
                .. lines
                    .Where(line => FirstCell(line).StartsWith(start, StringComparison.Ordinal))
                    .Select(line => line.Split('\t').Skip(1).Select(cell => cell.Trim('"', ' ')).ToArray()),
            ];
        if (Lines("!Sample_geo_accession") is not [var samples])
            throw file.Error(
                "this GEO file has no !Sample_geo_accession line that names its samples. Give the series matrix, "
                    + "or a table with a row for each sample."
            );
        string[][] facts =
        [
            .. Lines("!Sample_characteristics"),
            .. Lines("!Sample_title").Select(titles => Array.ConvertAll(titles, title => $"title: {title}")),
        ];

        // A sample that lacks a property has its later ones moved up, so they go by key and not by line.
        ILookup<string, (int Sample, string Value)> properties = (
            from line in facts
            from cell in line.Index()
            let parts = cell.Item.Split(':', 2, StringSplitOptions.TrimEntries)
            where cell.Item != ""
            select (Key: parts.Length == 2 ? parts[0] : "characteristics", Sample: cell.Index, Value: parts[^1])
        ).ToLookup(fact => fact.Key, fact => (fact.Sample, fact.Value));
        string Row(string name, int sample) =>
            string.Join(
                '\t',
                properties
                    .Select(values => values.FirstOrDefault(one => one.Sample == sample).Value ?? "NA")
                    .Prepend(name)
            );
        return
        [
            string.Join('\t', properties.Select(values => values.Key).Prepend("geo_accession")),
            .. samples.Select(Row),
        ];
    }
}
