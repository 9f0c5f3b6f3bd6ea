namespace Dart2.IO;

/// <summary>Writes a table that has no input behind it.</summary>
public static class NewTable
{
    /// <summary>Writes the ids and the columns, in the format that <paramref name="path"/> asks for.</summary>
    public static void Write(
        Stream stream,
        string? path,
        int rows,
        Func<int, string> idOf,
        IEnumerable<ResultColumn> columns
    )
    {
        var ids = new CellColumn("id", (row, output) => output.Add(idOf(row)));
        TableWriter.WriteNew(stream, FileNames.SeparatorOf(path), [ids, .. columns.Select(CellColumn.Of)], rows);
    }
}
