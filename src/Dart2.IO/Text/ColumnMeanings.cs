using System.Text.RegularExpressions;

namespace Dart2.IO;

/// <summary>
/// What a column's name says of how it relates to the test. Names are compared in lower case, as words.
/// </summary>
internal static partial class ColumnMeanings
{
    public static bool IsAdjusted(string name) =>
        AdjustedPattern().IsMatch(Words(name)) && !RawPattern().IsMatch(Words(name));

    /// <summary>Whether it is named for Benjamini and Hochberg's adjustment, or for a q-value.</summary>
    public static bool IsFdr(string name) =>
        ColumnNames.Bare(name) is "fdr" or "bh" or "q" or "qval" or "qvalue" or "pfdr" or "pbh" or "fdrbh";

    /// <summary>
    /// The raw p-values of ALDEx2, of ANCOM-BC for a term, and of tensorQTL for every pair of variant and gene.
    /// </summary>
    public static bool IsToolsPValue(string name, string[] names) =>
        !name.Contains("Intercept", StringComparison.OrdinalIgnoreCase)
        && (
            ColumnNames.Bare(name) is "weep" or "wiep" or "kwep" or "glmep"
            || name.EndsWith(":pval", StringComparison.Ordinal)
            || (
                name.StartsWith("p_", StringComparison.Ordinal)
                && (names.Contains($"q_{name[2..]}") || names.Contains($"lfc_{name[2..]}"))
            )
            || (
                ColumnNames.Bare(name) == "pvalnominal"
                && !names.Any(other => ColumnNames.Bare(other) is "numvar" or "pvalperm")
            )
        );

    public static bool MayBeRawPValue(string name) => PValuePattern().IsMatch(Words(name)) && !IsAdjusted(name);

    public static bool IsEffectSize(string name) => EffectPattern().IsMatch(ColumnNames.Bare(name));

    /// <summary>The columns whose sign is the effect's, with estimates before statistics.</summary>
    public static int[] SignedColumns(string[] names) =>
        [
            .. Indices.Where(names.Length, column => IsSignedEstimate(names[column])),
            .. Indices.Where(names.Length, column => SignedStatisticPattern().IsMatch(ColumnNames.Bare(names[column]))),
        ];

    /// <summary>Ratios, such as a plain fold change or an odds ratio, have no sign.</summary>
    public static bool IsSignedEstimate(string name) => SignedEstimatePattern().IsMatch(ColumnNames.Bare(name));

    /// <summary>Whether it is surely one of the test's own results. Another study's has a longer name.</summary>
    public static bool IsTestResult(string name) =>
        IsEffectSize(name)
        || StatisticPattern().IsMatch(ColumnNames.Bare(name))
        || ColumnNames.IsPValue(name)
        || ColumnNames.IsNegLog10PValue(name)
        || ScreenPattern().IsMatch(ColumnNames.Bare(name));

    /// <summary>As <see cref="IsTestResult"/>, and names such as t and B, which could also be innocent.</summary>
    public static bool MayBeTestResult(string name) =>
        IsTestResult(name) || IsAdjusted(name) || DoubtfulPattern().IsMatch(ColumnNames.Bare(name));

    /// <summary>
    /// Whether it is another p-value from the same samples. Choosing rows by an independent study does no harm.
    /// </summary>
    public static bool IsSisterTest(string name) =>
        (IsAdjusted(name) || PValuePattern().IsMatch(Words(name)))
        && !IsNominal(name)
        && !OtherStudyPattern().IsMatch(Words(name));

    /// <summary>The p-value of a feature's best variant, after allowing for the choice among variants.</summary>
    public static bool AllowsForSelection(string name) =>
        ColumnNames.Bare(name) is "pvalbeta" or "adjbetapval" or "bpval" or "pbeta";

    public static bool IsNominal(string name) =>
        ColumnNames.Bare(name) is "pvalnominal" or "nompval" or "npval" or "pnominal" or "pvaltruedf";

    private static string Words(string name) => WordBreak().Replace(name, " ").Trim().ToLowerInvariant();

    [GeneratedRegex(@"[^\p{L}\p{N}]+|(?<=[a-z])(?=[A-Z])")]
    private static partial Regex WordBreak();

    [GeneratedRegex(
        @"fdr|fwer|bonf|hochberg|benjamini|\b(q|q ?val(ue)?s?|bh|holm|sidak|fwe|corrp)\b"
            + @"|p ?(val(ue)?s?)? ?(adj|adjust|adjusted|corr|corrected|by)$"
            + @"|\b(adj|adjusted|corrected) ?p( ?val(ue)?s?)?\b|^padj\b"
    )]
    private static partial Regex AdjustedPattern();

    [GeneratedRegex(@"\bp ?(val(ue)?s?)?\d*\b")]
    private static partial Regex PValuePattern();

    [GeneratedRegex(@"disc|replic|prior|previous|external|publish|gwas|stage ?1|train|hwe|miss|het")]
    private static partial Regex OtherStudyPattern();

    [GeneratedRegex("^((avg)?log2?(fc|foldchanges?)|lfc|beta|effect|effectsize|coef|estimate|slope|logor|nes)$")]
    private static partial Regex SignedEstimatePattern();

    [GeneratedRegex("^([tz](stat|statistic|value|score)?|stat|statistic)$")]
    private static partial Regex SignedStatisticPattern();

    [GeneratedRegex(@"unadj|uncorr|\braw\b|cochran|\bq p")]
    private static partial Regex RawPattern();

    [GeneratedRegex(
        "^(abs|avg)?(log2?(fc|foldchanges?)|foldchange|lfc|beta|effect|effectsize|coef|estimate|logor|oddsratio|nes)$"
    )]
    private static partial Regex EffectPattern();

    [GeneratedRegex("^(abs)?(stat|statistic|[tzf]stat|[tzf]value|zscore|chisq|padj|adjpval|pvaladj|fdr|qval|qvalue)$")]
    private static partial Regex StatisticPattern();

    [GeneratedRegex("^(t|b|f|or|lr|lod|w|scores?|r2|se|lfcse|stderr|standarderror|direction|significant)$")]
    private static partial Regex DoubtfulPattern();

    // MAGeCK's columns.
    [GeneratedRegex("^(neg|pos)(goodsgrna|score|rank|lfc|fdr|pvalue)$")]
    private static partial Regex ScreenPattern();
}
