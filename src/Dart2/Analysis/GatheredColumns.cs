namespace Dart2;

/// <summary>One method's columns, filled in by several analyses of different rows.</summary>
internal sealed class GatheredColumns(IReadOnlyList<ResultColumn> pattern, int count)
{
    private readonly (string Name, ColumnKind Kind)[] names = [.. pattern.Select(column => (column.Name, column.Kind))];
    private readonly double[][] values = [.. pattern.Select(_ => Arrays.Filled(count, double.NaN))];
    private readonly System.Collections.Concurrent.ConcurrentDictionary<(int Column, int Row), double> tinyLogs = [];

    /// <summary>Takes columns with an entry for each of the rows. Several threads may call it.</summary>
    public void Take(IReadOnlyList<ResultColumn> columns, int[] rows)
    {
        foreach ((int k, ResultColumn column) in columns.Index())
        {
            for (int place = 0; place < rows.Length; place++)
            {
                double value = values[k][rows[place]] = column.ValueAt(place);
                if (value < NormalTail.Tiny && column.Log10At is { } log10At)
                    tinyLogs[(k, rows[place])] = log10At(place);
            }
        }
    }

    public TestResult ToResult(TestStatistics statistics, double alpha) =>
        new Result(
            statistics,
            alpha,
            [
                .. names.Select(
                    (column, k) =>
                        new ResultColumn(column.Name, column.Kind, i => values[k][i])
                        {
                            Log10At = i => tinyLogs.GetValueOrDefault((k, i), double.NaN),
                        }
                ),
            ]
        );

    private sealed class Result(TestStatistics statistics, double alpha, ResultColumn[] columns)
        : TestResult(statistics, alpha, Arrays.Of(statistics.Count, i => columns[0].ValueAt(i) == 1))
    {
        public override IReadOnlyList<ResultColumn> Columns => columns;
    }
}
