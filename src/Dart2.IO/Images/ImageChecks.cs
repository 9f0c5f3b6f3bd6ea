using System.Text.RegularExpressions;

namespace Dart2.IO;

/// <summary>Whether an image holds what the options say that it does.</summary>
internal static partial class ImageChecks
{
    // Degrees of freedom are typed with a few digits, so they may be off by this share and this much more.
    private const double DegreesShare = 0.01;
    private const double DegreesRounding = 0.05;

    // So many scores would not all lie from 0 to 1 by chance.
    private const int LeastScores = 30;

    public static void AgainstHeader(
        string name,
        StatedStatistic? stated,
        StatisticKind kind,
        double[] degrees,
        double[] values,
        Remarks remarks
    )
    {
        // The format has no code for 1 - p.
        if (stated is null || (stated.Kind == StatisticKind.P && kind == StatisticKind.OneMinusP))
            return;
        if (stated.Kind == StatisticKind.NegLog10P && kind == StatisticKind.SignedNegLog10P)
            return;
        bool statesScores = stated.Kind is StatisticKind.Z or StatisticKind.T;
        if (statesScores && kind is StatisticKind.P or StatisticKind.OneMinusP && AreProbabilities(values))
            remarks.Note(
                "header-conflict",
                $"{name}: the header says that it holds {stated.Name}, but all its values lie from 0 to 1, so "
                    + $"{Setting.Stat} was followed."
            );
        else if (stated.Kind != kind)
            remarks.Add(Conflict(name, $"it holds {stated.Name}", Setting.Stat));
        else if (stated.Degrees.Zip(degrees).Any(Differ))
            remarks.Add(
                Conflict(name, $"it has {string.Join(" and ", stated.Degrees)} degrees of freedom", Setting.Df)
            );
    }

    public static InputException Unstated(string name, StatedStatistic? stated) =>
        new(
            $"{name}: the header "
                + $"{(stated is null ? "does not say what it holds" : $"says that it holds {stated.Name}")}. Add "
                + $"{Setting.Stat.To("z")}, {Setting.Stat.To("t")} {Setting.Df.To("N")}, {Setting.Stat.To("p")} "
                + $"or, for FreeSurfer's sig, {Setting.Stat.To("neg-log10-p")}."
        );

    /// <summary>A copy of the values, less any rounding past their range.</summary>
    public static double[] InRange(string name, StatisticKind kind, double[] values, Func<int, string> place)
    {
        (double least, double most) = kind.Range();
        string wanted = most == 1 ? "a p-value from 0 to 1" : $"among {kind.Plural()}";
        if (Array.FindIndex(values, value => value < least || value > most + NumberColumn.Rounding) is >= 0 and var bad)
            throw new InputException(
                $"{name}: {place(bad)} holds {values[bad]}, which is not {wanted}. Use "
                    + $"{Setting.Stat.To("z")} or {Setting.Stat.To("t")} if the image holds those, or "
                    + $"{Setting.Stat.To("neg-log10-p")} for logs of p-values, as in FreeSurfer's sig."
            );
        return Array.ConvertAll(values, value => Math.Min(value, most));
    }

    public static void OfProbabilities(string name, StatisticKind kind, double[] values, Remarks remarks)
    {
        string file = Path.GetFileName(name);
        bool isCorrected = kind is not (StatisticKind.Z or StatisticKind.T) && Corrected().IsMatch(file);
        const string Advice = "is named like a map of corrected p-values. The methods need the uncorrected map.";
        if (isCorrected)
            remarks.Add(Diagnostic.Of(InputFlaw.Adjusted, $"{name} {Advice}"));

        string? doubt = kind switch
        {
            StatisticKind.P when !isCorrected && (Randomise().IsMatch(file) || IsPiledAtOne(values)) =>
                "looks like 1 - p, as FSL's randomise writes it, or like corrected p-values. For the first, use "
                    + $"{Setting.Stat.To("1-p")}. For the second, give the uncorrected map.",
            StatisticKind.Z or StatisticKind.T when AreProbabilities(values) =>
                $"has values only from 0 to 1, so it does not hold {kind.Plural()}. If it holds p-values, use "
                    + $"{Setting.Stat.To("p")}.",
            StatisticKind.Z or StatisticKind.T when Sig().IsMatch(file) =>
                "is named like FreeSurfer's signed minus log10 p-values. If it holds those, use "
                    + $"{Setting.Stat.To("neg-log10-p")}.",
            _ => null,
        };
        if (doubt is not null)
            remarks.Add(Diagnostic.Broken("wrong-statistic", $"{name} {doubt}"));
    }

    private static bool Differ((double Stated, double Given) degrees) =>
        Math.Abs(degrees.Stated - degrees.Given) > DegreesShare * degrees.Stated + DegreesRounding;

    private static bool IsPiledAtOne(double[] values)
    {
        // A pile at the top is several times what nulls and the bottom hold, and more than a few values.
        const double End = 0.01;
        const int Times = 3;
        const int Few = 10;
        return values.Count(p => p is > 1 - End and < 1)
            > Few + Times * End * values.Length + Times * values.Count(p => p < End);
    }

    private static bool AreProbabilities(double[] values) =>
        values.Count(double.IsFinite) >= LeastScores
        && !values.Any(value => value is < 0 or > 1 + NumberColumn.Rounding);

    private static Diagnostic Conflict(string name, string says, Setting option) =>
        Diagnostic.Broken(
            "header-conflict",
            $"{name}: the header says that {says}, but {option} says otherwise, and was followed. Leave {option} "
                + "out, unless the header is wrong."
        );

    [GeneratedRegex("_(vox|tfce|clustere|clusterm)_(corr)?p_[tf]stat")]
    private static partial Regex Randomise();

    [GeneratedRegex(@"(^|\.)sig\.(mg[hz]|nii)")]
    private static partial Regex Sig();

    // FSL's, PALM's and FreeSurfer's names.
    [GeneratedRegex(@"[_.](corrp|m?c?(fwep|fdrp))[_.]|sig\.(cluster|voxel|vertex)\.")]
    private static partial Regex Corrected();
}
