using System.Text.RegularExpressions;

namespace Dart2.IO;

/// <summary>Whether an image holds what the options say that it does.</summary>
internal static partial class ImageChecks
{
    public static void AgainstHeader(
        string name,
        StatedStatistic? stated,
        StatisticKind kind,
        double[] degrees,
        Remarks remarks
    )
    {
        // The format has no code for 1 - p.
        if (stated is null || (stated.Kind == StatisticKind.P && kind == StatisticKind.OneMinusP))
            return;
        if (stated.Kind != kind)
            remarks.Add(Conflict(name, $"it holds {stated.Name}", Setting.Stat));
        else if (stated.Degrees.Zip(degrees).Any(pair => Math.Abs(pair.First - pair.Second) > 0.01 * pair.First + 0.05))
            remarks.Add(
                Conflict(name, $"it has {string.Join(" and ", stated.Degrees)} degrees of freedom", Setting.Df)
            );
    }

    /// <summary>A copy of the values, less any rounding past their range.</summary>
    public static double[] InRange(string name, StatisticKind kind, double[] values, Func<int, string> place)
    {
        (double least, double most) = kind.Range();
        string wanted = most == 1 ? "a p-value from 0 to 1" : $"among {kind.Plural()}";
        if (Array.FindIndex(values, value => value < least || value > most + NumberColumn.Rounding) is >= 0 and var bad)
            throw new InputException(
                $"{name}: {place(bad)} holds {values[bad]}, which is not {wanted}. Use "
                    + $"{Setting.Stat.To("z")} or {Setting.Stat.To("t")} if the image holds those."
            );
        return Array.ConvertAll(values, value => Math.Min(value, most));
    }

    public static void OfProbabilities(string name, StatisticKind kind, double[] values, Remarks remarks)
    {
        string file = Path.GetFileName(name);
        if (!kind.IsSigned() && Corrected().IsMatch(file))
            remarks.Add(
                Diagnostic.Broken(
                    "adjusted",
                    $"{name} is named like a map of corrected p-values. The methods need the uncorrected map."
                )
            );

        bool isPiledAtOne =
            values.Count(p => p is > 0.99 and < 1) > 10 + 0.03 * values.Length + 3 * values.Count(p => p < 0.01);
        if (kind == StatisticKind.P && (Randomise().IsMatch(file) || isPiledAtOne))
            remarks.Add(
                Diagnostic.Broken(
                    "wrong-statistic",
                    $"{name} looks like 1 - p, as FSL's randomise writes it. If it is, use {Setting.Stat.To("1-p")}."
                )
            );
    }

    private static Diagnostic Conflict(string name, string says, Setting option) =>
        Diagnostic.Broken(
            "header-conflict",
            $"{name}: the header says that {says}, but {option} says otherwise, and was followed. Leave {option} "
                + "out, unless the header is wrong."
        );

    [GeneratedRegex("_(vox|tfce|clustere|clusterm)_(corr)?p_[tf]stat")]
    private static partial Regex Randomise();

    [GeneratedRegex("_(corrp|fwep|fdrp)_")]
    private static partial Regex Corrected();
}
