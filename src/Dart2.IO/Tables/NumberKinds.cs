namespace Dart2.IO;

/// <summary>Which numbers a column of each statistic may hold.</summary>
internal static class NumberKinds
{
    public static NumberKind AsNumbers(this StatisticKind kind) =>
        kind switch
        {
            StatisticKind.P or StatisticKind.OneMinusP => NumberKind.PValue,
            StatisticKind.NegLog10P => NumberKind.NegLog10PValue,
            StatisticKind.LnP or StatisticKind.Log10P => NumberKind.LogPValue,
            StatisticKind.Z or StatisticKind.T or StatisticKind.F or StatisticKind.SignedNegLog10P => NumberKind.Any,
        };
}
