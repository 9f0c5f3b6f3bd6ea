using PureHDF.Filters;

namespace Dart2.IO;

/// <summary>
/// Unpacks LZF, which h5py offers and early AnnData used. A byte under 32 starts a run of literals, and any other a
/// copy of what came before.
/// </summary>
internal sealed class LzfFilter : IH5Filter
{
    /// <summary>Whether the array that this thread is reading has no other filter.</summary>
    [field: ThreadStatic]
    public static bool IsAlone { get; set; }

    public ushort FilterId => 32000;

    public string Name => "lzf";

    public Memory<byte> Filter(FilterInfo info)
    {
        // A chunk that would not shrink is stored as it is, and marked. The library takes the mark for that of the
        // filter before.
        if (info.Buffer.Length == info.ChunkSize)
            return IsAlone
                ? info.Buffer.ToArray()
                : throw new NotSupportedException("LZF together with another filter");

        ReadOnlySpan<byte> packed = info.Buffer.Span;
        var unpacked = new List<byte>(info.ChunkSize);
        for (int at = 0; at < packed.Length; )
        {
            int control = packed[at++];
            if (control < 32)
            {
                unpacked.AddRange(packed.Slice(at, control + 1));
                at += control + 1;
                continue;
            }

            int length = 2 + (control >> 5) + (control >> 5 == 7 ? packed[at++] : 0);
            int back = 1 + ((control & 31) << 8) + packed[at++];
            for (; length > 0; length--)
                unpacked.Add(unpacked[^back]);
        }

        return unpacked.Count == info.ChunkSize ? unpacked.ToArray() : throw new InvalidDataException();
    }

    public uint[] GetParameters(uint[] chunkDimensions, uint typeSize, Dictionary<string, object>? options) =>
        throw new NotSupportedException();
}
