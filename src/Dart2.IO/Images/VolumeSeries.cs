namespace Dart2.IO;

/// <summary>The samples' values at some voxels, from one 4-D image or from a file for each sample.</summary>
internal static class VolumeSeries
{
    /// <param name="paths">The files.</param>
    /// <param name="grid">An image that they must be on the grid of.</param>
    /// <param name="voxels">Each hypothesis's voxel, or -1 for one that needs no row.</param>
    /// <param name="sheet">The design.</param>
    /// <param name="remarks">Is told how the files were matched to it.</param>
    public static SampleMatrix Read(
        IReadOnlyList<string> paths,
        NiftiImage grid,
        int[] voxels,
        SampleSheet? sheet,
        Remarks remarks
    )
    {
        using InputFile? series = paths is [var only] ? Formats.Open(only) : null;
        int count = series is null ? paths.Count : NiftiImage.Read(series, 1).Header.Volumes;
        SampleMatch? match = SubjectFiles.Match(sheet, series is null ? [.. paths] : [series.Name], count, remarks);
        int[] samples = match?.Samples ?? Indices.UpTo(count);
        float[]?[] rows = Array.ConvertAll(voxels, voxel => voxel < 0 ? null : new float[samples.Length]);
        foreach ((int place, int sample) in samples.Index())
        {
            using InputFile? own = series is null ? Formats.Open(paths[sample]) : null;
            NiftiImage image = NiftiImage.Read(own ?? series!, own is null ? sample + 1 : 1);
            if (own is not null && image.Header.Volumes > 1)
                throw own.Error(
                    $"it has {image.Header.Volumes:N0} volumes. Give {Setting.Data} one 4-D image, or a 3-D "
                        + "image for each sample."
                );
            grid.RequireSameGrid(own ?? series!, image, own is null ? "4-D image" : "sample's image");
            for (int hypothesis = 0; hypothesis < rows.Length; hypothesis++)
                rows[hypothesis]?[place] = (float)image.Values[voxels[hypothesis]];
        }

        return new(series?.Name ?? Setting.Data.ToString(), rows, IsImage: true, match);
    }
}
