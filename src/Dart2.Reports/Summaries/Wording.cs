using Dart2.Studies;

namespace Dart2.Reports;

/// <summary>The sentences that the summary and the report share.</summary>
internal static class Wording
{
    public static string Count(long count, string one, string many) => $"{count:N0} {(count == 1 ? one : many)}";

    public static string Discoveries(int count) => Count(count, "discovery", "discoveries");

    public static string Percent(double share) =>
        share is > 0 and < 0.001 ? $"{100 * share:G2}%" : $"{100 * share:0.#}%";

    /// <summary>A score to three places, or a dash where it is undefined.</summary>
    public static string Share(double share) => double.IsNaN(share) ? "-" : $"{share:0.000}";

    public static string Name(Method method) =>
        method switch
        {
            Method.Weighted => "Tree-weighted BH",
            Method.Bh => "Benjamini-Hochberg (BH)",
            Method.By => "Benjamini-Yekutieli (BY)",
            _ => method.Title(),
        };

    public static string Guarantee(Method method) =>
        method switch
        {
            Method.Dart2 => "DART2's guarantee is asymptotic: "
                + "its false discovery rate nears the target only with very many tests and few true signals, "
                + "and can exceed it otherwise. For independent tests, --method weighted has an exact guarantee.",
            Method.Weighted => "The false discovery rate is at most the target, for any number of tests and however "
                + "misleading the side information, provided that the null p-values are valid and independent.",
            Method.Dart => "DART's guarantee is asymptotic, and fails when the side information misleads, because it "
                + "rejects whole nodes. For independent tests, --method weighted has an exact guarantee.",
            Method.Bh =>
                "The false discovery rate is at most the target if the tests are independent or positively dependent.",
            Method.By => "The false discovery rate is at most the target under any dependence between the tests.",
            Method.Adapt =>
                "The false discovery rate is at most the target if the null p-values are independent, and no "
                    + "denser near 0 than near 1.",
            _ => "FDR_L's guarantee is asymptotic, and fails when the side information misleads. It is here "
                + "for comparison. For independent tests, --method weighted has an exact guarantee.",
        };

    public static string Read(Run run)
    {
        TestStatistics statistics = run.Analysis.Statistics;
        (string one, string many) = run.Input.Image is null ? ("row", "rows") : ("voxel", "voxels");
        return $"Read {Count(statistics.Count, one, many)} from {run.Input.Name}: "
            + $"{run.Input.Statistic}{(run.Input.Ids is { } ids ? $", ids in {ids}" : "")}. Tested "
            + $"{statistics.Tested:N0}; {run.Missing:N0} "
            + $"missing{(run.Input.Excluded > 0 ? $"; {run.Input.Excluded:N0} left out by --where" : "")}.";
    }

    public static string? Side(Run run)
    {
        if (!run.Analysis.UsesSideInformation)
            return null;
        string depth = run.Main.Result is ScreeningResult screening
            ? $", as a tree of {Count(screening.Layers.Count, "layer", "layers")}"
            : "";
        int outside = run.Analysis.OutsideTree;
        return $"Side information: {run.Input.Side}{depth}."
            + (outside > 0 ? $" It is missing for {outside:N0} of the tests, which were tested alone." : "");
    }

    public static string Rule(Dart2Result result, MethodSettings settings) =>
        (settings.Screening.Refine, result.Refine) switch
        {
            (RefineRule.Auto, RefineRule.Strict) =>
                "Refining rule: strict. Auto moved to it because the paper's robust rule had an estimated FDP of "
                    + $"{result.RobustEstimatedFdp:0.0###}, "
                    + $"above the target of {result.Alpha}: too many of its discoveries would likely be false.",
            (RefineRule.Auto, _) =>
                "Refining rule: robust, the paper's own. Auto kept it because its estimated FDP is within the target.",
            _ => $"Refining rule: {result.Refine.Spell()}, as asked.",
        };

    public static string EstimatedFdp(Dart2Result result) =>
        $"Estimated FDP (the share of these discoveries that are false): {result.EstimatedFdp:0.0###}. It is a "
        + "rough check, not a bound.";

    public static string? Allowance(ScreeningResult result, MethodSettings settings) =>
        !settings.Screening.Correlated ? null
        : result.Layers.Max(layer => layer.Spread) is > 1 and var widest
            ? "Correlated neighbours were allowed for: "
                + $"node sums were taken to be up to {widest:0.0} times as wide as for independent tests."
        : "Correlated neighbours were allowed for, but there was no sign of any, so nothing was changed.";

    /// <summary>Everything that puts the result in doubt: from reading, then from the methods.</summary>
    public static IEnumerable<string> Warnings(Run run)
    {
        foreach (string warning in run.Remarks.Warnings)
            yield return warning;
        Analysis analysis = run.Analysis;
        foreach (
            Dart2Result result in analysis
                .Findings.Select(finding => finding.Result)
                .OfType<Dart2Result>()
                .Where(result => result.EstimatedFdp > 2 * result.Alpha)
        )
        {
            yield return $"DART2's {result.Refine.Spell()} rule has an estimated FDP of {result.EstimatedFdp:0.0###}, "
                + $"more than twice the target of {result.Alpha}, so many of its discoveries may be false. "
                + "Use --method weighted, whose guarantee is exact for independent "
                + $"tests{(result.Refine == RefineRule.Strict ? "" : ", or --refine strict")}.";
        }

        Method[] exposed =
        [
            .. analysis
                .Findings.Select(finding => finding.Method)
                .Where(method =>
                    method.UsesSideInformation() && !(method.Screens() && analysis.Settings.Screening.Correlated)
                ),
        ];
        if (analysis.Correlation is { Detected: true } correlation && exposed.Length > 0)
        {
            yield return $"Neighbouring tests look correlated (about {correlation.Estimate:0.00}). "
                + $"That voids the guarantee of {string.Join(", ", exposed.Select(Name))}, "
                + "and many discoveries may be false. Use --method dart2 --correlated, or --method bh or by.";
        }
    }
}
