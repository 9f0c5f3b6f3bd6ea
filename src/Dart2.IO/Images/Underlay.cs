using MathNet.Numerics.Statistics;

namespace Dart2.IO;

/// <summary>An anatomical image, looked up by the voxel indices of a statistical map.</summary>
internal sealed class Underlay(NiftiImage image, Func<double[], int> voxelAt)
{
    // A few bright voxels, such as fat, must not darken the rest.
    private const double WhiteQuantile = 0.99;

    private readonly double white = image.Values.Where(value => value > 0).DefaultIfEmpty(1).Quantile(WhiteQuantile);

    public static Underlay Read(string path, VoxelGrid map)
    {
        using InputFile file = Formats.Open(path);
        NiftiImage image = NiftiImage.Read(file, 1);
        var underlay = new Underlay(image, image.VoxelFinder(map));
        bool IsCovered(int i) => underlay.Brightness([map.Index(i, 0), map.Index(i, 1), map.Index(i, 2)]) > 0;
        return Enumerable.Range(0, map.Voxels.Length).Any(IsCovered)
            ? underlay
            : throw file.Error($"it does not overlap the map. Give {Setting.Underlay} an image in the same space.");
    }

    /// <summary>From 0 to 255, at a place between the map's voxels.</summary>
    public byte Brightness(double[] place) =>
        voxelAt(place) is >= 0 and var voxel
            ? (byte)(255 * Math.Clamp(double.MaxNumber(image.Values[voxel] / white, 0), 0, 1))
            : (byte)0;
}
