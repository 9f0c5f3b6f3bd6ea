using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace Dart2.IO;

/// <summary>An anatomical image, looked up by the voxel indices of a statistical map.</summary>
internal sealed class Underlay(NiftiImage image, double[] fromMap)
{
    // A few bright voxels, such as fat, must not darken the rest.
    private readonly double white = image.Values.Where(value => value > 0).DefaultIfEmpty(1).Quantile(0.99);

    public static Underlay Read(string path, VoxelGrid map)
    {
        using InputFile file = InputFile.Open(path);
        NiftiImage image = NiftiImage.Read(file, 1);
        static Matrix<double> Square(double[] affine) =>
            CreateMatrix.Dense(4, 4, (row, column) => row < 3 ? affine[4 * row + column] : column / 3);
        var underlay = new Underlay(image, (Square(image.Affine).Inverse() * Square(map.Affine)).ToRowMajorArray());
        bool IsCovered(int i) => underlay.Brightness([map.Index(i, 0), map.Index(i, 1), map.Index(i, 2)]) > 0;
        return Enumerable.Range(0, map.Voxels.Length).Any(IsCovered)
            ? underlay
            : throw file.Error($"it does not overlap the map. Give {Setting.Underlay} an image in the same space.");
    }

    /// <summary>From 0 to 255, at a place between the map's voxels.</summary>
    public byte Brightness(double[] place)
    {
        int voxel = 0;
        for (int axis = 2; axis >= 0; axis--)
        {
            double index = Math.Round(
                fromMap[4 * axis] * place[0]
                    + fromMap[4 * axis + 1] * place[1]
                    + fromMap[4 * axis + 2] * place[2]
                    + fromMap[4 * axis + 3]
            );
            if (!(index >= 0 && index < image.Shape[axis]))
                return 0;
            voxel = voxel * image.Shape[axis] + (int)index;
        }
        return (byte)(255 * Math.Clamp(double.MaxNumber(image.Values[voxel] / white, 0), 0, 1));
    }
}
