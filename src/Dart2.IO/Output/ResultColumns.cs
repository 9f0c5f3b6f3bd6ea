namespace Dart2.IO;

/// <summary>The columns that each kind of result adds to a table.</summary>
internal static class ResultColumns
{
    public static List<ResultColumn> Of(TestResult result)
    {
        List<ResultColumn> columns = [Decisions("rejected", result)];
        if (result is ScreeningResult screening)
        {
            columns.Add(
                new("layer", (row, output) =>
                    AddInteger(output, result.Statistics.IsTested(row) ? screening.NodeOf(row)?.Layer ?? 0 : null)
                )
            );
            columns.Add(new("node", (row, output) => AddInteger(output, screening.NodeOf(row)?.Node)));
            columns.Add(
                new("threshold", (row, output) =>
                    output.AddRecurringNumber(screening.NodeOf(row)?.Threshold ?? double.NaN)
                )
            );
        }

        if (result is WeightedResult weighted)
            columns.Add(new("weight", (row, output) => output.AddRecurringNumber(weighted.W[row])));
        if (result is QValueResult adjusted)
            columns.Add(new("q", (row, output) => AddQ(output, adjusted, row)));
        return columns;
    }

    public static ResultColumn Decisions(string name, TestResult result) => new(name, (row, output) => output.Add(
                result.Flags[row] ? "TRUE"u8
                : result.Statistics.IsTested(row) ? "FALSE"u8
                : "NA"u8
            ));

    private static void AddInteger(OutputBuffer output, int? value)
    {
        if (value is int known)
            output.AddInteger(known);
        else
            output.Add("NA"u8);
    }

    private static void AddQ(OutputBuffer output, QValueResult result, int row)
    {
        if (result.Q[row] < NormalTail.Tiny && double.IsFinite(result.Log10Q(row)))
            output.AddPowerOfTen(result.Log10Q(row));
        else
            output.AddRecurringNumber(result.Q[row]);
    }
}
