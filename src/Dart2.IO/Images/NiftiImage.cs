using System.Runtime.InteropServices;
using MathNet.Numerics.LinearAlgebra;

namespace Dart2.IO;

/// <summary>One volume of a NIfTI image, scaled, with the first axis running fastest.</summary>
internal sealed record NiftiImage(NiftiHeader Header, int[] Shape, double[] Affine, double[] Values)
{
    /// <summary>
    /// Reads the volume that <paramref name="volume"/> counts from 1. It may be null if there is only one.
    /// </summary>
    public static NiftiImage Read(InputFile file, int? volume)
    {
        NiftiHeader header = NiftiHeader.TryRead(file.Bytes)
            ?? throw file.Error("this is not a NIfTI image, or its header is cut short.");
        if (!header.IsSingleFile)
            throw file.Error(
                "this is not a single-file NIfTI image. Name the .hdr of a pair, with its .img beside it."
            );
        if (header.IsCifti)
            throw file.Error(
                $"this is a CIFTI file, not a volume. If it is a dense map, give its meshes with {Setting.Surface}."
            );
        long axes = header.Dimension(0);
        long[] sizes = [.. Enumerable.Range(1, 7).Select(axis => axis <= axes ? header.Dimension(axis) : 1)];
        if (axes is < 1 or > 7 || sizes.Any(size => size < 1))
            throw file.Error("the header's dimensions are not valid, so the image is damaged. Write it again.");
        double voxels = (double)sizes[0] * sizes[1] * sizes[2];
        double volumes = sizes[3..].Aggregate(1.0, (product, size) => product * size);
        if (voxels > Limits.Voxels)
            throw file.Error(
                $"a volume has {voxels:N0} voxels, and the limit is {Limits.Voxels:N0}. Crop or resample the image."
            );
        if (volume is null && volumes > 1)
            throw file.Error(
                $"this is a 4-D image with {volumes:N0} volumes. Choose one with {Setting.Volume}, counting from 1."
            );
        if (volume < 1 || volume > volumes)
            throw file.Error($"there is no volume {volume}. Give {Setting.Volume} a number from 1 to {volumes:N0}.");

        int width = NiftiTypes.Width(file, header.DataType);

        // Some writers leave the offset at 0, which the format says to read as the end of the header.
        double start = Math.Max(header.DataOffset, header.Size + 4);
        if (!(start + voxels * volumes * width <= file.Bytes.Length))
            throw file.Error(
                "the image is truncated: it has fewer voxels than its header says. Copy or write it again."
            );
        double[] affine = header.Affine();
        bool HasNoSize(int axis) =>
            sizes[axis] > 1 && affine[axis] == 0 && affine[4 + axis] == 0 && affine[8 + axis] == 0;
        if (!affine.All(entry => Math.Abs(entry) < 1e30) || Enumerable.Range(0, 3).Any(HasNoSize))
            throw file.Error(
                "the header's voxel sizes are zero or not numbers, so there are no distances. Correct the header."
            );

        double[] values = new double[(int)voxels];
        long offset = (long)start + ((volume ?? 1) - 1L) * values.Length * width;
        (double slope, double intercept) = header.Scale;
        int type = header.DataType;
        Parallelism.ForRanges(values.Length, (first, end) =>
        {
            using var block = new PooledBytes(file.Bytes, offset + (long)first * width, (end - first) * width);
            for (int i = first; i < end; i++)
            {
                Span<byte> voxel = block.Span.Slice((i - first) * width, width);
                if (header.IsBigEndian == BitConverter.IsLittleEndian)
                    voxel.Reverse();
                values[i] = NiftiTypes.Decode(voxel, type) * slope + intercept;
            }
        });
        return new NiftiImage(header, [.. sizes[..3].Select(size => (int)size)], affine, values);
    }

    /// <summary>FreeSurfer stores a surface's vertices as one long axis, or as a few.</summary>
    public bool IsSurface => Shape is [> 1000, 1, <= 100];

    public bool IsOnBorder(int voxel)
    {
        (int i, int j, int k) = IndexOf(voxel);
        bool IsEnd(int index, int size) => size > 1 && (index == 0 || index == size - 1);
        return IsSurface || Values.Length == 1 || IsEnd(i, Shape[0]) || IsEnd(j, Shape[1]) || IsEnd(k, Shape[2]);
    }

