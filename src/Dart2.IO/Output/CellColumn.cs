using System.Runtime.CompilerServices;
using System.Text;

namespace Dart2.IO;

/// <summary>A column to be written: its name, and how to write a row's cell.</summary>
internal sealed record CellColumn(string Name, Action<int, OutputBuffer> Write)
{
    public static CellColumn Of(ResultColumn column) =>
        new(column.Name, (row, output) => Add(output, column, row, column.ValueAt(row)));

    public static CellColumn OfNumbers(string name, Func<int, double> valueOf) =>
        new(name, (row, output) => output.AddNumber(valueOf(row)));

    public static CellColumn OfIntegers(string name, Func<int, int> valueOf) =>
        new(name, (row, output) => output.AddInteger(valueOf(row)));

    public static CellColumn OfTexts(string name, Func<int, string> textOf, byte separator) =>
        new(name, (row, output) => TableWriter.AddGuarded(output, Encoding.UTF8.GetBytes(textOf(row)), separator));

    /// <summary>Writes the value that a column has in a row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(OutputBuffer output, ResultColumn column, int row, double value)
    {
        if (double.IsNaN(value))
            output.Add("NA"u8);
        else if (column.Kind == ColumnKind.Decision)
            AddDecision(output, value);
        else if (column.Kind == ColumnKind.Whole)
            output.AddInteger((int)value);
        else if (value < NormalTail.Tiny && column.Log10At?.Invoke(row) is double log10 && double.IsFinite(log10))
            output.AddPowerOfTen(log10);
        else
            output.AddNumber(value);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddDecision(OutputBuffer output, double value)
    {
        if (value == 0)
            output.Add("FALSE"u8);
        else
            output.Add(value == 1 ? "TRUE"u8 : "NA"u8);
    }
}
