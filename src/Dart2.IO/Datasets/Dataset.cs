namespace Dart2.IO;

/// <summary>The hypotheses of one input, with a way to write results back in the input's own form.</summary>
internal abstract class Dataset : IDisposable
{
    public abstract string Name { get; }

    /// <summary>Null only if the request did not need a statistic, and none was evident.</summary>
    public TestStatistics? Statistics { get; protected set; }

    public SideInformation? Side { get; protected set; }

    /// <summary>As in "p-values in column 'p'".</summary>
    public string StatisticDescription { get; protected set; } = "";

    public string? SideDescription { get; protected set; }

    public string? IdDescription { get; protected set; }

    /// <summary>Rows that --where ruled out. They are neither tested nor missing.</summary>
    public int Excluded { get; protected set; }

    /// <summary>Genome scans and images, whose neighbours are expected to be correlated.</summary>
    public bool UsuallyCorrelated { get; protected set; }

    public static Dataset Read(DatasetRequest request, Remarks remarks)
    {
        if (request.Files.Count(path => path == "-") > 1)
            throw new InputException("Only one input can come from standard input. Give the others as files.");
        InputFile file = InputFile.Open(request.Path);
        try
        {
            if (NiftiHeader.TryRead(file.Bytes) is null && !OutputFiles.HasExtension(request.Path, ".nii"))
                return new TableDataset(file, request, remarks);
            using (file)
                return new ImageDataset(file, request, remarks);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    /// <summary>A name for one hypothesis that a reader can look up.</summary>
    public abstract string Label(int hypothesis);

    /// <summary>Each hypothesis's id for a saved tree, or null for one to leave out.</summary>
    public abstract Func<int, string?> TreeIds();

    /// <summary>Refuses an output name that this input cannot be written to.</summary>
    public virtual void CheckOutput(string? path, bool imageAllowed) => OutputFiles.RequireTableName(path);

    /// <summary>Writes the result in the form that <paramref name="path"/> asks for.</summary>
    public virtual void Write(Stream stream, string? path, TestResult result, Remarks remarks) =>
        WriteTable(stream, path, ResultColumns.Of(result), remarks);

    public abstract void WriteTable(Stream stream, string? path, IReadOnlyList<ResultColumn> columns, Remarks remarks);

    public virtual void Dispose() { }
}
