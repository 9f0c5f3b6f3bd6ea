namespace Dart2.IO;

/// <summary>
/// Stands for a Parquet file that is being written. A table is handed over whole. What is made row by row, such as a
/// map's voxels, arrives as TSV and is converted at the end.
/// </summary>
internal sealed class ParquetSink(Stream file, string name) : MemoryStream
{
    public void WriteTable(Table table, IReadOnlyList<ResultColumn> results) =>
        ParquetOutput.Write(file, table, results);

    public void Finish()
    {
        if (Length == 0)
            return;
        Position = 0;
        using var text = new InputFile(name, ByteStore.Hold(this, name));
        byte[] header = text.Bytes.Read(0, GetBuffer().AsSpan().IndexOf((byte)'\n') + 1);
        string[] names = Cells.Text(header).Split('\t');
        WriteTable(
            header.Length == Length
                ? new StoredTable(text, [.. names.Select(column => StoredTexts.Of(column, []))], 0)
                : new TextTable(text, new TableLayout((byte)'\t', names, header.Length, 2), new Remarks()),
            []
        );
    }
}
