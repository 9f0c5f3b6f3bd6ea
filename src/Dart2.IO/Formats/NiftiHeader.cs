using System.Buffers.Binary;
using System.Text;

namespace Dart2.IO;

/// <summary>A NIfTI-1 or NIfTI-2 header in either byte order. The offsets are those of nifti1.h and nifti2.h.</summary>
internal sealed class NiftiHeader
{
    private const int Size1 = 348;
    private const int Size2 = 540;
    private const int DescriptionLength = 80;
    private readonly byte[] bytes;
    private readonly bool second;

    private NiftiHeader(byte[] bytes, bool bigEndian)
    {
        this.bytes = bytes;
        IsBigEndian = bigEndian;
        second = bytes.Length == Size2;
    }

    public int DataType => (int)Integer(second ? 12 : 70, 2);

    public int Intent => (int)(second ? Integer(504, 4) : Integer(68, 2));

    /// <summary>The degrees of freedom, if the intent is a t or F statistic.</summary>
    public double[] IntentParameters => [Real(56, 80), Real(56, 80, 1)];

    public string Description => Encoding.Latin1.GetString(bytes.AsSpan(second ? 240 : 148, DescriptionLength));

    public bool IsHalfOfPair => bytes.AsSpan(second ? 4 : 344).StartsWith(second ? "ni2\0"u8 : "ni1\0"u8);

    public double DataOffset => second ? Integer(168, 8) : Real(108, 0);

    public (double Slope, double Intercept) Scale =>
        Real(112, 176) is var slope && slope != 0 && double.IsFinite(slope)
            ? (slope, double.IsFinite(Real(116, 184)) ? Real(116, 184) : 0)
            : (1, 0);

    /// <summary>Whether the voxels follow in the same file, rather than in a separate .img.</summary>
    public bool IsSingleFile => bytes.AsSpan(second ? 4 : 344).StartsWith(second ? "n+2\0"u8 : "n+1\0"u8);

    public bool IsCifti => Intent is >= 3000 and < 3100;

    public bool IsBigEndian { get; }

    public int Volumes =>
        (int)
            Enumerable
                .Range(4, 4)
                .Where(axis => axis <= Dimension(0))
                .Aggregate(1.0, (product, axis) => product * Dimension(axis));

    public int Size => bytes.Length;

    /// <summary>Null if the bytes do not start with a whole header's size field.</summary>
    public static NiftiHeader? TryRead(ByteStore store)
    {
        byte[] head = store.Read(0, Size2);
        if (head.Length < 4)
            return null;
        bool big = BinaryPrimitives.ReadInt32BigEndian(head) is Size1 or Size2;
        int size = big ? BinaryPrimitives.ReadInt32BigEndian(head) : BinaryPrimitives.ReadInt32LittleEndian(head);
        return size is Size1 or Size2 && head.Length >= size ? new NiftiHeader(head[..size], big) : null;
    }

    /// <summary>
    /// Entry 0 is the number of axes. FreeSurfer writes -1 for a long first axis, and its length in glmin.
    /// </summary>
    public long Dimension(int axis) =>
        second ? Integer(16 + 8 * axis, 8)
        : axis == 1 && Integer(42, 2) == -1 ? Integer(144, 4)
        : Integer(40 + 2 * axis, 2);

    /// <summary>What stands between the header and the voxels, as text.</summary>
    public string Extensions(ByteStore file) =>
        Encoding.Latin1.GetString(file.Read(Size, DataOffset > Size ? (int)Math.Min(DataOffset - Size, 1 << 24) : 0));

    /// <summary>This header for voxels that follow at once, with the "no extensions" flag.</summary>
    public byte[] AsSingleFile()
    {
        var copy = new NiftiHeader([.. bytes], IsBigEndian);
        copy.bytes[second ? 5 : 345] = (byte)'+';
        if (second)
            copy.Put(168, 8, Size2 + 4);
        else
            copy.PutReal(108, 0, Size1 + 4);
        return [.. copy.bytes, 0, 0, 0, 0];
    }

