namespace Dart2.IO;

/// <summary>Joins an .hdr and its .img, given either, into the bytes of a single-file image.</summary>
internal static class NiftiPair
{
    /// <summary>Null if the name is not that of half a pair.</summary>
    public static ByteStore? TryJoin(InputFile file)
    {
        bool isHeader = FileNames.HasExtension(file.Name, ".hdr");
        if (!isHeader && !FileNames.HasExtension(file.Name, ".img"))
            return null;
        if (NiftiHeader.TryRead(file.Bytes) is { IsSingleFile: true })
            return null;

        string ownEnding = isHeader ? ".hdr" : ".img";
        string stem = file.Name[..file.Name.LastIndexOf(ownEnding, StringComparison.OrdinalIgnoreCase)];
        string ending = isHeader ? ".img" : ".hdr";
        string path = Array.Find([stem + ending, stem + ending + ".gz", stem + ending.ToUpperInvariant()], File.Exists)
            ?? throw file.Error($"its other half, {stem}{ending}, is missing. Put it in the same folder.");
        using var other = new InputFile(path, ByteStore.Open(path));
        if (NiftiHeader.TryRead(isHeader ? file.Bytes : other.Bytes) is not { IsHalfOfPair: true } header)
            throw file.Error(
                "this is an Analyze 7.5 image or a damaged one, whose left and right are in doubt. Convert it "
                    + "with: fslchfiletype NIFTI"
            );

        var joined = new ByteStore.InMemory(file.Name);
        joined.Append(header.AsSingleFile());
        using Stream voxels = (isHeader ? other : file).Bytes.AsStream();
        voxels.Position = header.DataOffset is >= 0 and < 1e15 ? (long)header.DataOffset : voxels.Length;
        joined.Append(voxels);
        return joined;
    }
}
