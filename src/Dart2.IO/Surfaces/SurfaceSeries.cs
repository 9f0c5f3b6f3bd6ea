using System.Text.RegularExpressions;

namespace Dart2.IO;

/// <summary>
/// The samples' maps on a surface: in one file or a file each, with the hemispheres together or apart.
/// </summary>
internal static partial class SurfaceSeries
{
    /// <summary>
    /// One file for each sample, or one with them all. Hemispheres that came apart are joined, the left first.
    /// </summary>
    public static SurfaceFile[] Read(IReadOnlyList<string> paths, int meshes)
    {
        SurfaceFile[] files = [.. paths.Select(SurfaceFile.Read)];
        bool areApart =
            files.All(file => file is { Models: null, Structure: Structures.Left or Structures.Right })
            && files.DistinctBy(file => file.Structure).Count() == 2;
        if (areApart && meshes != 2)
            throw new InputException(
                $"{Setting.Data} has files of both hemispheres. Give {Setting.Surface} both meshes, the left first."
            );
        files = areApart ? [.. files.GroupBy(file => Hemisphere().Replace(file.Name, ""), Joined)] : files;
        return files.Length > 1 && Array.Find(files, file => file.Maps > 1) is { } several
            ? throw new InputException(
                $"{several.Name} has {several.Maps:N0} maps. Give {Setting.Data} one file with all the samples, "
                    + "or a file with one map for each."
            )
            : files;
    }

    /// <summary>The samples' values at some places. A place of -1 needs no row.</summary>
    public static SampleMatrix Samples(SurfaceFile[] files, int[] places, SampleSheet? sheet, Remarks remarks)
    {
        SurfaceFile? all = files is [var only] ? only : null;
        int count = all?.Maps ?? files.Length;
        SampleMatch? match = SubjectFiles.Match(sheet, [.. files.Select(file => file.Name)], count, remarks);
        int[] samples = match?.Samples ?? Indices.UpTo(count);
        float[]?[] rows = Array.ConvertAll(places, place => place < 0 ? null : new float[samples.Length]);
        Parallelism.ForRanges(rows.Length, (start, end) =>
        {
            for (int i = start; i < end; i++)
            {
                for (int k = 0; k < rows[i]?.Length; k++)
                    rows[i]![k] = (float)(all?.At(samples[k], places[i]) ?? files[samples[k]].At(0, places[i]));
            }
        });
        return new SampleMatrix(all?.Name ?? Setting.Data.ToString(), rows, IsImage: true, match);
    }

    private static SurfaceFile Joined(string name, IEnumerable<SurfaceFile> halves)
    {
        if (
            halves.OrderBy(half => half.Structure, StringComparer.Ordinal).ToArray()
                is not [{ Structure: Structures.Left } left, { Structure: Structures.Right } right]
            || left.Maps != right.Maps
        )
            throw new InputException(
                $"{halves.First().Name} has no file of the other hemisphere with the same name and as many maps. "
                    + $"Give {Setting.Data} both for each sample."
            );
        return left with
        {
            Name = name,
            Places = left.Places + right.Places,
            Structure = null,
            At = (map, place) => place < left.Places ? left.At(map, place) : right.At(map, place - left.Places),
            Write = left.Endings is [".gii"] ? (stream, _, values) => Gifti.Write(stream, values, null) : left.Write,
        };
    }

    [GeneratedRegex(@"(?<![\p{L}\p{N}])(hemi-[LR]|[lr]h|[LR]|left|right)(?![\p{L}\p{N}])[._-]?")]
    private static partial Regex Hemisphere();
}