    /// <summary>The voxels that share a face with this one.</summary>
    public IEnumerable<int> Neighbours(int voxel)
    {
        for (int axis = 0, stride = 1; axis < 3; stride *= Shape[axis++])
        {
            int index = voxel / stride % Shape[axis];
            if (index > 0)
                yield return voxel - stride;
            if (index < Shape[axis] - 1)
                yield return voxel + stride;
        }
    }

    /// <summary>The voxel's indices, from 0.</summary>
    public (int I, int J, int K) IndexOf(int voxel) =>
        (voxel % Shape[0], voxel / Shape[0] % Shape[1], voxel / Shape[0] / Shape[1]);

    public double Millimetres(int voxel, int axis)
    {
        (int i, int j, int k) = IndexOf(voxel);
        return Affine[4 * axis] * i + Affine[4 * axis + 1] * j + Affine[4 * axis + 2] * k + Affine[4 * axis + 3];
    }

    /// <summary>
    /// Writes an image of the same geometry that holds these values, exactly, and is 0 elsewhere.
    /// </summary>
    public void WriteOnly(Stream stream, (int Voxel, double Value)[] voxels, int intent, double[] degrees)
    {
        int width = voxels.All(voxel => (float)voxel.Value == voxel.Value) ? 4 : 8;
        stream.Write(Header.ForFloatVolume(width, intent, degrees));
        byte[] slice = new byte[Shape[0] * width];
        for (int first = 0, next = 0; first < Values.Length; first += Shape[0])
        {
            Array.Clear(slice);
            for (; next < voxels.Length && voxels[next].Voxel < first + Shape[0]; next++)
            {
                Span<byte> voxel = slice.AsSpan((voxels[next].Voxel - first) * width, width);
                if (width == 4)
                    MemoryMarshal.Write(voxel, (float)voxels[next].Value);
                else
                    MemoryMarshal.Write(voxel, voxels[next].Value);
                if (Header.IsBigEndian == BitConverter.IsLittleEndian)
                    voxel.Reverse();
            }

            stream.Write(slice);
        }
    }

    /// <summary>What the header of its file says that a volume holds.</summary>
    public StatedStatistic? Stated(InputFile file, int volume) =>
        StatedStatistic.Of(Header, Header.Extensions(file.Bytes), volume);

    public void RequireSameGrid(InputFile file, NiftiImage other, string what)
    {
        if (!other.Shape.SequenceEqual(Shape))
            throw file.Error(
                $"the {what}'s shape is {string.Join(" x ", other.Shape)}, and the image's is "
                    + $"{string.Join(" x ", Shape)}. Resample the {what} to the image."
            );

        // Headers hold single precision, so one grid written by two programs differs by less than this many mm.
        const double Rounding = 1e-3;
        if (other.Affine.Zip(Affine).Any(pair => Math.Abs(pair.First - pair.Second) > Rounding))
            throw file.Error(
                $"the {what} has another affine than the image, so their voxels are in different places. Resample "
                    + $"the {what} to the image."
            );
    }

    /// <summary>
    /// Finds this image's voxel that is nearest to three indices of another grid, which need not be whole. It gives -1
    /// outside.
    /// </summary>
    public Func<double[], int> VoxelFinder(VoxelGrid other)
    {
        static Matrix<double> Square(double[] affine) =>
            CreateMatrix.Dense(4, 4, (row, column) => row < 3 ? affine[4 * row + column] : column / 3);
        double[] from = (Square(Affine).Inverse() * Square(other.Affine)).ToRowMajorArray();
        return place =>
        {
            int voxel = 0;
            for (int axis = 2; axis >= 0; axis--)
            {
                ReadOnlySpan<double> row = from.AsSpan(4 * axis, 4);
                double index = Math.Round(row[0] * place[0] + row[1] * place[1] + row[2] * place[2] + row[3]);
                if (!(index >= 0 && index < Shape[axis]))
                    return -1;
                voxel = voxel * Shape[axis] + (int)index;
            }

            return voxel;
        };
    }
}
