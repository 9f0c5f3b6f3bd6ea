namespace Dart2.IO;

/// <summary>
/// Small whole numbers as Parquet stores them: runs of one number, and runs of eights packed bit to bit.
/// </summary>
internal static class PackedRuns
{
    public static void Read(ReadOnlySpan<byte> bytes, int bits, Span<int> numbers)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(bits, 32);
        int at = 0;
        while (!numbers.IsEmpty)
        {
            long head = Head(bytes, ref at);
            bool isRepeated = head % 2 == 0;
            Span<int> run = numbers[..(int)Math.Min(numbers.Length, isRepeated ? head / 2 : head / 2 * 8)];
            numbers = numbers[run.Length..];
            if (!isRepeated)
            {
                at += Unpack(bytes[at..], bits, run);
                continue;
            }

            int repeated = 0;
            for (int shift = 0; shift < bits; shift += 8)
                repeated |= bytes[at++] << shift;
            run.Fill(repeated);
        }
    }

    /// <summary>Seven bits a byte, lowest first. The eighth says that more follow.</summary>
    private static long Head(ReadOnlySpan<byte> bytes, ref int at)
    {
        long head = 0;
        for (int shift = 0; shift < 35; shift += 7)
        {
            head |= (long)(bytes[at] & 127) << shift;
            if (bytes[at++] < 128)
                return head;
        }

        throw new InvalidDataException();
    }

    /// <summary>Returns how many bytes it took.</summary>
    private static int Unpack(ReadOnlySpan<byte> bytes, int bits, Span<int> run)
    {
        (long pending, int pendingBits, int taken) = (0, 0, 0);
        foreach (ref int number in run)
        {
            for (; pendingBits < bits; pendingBits += 8)
                pending |= (long)bytes[taken++] << pendingBits;
            number = (int)(pending & ((1L << bits) - 1));
            pending >>= bits;
            pendingBits -= bits;
        }

        return taken;
    }
}
