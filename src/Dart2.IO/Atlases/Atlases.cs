namespace Dart2.IO;

/// <summary>Finds the part of an atlas that each voxel or vertex lies in.</summary>
internal static class Atlases
{
    /// <summary>The atlas may be on any grid of the same space. Each voxel takes the label that is nearest.</summary>
    public static Func<int, string?> OfVolume(IReadOnlyList<string> paths, VoxelGrid grid)
    {
        if (paths.Count > 2)
            throw new InputException($"{Setting.Atlas} takes an image of labels, and perhaps a file of their names.");
        using InputFile file = Formats.Open(paths[0]);
        NiftiImage atlas = NiftiImage.Read(file, 1);

        // Labels that were stored with a scale come back a little off.
        const double Rounding = 0.01;
        if (atlas.Header.Volumes > 1 || atlas.Values.Any(label => Math.Abs(label - Math.Round(label)) > Rounding))
            throw file.Error(
                $"it does not hold one whole number for each voxel. Give {Setting.Atlas} an image of labels, and "
                    + "not of probabilities."
            );
        Func<double[], int> voxelAt = atlas.VoxelFinder(grid);
        int[] labels = Arrays.Of(grid.Voxels.Length, i =>
            voxelAt([grid.Index(i, 0), grid.Index(i, 1), grid.Index(i, 2)]) is >= 0 and var voxel
            && atlas.Values[voxel] > 0
                ? (int)Math.Round(atlas.Values[voxel])
                : 0
        );
        if (!labels.Any(label => label > 0))
            throw file.Error($"it does not overlap the map. Give {Setting.Atlas} an atlas in the same space.");
        int[] present = [.. atlas.Values.Where(label => label > 0).Select(label => (int)Math.Round(label)).Distinct()];
        Dictionary<int, string>? names = paths.Count > 1 ? AtlasNames.Read(paths[1], present) : null;
        return i => labels[i] == 0 ? null : names?[labels[i]] ?? $"label {labels[i]}";
    }

    /// <summary>There may be a file for each hemisphere, and a file of names after them.</summary>
    public static Func<int, string?> OfSurface(IReadOnlyList<string> paths, MeshedFile meshed, int[] places)
    {
        string? namesPath = paths.Count > 1 && AtlasNames.IsNamedSo(paths[^1]) ? paths[^1] : null;
        string?[] parts = new string?[places.Length];
        foreach (SurfaceFile atlas in paths.SkipLast(namesPath is null ? 0 : 1).Select(SurfaceFile.Read))
        {
            double[] labels = Indices.Gather(meshed.Spread(atlas, 0), places);
            if (labels.Any(label => double.IsFinite(label) && !double.IsInteger(label)))
                throw new InputException(
                    $"{atlas.Name} does not hold a whole number for each vertex. Give {Setting.Atlas} a file of "
                        + "labels, such as lh.aparc.annot."
                );
            IEnumerable<int> present = labels.Where(label => label > 0).Select(label => (int)label).Distinct();
            var names = namesPath is null ? atlas.LabelNames : AtlasNames.Read(namesPath, [.. present]);
            foreach ((int i, double label) in labels.Index().Where(one => !double.IsNaN(one.Item)))
            {
                string? name = names?.GetValueOrDefault((int)label) ?? (label > 0 ? $"label {label}" : null);
                parts[i] = name is null || AtlasNames.IsBackground(name) ? null : name;
            }
        }

        // FreeSurfer gives a part the same name in both hemispheres.
        bool[] isLeft = Array.ConvertAll(places, place =>
            meshed.OnMeshes[0].Model is var model && place >= model.First && place < model.First + model.Count
        );
        HashSet<string?> inBoth =
            meshed.OnMeshes.Length < 2
                ? []
                : [.. parts.Where((_, i) => isLeft[i]).Intersect(parts.Where((_, i) => !isLeft[i]))];
        return i =>
            parts[i] is { } part && inBoth.Contains(part) ? $"{part} ({(isLeft[i] ? "left" : "right")})" : parts[i];
    }
}
