namespace Dart2.IO;

/// <summary>A column to be written: its name, and how to write a row's cell.</summary>
internal sealed record CellColumn(string Name, Action<int, OutputBuffer> Write)
{
    public static CellColumn Of(ResultColumn column)
    {
        Func<int, double> valueAt = column.ValueAt;
        return new CellColumn(
            column.Name,
            column.Kind switch
            {
                ColumnKind.Decision => (row, output) => AddDecision(output, valueAt(row)),
                ColumnKind.Whole => (row, output) => AddWhole(output, valueAt(row)),
                ColumnKind.Real => (row, output) => AddReal(output, column, row),
            }
        );
    }

    private static void AddDecision(OutputBuffer output, double value) =>
        output.Add(
            value == 0 ? "FALSE"u8
            : value == 1 ? "TRUE"u8
            : "NA"u8
        );

    private static void AddWhole(OutputBuffer output, double value)
    {
        if (double.IsNaN(value))
            output.Add("NA"u8);
        else
            output.AddInteger((int)value);
    }

    private static void AddReal(OutputBuffer output, ResultColumn column, int row)
    {
        double value = column.ValueAt(row);
        if (value < NormalTail.Tiny && column.Log10At?.Invoke(row) is double log10 && double.IsFinite(log10))
            output.AddPowerOfTen(log10);
        else
            output.AddRecurringNumber(value);
    }
}
