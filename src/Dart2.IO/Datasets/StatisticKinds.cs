namespace Dart2.IO;

/// <summary>What each kind of statistic is called, and which values it takes.</summary>
internal static class StatisticKinds
{
    public static bool IsSigned(this StatisticKind kind) => kind is StatisticKind.Z or StatisticKind.T;

    public static string Plural(this StatisticKind kind) =>
        kind switch
        {
            StatisticKind.P => "p-values",
            StatisticKind.NegLog10P => "minus log10 p-values",
            StatisticKind.Z => "z statistics",
            StatisticKind.T => "t statistics",
        };

    /// <summary>Whether many null values could run from one number to another.</summary>
    public static bool CouldRange(this StatisticKind kind, double least, double most) =>
        kind switch
        {
            StatisticKind.P => least >= 0 && most <= 1,
            StatisticKind.NegLog10P => least >= 0 && most > 1,
            StatisticKind.Z or StatisticKind.T => least < 0 && most > 0,
        };
}
