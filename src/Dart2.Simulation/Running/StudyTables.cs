using System.Globalization;
using MathNet.Numerics.Statistics;

namespace Dart2.Simulation;

/// <summary>A study's tidy tables, as TSV. Times stand apart, since they alone differ from run to run.</summary>
public static class StudyTables
{
    public static string Results(IEnumerable<StudyRow> rows) =>
        Table(
            "setting misleading alpha method layers refine repetitions failures fdp_mean fdp_se fdp_q05 fdp_q95 "
                + "sensitivity_mean sensitivity_se sensitivity_q05 sensitivity_q95",
            rows.Select(row =>
                (object?[])
                    [
                        row.Setting.Spell(),
                        row.Misleading,
                        row.Variant.Alpha,
                        row.Variant.Method.Key,
                        row.Variant.Layers,
                        row.Variant.Refine?.Spell(),
                        row.Outcomes.Length,
                        row.Failures,
                        .. Cells(row.Fdp),
                        .. Cells(row.Sensitivity),
                    ]
            )
        );

    public static string Times(IEnumerable<StudyRow> rows) =>
        Table(
            "setting misleading method runs failures seconds_mean seconds_sd seconds_median",
            from row in rows
            group row by (row.Setting, row.Misleading, row.Variant.Method) into cell
            let seconds = cell.SelectMany(row => row.Outcomes).Select(outcome => outcome.Seconds).ToArray()
            select (object?[])
                [
                    cell.Key.Setting.Spell(),
                    cell.Key.Misleading,
                    cell.Key.Method.Key,
                    seconds.Length,
                    cell.Sum(row => row.Failures),
                    seconds.Mean(),
                    seconds.StandardDeviation(),
                    seconds.Median(),
                ]
        );

    private static object?[] Cells(Estimate estimate) =>
        [estimate.Mean, estimate.StandardError, estimate.Low, estimate.High];

    private static string Table(string header, IEnumerable<object?[]> rows) =>
        string.Concat(
            rows.Select(cells => string.Join('\t', cells.Select(Cell)))
                .Prepend(header.Replace(' ', '\t'))
                .Select(line => line + "\n")
        );

    private static string? Cell(object? value) =>
        value switch
        {
            null or double.NaN => "NA",
            double number => number.ToString("G6", CultureInfo.InvariantCulture),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture),
        };
}
