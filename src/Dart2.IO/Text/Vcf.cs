using System.Text;

namespace Dart2.IO;

/// <summary>Gives each FORMAT key of a VCF a column, as GWAS-VCF keeps its statistics there.</summary>
internal static class Vcf
{
    private const int AltColumn = 4;
    private const int FormatColumn = 8;
    private const int MostTraits = 100;

    /// <summary>Null if it is no VCF, or has nothing to spread out. Every line keeps its number.</summary>
    public static ByteStore? TryExpand(InputFile file, Remarks remarks)
    {
        if (!file.Bytes.Read(file.Start, 16).AsSpan().SequenceEqual("##fileformat=VCF"u8))
            return null;
        string[] header = Lines(file)
            .FirstOrDefault(line => !line.StartsWith("##", StringComparison.Ordinal))
            ?.Split('\t')
            ?? [];
        if (header.Length <= FormatColumn + 1 || header.Length > FormatColumn + MostTraits)
            return null;

        string[] traits = header[(FormatColumn + 1)..];
        string[] keys =
        [
            .. Lines(file)
                .Where(line => line is not ['#', ..])
                .Select(line => line.Split('\t', FormatColumn + 2).ElementAtOrDefault(FormatColumn))
                .OfType<string>()
                .Distinct()
                .SelectMany(format => format.Split(':'))
                .Distinct(),
        ];
        string[] names =
        [
            .. from trait in traits
            from key in keys
            select traits.Length > 1 ? $"{trait}.{key}"
            : ColumnNames.Matches(header, key).Any() ? $"FORMAT.{key}"
            : key,
        ];
        List<string> manyAlleles = [];
        var text = new ByteStore.InMemory(file.Name);
        foreach (string line in Lines(file))
        {
            string[] cells = line.Split('\t');
            IEnumerable<string> added =
                line.StartsWith("##", StringComparison.Ordinal) || cells.Length != header.Length ? []
                : line[0] == '#' ? names
                : Values(cells, keys);

            // A value for each allele is no number, and must not be taken for one with a decimal comma.
            if (line is not ['#', ..] && added.Any(value => value.Contains(',')) && cells[AltColumn].Contains(','))
            {
                added = added.Select(value => value.Contains(',') ? "." : value);
                manyAlleles.Add($"{cells[0]}:{cells[1]}");
            }
            text.Append(Encoding.UTF8.GetBytes(string.Join('\t', added.Prepend(line)) + "\n"));
        }

        if (manyAlleles.Count > 0)
            remarks.Warn(
                "several-alleles",
                $"{file.Name}: {manyAlleles.Count:N0} row(s) have a value for each of several alleles, and were "
                    + "not tested: "
                    + $"{InputException.List(manyAlleles, 3)}. To test each allele, split them with: bcftools norm -m-"
            );
        return text;
    }

    private static IEnumerable<string> Values(string[] cells, string[] keys) =>
        from trait in cells[(FormatColumn + 1)..]
        let format = cells[FormatColumn].Split(':')
        let values = trait.Split(':')
        from key in keys
        select values.ElementAtOrDefault(Array.IndexOf(format, key)) ?? ".";

    private static IEnumerable<string> Lines(InputFile file)
    {
        using var reader = new StreamReader(file.Bytes.AsStream(), bufferSize: 1 << 16);
        while (reader.ReadLine() is { } line)
            yield return line;
    }
}