    /// <summary>
    /// Three rows of four, from voxel indices to millimetres: the sform, else the qform, else the voxel sizes.
    /// </summary>
    public double[] Affine()
    {
        double Step(int axis) => Real(76, 104, axis);
        double[] affine = [Step(1), 0, 0, 0, 0, Step(2), 0, 0, 0, 0, Step(3), 0];
        if ((second ? Integer(348, 4) : Integer(254, 2)) > 0)
        {
            affine = [.. Enumerable.Range(0, 12).Select(k => Real(280, 400, k))];
        }
        else if ((second ? Integer(344, 4) : Integer(252, 2)) > 0)
        {
            double Part(int k) => Real(256, 352, k);
            double b = Part(0);
            double c = Part(1);
            double d = Part(2);
            double a = Math.Sqrt(Math.Max(0, 1 - b * b - c * c - d * d));
            double x = Step(1);
            double y = Step(2);
            double z = Step(0) < 0 ? -Step(3) : Step(3);
            affine =
            [
                (a * a + b * b - c * c - d * d) * x,
                2 * (b * c - a * d) * y,
                2 * (b * d + a * c) * z,
                Part(3),
                2 * (b * c + a * d) * x,
                (a * a + c * c - b * b - d * d) * y,
                2 * (c * d - a * b) * z,
                Part(4),
                2 * (b * d - a * c) * x,
                2 * (c * d + a * b) * y,
                (a * a + d * d - b * b - c * c) * z,
                Part(5),
            ];
        }

        double millimetres = ((second ? Integer(500, 4) : bytes[123]) & 7) switch
        {
            1 => 1000,
            3 => 0.001,
            _ => 1,
        };
        return Array.ConvertAll(affine, entry => entry * millimetres);
    }

    /// <summary>
    /// This header for one unscaled volume of floats with the same geometry, followed by the "no extensions" flag.
    /// </summary>
    public byte[] ForFloatVolume(int bytesPerVoxel, int intent, double[] degrees)
    {
        var copy = new NiftiHeader([.. bytes], IsBigEndian);
        (int dimensions, int width) = second ? (16, 8) : (40, 2);
        copy.Put(dimensions, width, Math.Min(Dimension(0), 3));
        for (int axis = 4; axis <= 7; axis++)
            copy.Put(dimensions + axis * width, width, 1);
        copy.Put(second ? 12 : 70, 2, bytesPerVoxel == 4 ? 16 : 64);
        copy.Put(second ? 14 : 72, 2, 8 * bytesPerVoxel);
        copy.Put(second ? 504 : 68, second ? 4 : 2, intent);
        copy.PutReal(56, 80, degrees.ElementAtOrDefault(0));
        copy.PutReal(60, 88, degrees.ElementAtOrDefault(1));
        Encoding
            .ASCII.GetBytes("dart2 discoveries; 0 elsewhere".PadRight(DescriptionLength, '\0'))
            .CopyTo(copy.bytes, second ? 240 : 148);

        // The old name of the intent and range for display no longer hold.
        copy.bytes.AsSpan(second ? 508 : 328, 16).Clear();
        copy.PutReal(124, 192, 0);
        copy.PutReal(128, 200, 0);
        copy.PutReal(112, 176, 1);
        copy.PutReal(116, 184, 0);
        return copy.AsSingleFile();
    }

    private long Integer(int offset, int width)
    {
        long value = (sbyte)bytes[offset + (IsBigEndian ? 0 : width - 1)];
        for (int k = 1; k < width; k++)
            value = value << 8 | bytes[offset + (IsBigEndian ? k : width - 1 - k)];
        return value;
    }

    /// <summary>A field that is a float at one offset in NIfTI-1, and a double at another in NIfTI-2.</summary>
    private double Real(int offset1, int offset2, int index = 0) =>
        second
            ? BitConverter.Int64BitsToDouble(Integer(offset2 + 8 * index, 8))
            : BitConverter.Int32BitsToSingle((int)Integer(offset1 + 4 * index, 4));

    private void Put(int offset, int width, long value)
    {
        for (int k = 0; k < width; k++)
            bytes[offset + (IsBigEndian ? width - 1 - k : k)] = (byte)(value >> (8 * k));
    }

    private void PutReal(int offset1, int offset2, double value)
    {
        if (second)
            Put(offset2, 8, BitConverter.DoubleToInt64Bits(value));
        else
            Put(offset1, 4, BitConverter.SingleToInt32Bits((float)value));
    }
}
