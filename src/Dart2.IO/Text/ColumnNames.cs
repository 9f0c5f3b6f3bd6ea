using System.Text.RegularExpressions;

namespace Dart2.IO;

/// <summary>How column names are matched, and the names that other tools give their columns.</summary>
internal static partial class ColumnNames
{
    // All are compared without case or punctuation.
    private static readonly string[] PValues =
    [
        "p",
        "pvalue",
        "pval",
        "pvalues",
        "pvals",
        "pwald",
        "plrt",
        "pscore",
        "plinreg",
        "pboltlmm",
        "pboltlmminf",
    ];
    private static readonly string[] NegLog10PValues =
    [
        "log10p",
        "neglog10p",
        "neglog10pvalue",
        "mlog10p",
        "minuslog10p",
    ];

    /// <summary>These count only if no name above is there, since they could mean something else.</summary>
    private static readonly Dictionary<string, StatisticKind> Lesser = new()
    {
        ["lp"] = StatisticKind.NegLog10P,
        ["nompval"] = StatisticKind.P,
        ["prt"] = StatisticKind.P,
        ["prz"] = StatisticKind.P,
        ["pvalbeta"] = StatisticKind.P,
        ["lnp"] = StatisticKind.LnP,
    };
    private static readonly string[] Chromosomes = ["chrom", "chr", "chromosome"];
    private static readonly string[] Positions = ["pos", "bp", "position", "genpos", "basepairlocation"];

    /// <summary>In order of preference. The empty name is R's row names.</summary>
    private static readonly string[] Ids =
    [
        "id",
        "",
        "snp",
        "variantid",
        "rsid",
        "markername",
        "gene",
        "geneid",
        "feature",
        "featureid",
        "otu",
        "otuid",
        "asv",
        "asvid",
        "taxon",
        "probe",
        "probeid",
        "hypo",
        "name",
    ];

    public static bool IsPValue(string name) => PValues.Contains(Bare(name));

    public static bool IsNegLog10PValue(string name) => NegLog10PValues.Contains(Bare(name));

    public static StatisticKind? LesserStatistic(string name) =>
        name.StartsWith("-Log", StringComparison.OrdinalIgnoreCase)
        && Bare(name).EndsWith("pvalue", StringComparison.Ordinal)
            ? StatisticKind.NegLog10P
        : Lesser.TryGetValue(Bare(name), out StatisticKind kind) ? kind
        : null;

    /// <summary>Columns in which two variants of one name may differ.</summary>
    public static bool DescribesVariant(string name) =>
        IsChromosome(name)
        || IsPosition(name)
        || Bare(name) is "ref" or "alt" or "a1" or "a2" or "strand"
        || Bare(name).Contains("allele", StringComparison.Ordinal);

    public static bool IsChromosome(string name) => Chromosomes.Contains(Bare(name));

    public static bool IsPosition(string name) => Positions.Contains(Bare(name));

    /// <summary>The columns that featureCounts, PLINK and their like put before the samples.</summary>
    public static bool DescribesFeature(string name) =>
        IsChromosome(name) || IsPosition(name) || FeaturePattern().IsMatch(Bare(name));

    public static bool IsKnown(string name) =>
        IsPValue(name) || IsNegLog10PValue(name) || (Bare(name).Length > 0 && Ids.Contains(Bare(name)));

    /// <summary>The names that designs give their column of samples.</summary>
    public static bool NamesSample(string name, bool orIsUnnamed = true) =>
        Bare(name) == "" ? orIsUnnamed : SamplePattern().IsMatch(Bare(name));

    /// <summary>
    /// The columns with a well-known id name, the likeliest first. Scanpy's counts only where there is no other.
    /// </summary>
    public static int[] IdColumns(string[] names) =>
        UsualIdColumns(names) is var usual
        && Array.IndexOf(names, "names") is >= 0 and var scanpy
        && usual.All(column => Bare(names[column]) == "")
            ? [scanpy]
            : usual;

    /// <summary>
    /// Puts back together the parts of a list that a comma inside a column's name has split. Quotes settle a doubt.
    /// </summary>
    public static IEnumerable<string> Rejoined(IReadOnlyList<string> parts, string[] names)
    {
        for (int start = 0, count; start < parts.Count; start += count)
        {
            string Joined(int length) => string.Join(',', parts.Skip(start).Take(length));
            string? Known(int length) =>
                Array.Find(names, name =>
                    name.Replace(", ", ",", StringComparison.Ordinal)
                    == Joined(length).Trim('"').Replace(", ", ",", StringComparison.Ordinal)
                );
            count = Matches(names, parts[start]).Any()
                ? 1
                : Enumerable.Range(1, parts.Count - start).LastOrDefault(length => Known(length) is not null, 1);
            yield return count == 1 ? parts[start].Trim() : Known(count)!;
        }
    }

    private static int[] UsualIdColumns(string[] names) =>
        [
            .. Enumerable
                .Range(0, names.Length)
                .Where(column => Bare(names[column]).Length == 0 ? column == 0 : Ids.Contains(Bare(names[column])))
                .OrderBy(column => Array.IndexOf(Ids, Bare(names[column]))),
        ];

    /// <summary>
    /// The columns with exactly this name or, if there are none, with this name in any case and with or without a
    /// leading #.
    /// </summary>
    public static IEnumerable<int> Matches(string[] names, string wanted)
    {
        IEnumerable<int> columns = Enumerable.Range(0, names.Length);
        return names.Contains(wanted)
            ? columns.Where(column => names[column] == wanted)
            : columns.Where(column => Loose(names[column]) == Loose(wanted));
    }

    private static string Loose(string name) => name.TrimStart('#').Trim().ToUpperInvariant();

    public static string Bare(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    [GeneratedRegex(
        "^((gene|transcript|tx|effective|eff)?(start|end|stop|length|len|width|strand)|cm|gc(content|percent)?"
            + "|(ncbi)?tax(onomy)?id"
            + "|entrez(gene)?(id)?|(gene|feature|row|probe)?id|description|basemean|aveexpr|mean|total|sum"
            + "|maf|mapinfo|(row)?mz|rt|(row)?retentiontime)$"
    )]
    private static partial Regex FeaturePattern();

    [GeneratedRegex(
        "^((sample|subject|subj|sub|participant|patient|scan|volume|run)s?(id|name|no|number)?"
            + "|i?id|name|index|unnamed0)$"
    )]
    private static partial Regex SamplePattern();
}
