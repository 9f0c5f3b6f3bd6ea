namespace Dart2.IO;

/// <summary>The files that a table is matched to. Each is opened once, since a pipe cannot be read again.</summary>
internal sealed class OtherFiles(DatasetRequest request, Remarks remarks) : IDisposable
{
    private readonly Dictionary<string, InputFile> waiting = [];

    /// <summary>The file whose labels the ids must match, if there is one.</summary>
    public string? Matched =>
        (request.Side is { IsFile: true } side ? side.Value : null)
        ?? (request.HasNoInput ? null : request.Data)
        ?? request.Nulls
        ?? request.Annotations
        ?? (request.Related is [var first, ..] ? first : null);

    /// <summary>The caller disposes of it.</summary>
    public InputFile Open(string path)
    {
        InputFile file = waiting.Remove(path, out InputFile? open) ? open : Formats.Open(path);
        if (path == request.Data)
            Container.TryOpen(file, request.Layer);
        return file;
    }

    /// <summary>
    /// What the matrix's own file says of its features, such as their taxonomy. Null if it says nothing.
    /// </summary>
    public StoredTable? Features() =>
        request.Data is { } path && !request.HasNoInput
            ? ((waiting[path] = Open(path)).Parsed as Container)?.Features
            : null;

    /// <summary>All that could be an id in <see cref="Matched"/>.</summary>
    public string[] Labels(int inputRows)
    {
        InputFile file = waiting[Matched!] = Open(Matched!);
        if (Matched != request.Data && (Matched == request.Annotations || request.Related.Contains(Matched)))
            return NiftiHeader.TryRead(file.Bytes) is null
                ? IdJoin.LabelsOf(Formats.OpenTable(file, new TableOptions([]), remarks), inputRows)
                : [];
        return request.Side is not { IsFile: true } side
            ? MatrixLabels.All(Formats.OpenMatrix(file, remarks))
            : side.Kind switch
            {
                SideKind.Graph => [.. GraphReader.Labels(file).Distinct()],
                SideKind.Newick => NewickReader.Read(file, remarks).TipLabels,
                SideKind.Distances => MatrixReader.Read(file, remarks).Labels,
                _ => SavedTree.Read(file, remarks).Ids,
            };
    }

    public void Dispose()
    {
        foreach (InputFile file in waiting.Values)
            file.Dispose();
    }
}
