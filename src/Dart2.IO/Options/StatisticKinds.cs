namespace Dart2.IO;

/// <summary>What each kind of statistic is called, and which values it takes.</summary>
internal static class StatisticKinds
{
    public static bool IsSigned(this StatisticKind kind) =>
        kind is StatisticKind.Z or StatisticKind.T or StatisticKind.SignedNegLog10P;

    /// <summary>A map of minus log10 p-values with both signs is FreeSurfer's.</summary>
    public static StatisticKind AsSeenIn(this StatisticKind kind, double[] values) =>
        kind == StatisticKind.NegLog10P && values.Any(value => value < 0) && values.Any(value => value > 0)
            ? StatisticKind.SignedNegLog10P
            : kind;

    /// <summary>In a map of discoveries zero must mean "none", and as a p-value it would mean the opposite.</summary>
    public static bool IsKeptInMaps(this StatisticKind kind) =>
        kind
            is StatisticKind.Z
                or StatisticKind.T
                or StatisticKind.F
                or StatisticKind.NegLog10P
                or StatisticKind.SignedNegLog10P;

    /// <summary>What such a map holds in place of any other statistic.</summary>
    public static float NegLog10P(this TestStatistics statistics, int i) =>
        (float)(
            -(statistics.PValue(i) == 0 ? NormalTail.LogProbability(statistics.Score(i)) : statistics.LogP(i))
            / Math.Log(10)
        );

    public static int DegreesNeeded(this StatisticKind kind) =>
        kind switch
        {
            StatisticKind.T => 1,
            StatisticKind.F => 2,
            _ => 0,
        };

    public static string Plural(this StatisticKind kind) =>
        kind switch
        {
            StatisticKind.P => "p-values",
            StatisticKind.NegLog10P => "minus log10 p-values",
            StatisticKind.Z => "z statistics",
            StatisticKind.T => "t statistics",
            StatisticKind.F => "F statistics",
            StatisticKind.OneMinusP => "1 - p",
            StatisticKind.LnP => "natural logs of p-values",
            StatisticKind.Log10P => "log10 p-values",
            StatisticKind.SignedNegLog10P => "minus log10 p-values with the sign of the effect",
        };

    /// <summary>The setting that names a column of this kind.</summary>
    public static Setting Option(this StatisticKind kind) => new(kind.Spell(), $"{nameof(StatisticKind)}.{kind}");

    public static (double Least, double Most) Range(this StatisticKind kind) =>
        kind switch
        {
            StatisticKind.P or StatisticKind.OneMinusP => (0, 1),
            StatisticKind.NegLog10P or StatisticKind.F => (0, double.PositiveInfinity),
            StatisticKind.LnP or StatisticKind.Log10P => (double.NegativeInfinity, 0),
            StatisticKind.Z or StatisticKind.T or StatisticKind.SignedNegLog10P => (
                double.NegativeInfinity,
                double.PositiveInfinity
            ),
        };

    /// <summary>Whether many null values could run from one number to another.</summary>
    public static bool CouldRange(this StatisticKind kind, double least, double most) =>
        least >= kind.Range().Least
        && most <= kind.Range().Most
        && (kind.Range().Least == 0 || least < 0)
        && (kind.Range().Most <= 1 || most > 1);

    /// <summary>Takes over the values.</summary>
    public static TestStatistics Read(this StatisticKind kind, double[] values, double[] degrees, Tail tail)
    {
        if (degrees.Length != kind.DegreesNeeded())
            throw new InputException(
                kind.DegreesNeeded() switch
                {
                    0 => $"{Setting.Df} applies to t and F statistics only. Leave it out.",
                    1 => $"A t statistic needs its degrees of freedom. Add {Setting.Df.To("N")}.",
                    _ => $"An F statistic needs both its degrees of freedom. Add {Setting.Df.To("N,D")}.",
                }
            );
        return kind switch
        {
            StatisticKind.P => Adopt.PValues(values),
            StatisticKind.NegLog10P => TestStatistics.FromNegLog10PValues(values),
            StatisticKind.Z => Adopt.Z(values, tail),
            StatisticKind.T => TestStatistics.FromT(values, degrees[0], tail),
            StatisticKind.F => TestStatistics.FromF(values, degrees[0], degrees[1]),
            StatisticKind.OneMinusP => Adopt.PValues(Array.ConvertAll(values, value => 1 - value)),
            StatisticKind.LnP => TestStatistics.FromNegLog10PValues(
                Array.ConvertAll(values, value => -value / Math.Log(10))
            ),
            StatisticKind.Log10P => TestStatistics.FromNegLog10PValues(Array.ConvertAll(values, value => -value)),
            StatisticKind.SignedNegLog10P => Adopt.Z(Array.ConvertAll(values, ScoreOfSignedLog), tail),
        };
    }

    private static double ScoreOfSignedLog(double value) =>
        value is 0 or double.NaN
            ? value
            : Math.CopySign(NormalTail.QuantileOfLog(-Math.Abs(value) * Math.Log(10) - Math.Log(2)), value);
}
