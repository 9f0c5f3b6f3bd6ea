using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using PureHDF;
using PureHDF.Filters;
using PureHDF.VOL.Native;

namespace Dart2.IO;

/// <summary>An array of numbers, in the type that its file has.</summary>
internal sealed class Hdf5Numbers(int count, Func<int, double> at)
{
    public int Count => count;

    public double this[int place] => at(place);
}

/// <summary>Reads arrays from one HDF5 file, and from no other that it may link to.</summary>
internal sealed partial class Hdf5File
{
    private const int DeepestStack = 32 << 10;
    private readonly NativeFile root;
    private readonly Dictionary<string, Hdf5Numbers> read = [];

    private long stackAtStart;

    static Hdf5File() => H5Filter.Register(new LzfFilter());

    public Hdf5File(InputFile file)
    {
        File = file;
        root = Guarded(() => H5File.Open(new ByteStoreStream(file.Bytes) { BeforeRead = RequireShallow }));
    }

    public InputFile File { get; }

    public static bool IsIn(ByteStore bytes) =>
        bytes.Read(0, 8) is [0x89, (byte)'H', (byte)'D', (byte)'F', 13, 10, 26, 10];

    public InputException Damaged() => File.Error("the HDF5 file is truncated or damaged. Copy or write it again.");

    public bool Has(string path) => Guarded(() => Find(path) is not null);

    public bool IsGroup(string path) => Guarded(() => Find(path) is IH5Group);

    public string[] Children(string path) =>
        Guarded(() => Find(path) is IH5Group group ? group.Children().Select(child => child.Name).ToArray() : []);

    public long[] Shape(string path) =>
        Guarded(() => Array.ConvertAll(Dataset(path).Space.Dimensions, size => (long)size));

    public H5DataTypeClass ClassOf(string path) => Guarded(() => Dataset(path).Type.Class);

    /// <summary>Empty if there is none, or if it is not text.</summary>
    public string[] Attribute(string path, string name) =>
        Guarded(() =>
            Find(path) is { } owner
            && owner.AttributeExists(name)
            && owner.Attribute(name) is { Type.Class: H5DataTypeClass.String or H5DataTypeClass.VariableLength } text
                ? text.Read<string[]>()
                : []
        );

    public string[] Texts(string path) =>
        Guarded(() =>
            Array.ConvertAll(Checked(Dataset(path), path, bytesEach: 64).Read<string?[]>(), text => text ?? "")
        );

    /// <summary>They are read as bits, so that a native build needs the library's code for four types only.</summary>
    public Hdf5Numbers Numbers(string path) =>
        read.TryGetValue(path, out Hdf5Numbers? known)
            ? known
            : read[path] = Guarded(() =>
            {
                NativeDataset dataset = Dataset(path);
                IH5DataType type = dataset.Type;
                Hdf5Numbers Of<T>(Func<T, double> convert)
                {
                    T[] values = dataset.Read<T[]>();
                    return new(values.Length, k => convert(values[k]));
                }

                Checked(dataset, path, type.Size);
                bool isSigned = type.Class == H5DataTypeClass.FixedPoint && type.FixedPoint.IsSigned;
                return (type.Class, type.Size) switch
                {
                    (H5DataTypeClass.FloatingPoint, 8) => Of<ulong>(BitConverter.UInt64BitsToDouble),
                    (H5DataTypeClass.FloatingPoint, 4) => Of<uint>(bits => BitConverter.UInt32BitsToSingle(bits)),
                    (H5DataTypeClass.FloatingPoint, 2) => Of<ushort>(bits =>
                        (double)BitConverter.UInt16BitsToHalf(bits)
                    ),
                    (H5DataTypeClass.FixedPoint or H5DataTypeClass.Enumerated, 1) => Of<byte>(bits =>
                        isSigned ? (sbyte)bits : bits
                    ),
                    (H5DataTypeClass.FixedPoint, 2) => Of<ushort>(bits => isSigned ? (short)bits : bits),
                    (H5DataTypeClass.FixedPoint, 4) => Of<uint>(bits => isSigned ? (int)bits : bits),
                    (H5DataTypeClass.FixedPoint, 8) => Of<ulong>(bits => isSigned ? (long)bits : (double)bits),
                    _ => throw File.Error(
                        $"{InputException.Quote(path)} does not hold plain numbers. If it is from before AnnData "
                            + "0.7, read it and write it again."
                    ),
                };
            });

