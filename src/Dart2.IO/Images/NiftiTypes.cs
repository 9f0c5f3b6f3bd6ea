using System.Runtime.InteropServices;

namespace Dart2.IO;

/// <summary>Binary numbers, by NIfTI's codes for their types.</summary>
internal static class NiftiTypes
{
    public static int Width(InputFile file, int type) =>
        type switch
        {
            2 or 256 => 1,
            4 or 512 => 2,
            8 or 16 or 768 => 4,
            64 or 1024 or 1280 => 8,
            var other => throw file.Error(
                $"its voxels are of NIfTI type {other}, not plain numbers. Save the statistic as floats."
            ),
        };

    /// <summary>Reads the k-th of so many numbers, which must all be there.</summary>
    public static Func<long, double> Reader(
        InputFile file,
        byte[] bytes,
        long start,
        long count,
        int type,
        bool isBigEndian
    )
    {
        int width = Width(file, type);
        if (start < 0 || count < 0 || start + (double)count * width > bytes.Length)
            throw file.Damaged("it has fewer values than its header says");
        return k =>
        {
            Span<byte> number = stackalloc byte[width];
            bytes.AsSpan((int)(start + k * width), width).CopyTo(number);
            if (isBigEndian == BitConverter.IsLittleEndian)
                number.Reverse();
            return Decode(number, type);
        };
    }

    public static double Decode(ReadOnlySpan<byte> voxel, int type) =>
        type switch
        {
            2 => voxel[0],
            256 => (sbyte)voxel[0],
            4 => MemoryMarshal.Read<short>(voxel),
            512 => MemoryMarshal.Read<ushort>(voxel),
            8 => MemoryMarshal.Read<int>(voxel),
            768 => MemoryMarshal.Read<uint>(voxel),
            1024 => MemoryMarshal.Read<long>(voxel),
            1280 => MemoryMarshal.Read<ulong>(voxel),
            16 => MemoryMarshal.Read<float>(voxel),
            _ => MemoryMarshal.Read<double>(voxel),
        };
}
