using System.Buffers;

namespace Dart2.IO;

/// <summary>
/// The results of one block of rows. They are fetched a column at a time, so that the waits for scattered ones overlap.
/// </summary>
internal sealed class BlockResults : IDisposable
{
    private readonly ResultColumn[] columns;
    private readonly int firstRow;
    private readonly double[] values;

    public BlockResults(ResultColumn[] columns, TextBlock block)
    {
        this.columns = columns;
        firstRow = block.FirstRow;
        values = ArrayPool<double>.Shared.Rent(block.Rows * columns.Length);
        for (int column = 0; column < columns.Length; column++)
        {
            Func<int, double> valueAt = columns[column].ValueAt;
            for (int k = 0; k < block.Rows; k++)
                values[k * columns.Length + column] = valueAt(block.FirstRow + k);
        }
    }

    /// <summary>Adds a row's results, and its line break.</summary>
    public void EndRow(OutputBuffer output, int row, byte separator)
    {
        int next = (row - firstRow) * columns.Length;
        foreach (ResultColumn column in columns)
        {
            output.Add(separator);
            CellColumn.Add(output, column, row, values[next++]);
        }
        output.Add((byte)'\n');
    }

    public void Dispose() => ArrayPool<double>.Shared.Return(values);
}