    // The library follows links without saying so, and has no public way to ask where they led.
    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "get_Context")]
    [return: UnsafeAccessorType("PureHDF.VOL.Native.NativeReadContext, PureHDF")]
    private static extern object ContextOf(NativeObject owner);

    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "get_InternalExternalFileList")]
    [return: UnsafeAccessorType("PureHDF.VOL.Native.ExternalFileListMessage, PureHDF")]
    private static extern object? OtherFilesOf(NativeDataset dataset);

    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "get_InternalFilterPipeline")]
    [return: UnsafeAccessorType("PureHDF.VOL.Native.FilterPipelineMessage, PureHDF")]
    private static extern object? PipelineOf(NativeDataset dataset);

    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "get_FilterDescriptions")]
    [return: UnsafeAccessorType("PureHDF.VOL.Native.FilterDescription[], PureHDF")]
    private static extern object FiltersOf(
        [UnsafeAccessorType("PureHDF.VOL.Native.FilterPipelineMessage, PureHDF")] object pipeline
    );

    [GeneratedRegex("Could not find filter '(.*)' with ID '(.*?)'")]
    private static partial Regex MissingFilter();

    [GeneratedRegex("version number must be|message version")]
    private static partial Regex NewerVersion();

    private IH5Object? Find(string path)
    {
        IH5Object? found = root;
        foreach (string name in path.Split('/'))
        {
            found = found is IH5Group group ? group.Children().FirstOrDefault(child => child.Name == name) : null;
            if (found is not null && (found is not NativeObject own || ContextOf(own) != ContextOf(root)))
                throw Linked(path);
        }

        return found;
    }

    private NativeDataset Dataset(string path) =>
        Find(path) is not NativeDataset dataset
            ? throw File.Error(
                $"it has no array {InputException.Quote(path)}, so it is damaged or of an old version. Write it again."
            )
        : dataset.Layout.Class == H5DataLayoutClass.VirtualStorage || OtherFilesOf(dataset) is not null
            ? throw Linked(path)
        : dataset;

    /// <summary>An array of zeros takes no room on disk, so a small file can declare any size.</summary>
    private NativeDataset Checked(NativeDataset dataset, string path, int bytesEach)
    {
        LzfFilter.IsAlone = PipelineOf(dataset) is not { } pipeline || FiltersOf(pipeline) is Array { Length: 1 };
        RequireFinalWidth(dataset.Space, path);
        double count = dataset.Space.Dimensions.Aggregate(1.0, (product, size) => product * size);
        double most = Math.Min(Limits.StoredValues, Limits.HeldBytes / bytesEach);
        return count <= most
            ? dataset
            : throw File.Error(
                $"{InputException.Quote(path)} declares {count:N0} values, and the limit on this machine is "
                    + $"{most:N0}. Keep only the samples and features that were tested."
            );
    }

    /// <summary>The library numbers the chunks by the array's present width, and the format by its greatest.</summary>
    private void RequireFinalWidth(IH5Dataspace space, string path)
    {
        const ulong Unlimited = ulong.MaxValue;
        if (
            space is { Dimensions: [_, var width], MaxDimensions: [_, var widest] and not [Unlimited, Unlimited] }
            && width != widest
        )
            throw File.Error(
                $"{InputException.Quote(path)} was made with room for more columns, which dart2 does not read. "
                    + "Read the file with AnnData, and write it again."
            );
    }

    private InputException Linked(string path) =>
        File.Error(
            $"{InputException.Quote(path)} is a link to another file, or a broken one, and is not followed. "
                + "Write everything into one file."
        );

    private static long StackPlace()
    {
        byte here = 0;
        return Unsafe.ByteOffset(ref Unsafe.NullRef<byte>(), ref here);
    }

    /// <summary>The library would follow a loop of links until the stack overflowed, which cannot be caught.</summary>
    private void RequireShallow()
    {
        if (stackAtStart - StackPlace() > DeepestStack)
            throw new InvalidDataException();
    }

    private T Guarded<T>(Func<T> work)
    {
        stackAtStart = StackPlace();
        try
        {
            return work();
        }
        catch (Exception error) when (error is not (InputException or OperationCanceledException))
        {
            // The library reports damage with many unrelated exception types, and a damaged size as a lack of memory.
            throw MissingFilter().Match(error.ToString()) is { Success: true } filter
                ? File.Error(
                    $"it is packed with the HDF5 filter {filter.Groups[2]} "
                        + $"({InputException.Quote(filter.Groups[1].Value.Split(';')[0])}), which dart2 lacks. "
                        + "Write it with gzip or LZF, or with none."
                )
            : error.InnerException is NotSupportedException lacking
                ? File.Error($"it is packed with {lacking.Message}, which dart2 cannot unpack. Write it with gzip.")
            : error.Message.StartsWith("Byte order", StringComparison.Ordinal)
                ? File.Error(
                    "its numbers are big-endian, which dart2 does not read. Convert them with astype(float), and "
                        + "write it again."
                )
            : NewerVersion().IsMatch(error.Message)
                ? File.Error(
                    "it is damaged, or uses a part of HDF5 that is newer than version 1.10, as h5py's "
                        + "libver='latest' does. Read the file with AnnData, and write it again."
                )
            : Damaged();
        }
    }
}
