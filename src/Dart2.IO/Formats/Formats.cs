namespace Dart2.IO;

/// <summary>The one way in for every input: tells a file's format by its bytes, and hands it to its reader.</summary>
internal static class Formats
{
    /// <summary>Refuses a format that is known and not read, with advice on converting it.</summary>
    public static InputFile Open(string path)
    {
        InputFile file = InputFile.OpenAny(path);
        return file.ClosedOnError(() =>
        {
            if (NiftiPair.TryJoin(file) is { } image)
                file.Replace(image);
            if (!IsStored(file) && !Container.IsIn(file))
                ForeignFormats.Refuse(file);
            return file;
        });
    }

    /// <summary>Takes over the file.</summary>
    public static Table OpenTable(InputFile file, TableOptions options, Remarks remarks) =>
        TryOpenStored(file, options) ?? (Table)TextTable.Of(file, options, remarks);

    /// <summary>A table whose header may be numbers, and very wide.</summary>
    public static Table OpenMatrix(InputFile file, Remarks remarks) =>
        Container.TryOpen(file) ?? TryOpenStored(file) ?? (Table)TextTable.WithAnyHeader(file, remarks);

    /// <summary>Null if the file is not of a binary format.</summary>
    public static StoredTable? TryOpenStored(InputFile file, TableOptions? options = null)
    {
        if (Container.IsIn(file))
            throw file.Error(
                $"this is a matrix of features by samples, and not a table of results. Give it to {Setting.Data}."
            );
        if (!IsStored(file))
            return null;
        if (options?.Sheet is not null)
            throw file.NoWorkbook();
        file.Parsed ??= ColumnFile.IsIn(file.Bytes) ? ColumnFile.Read(file) : ParquetTable.Read(file);
        return file.Parsed is StoredTable { Rows: > 0 } table
            ? table
            : throw file.Error("there is a header but no rows. Check that the file is complete.");
    }

    private static bool IsStored(InputFile file) => ColumnFile.IsIn(file.Bytes) || ParquetTable.IsIn(file.Bytes);
}
