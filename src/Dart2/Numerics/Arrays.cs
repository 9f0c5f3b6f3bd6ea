using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Dart2.Support;

/// <summary>Allocates the arrays that have one entry for each hypothesis.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Arrays
{
    private const int HugePage = 2 << 20;
    private const int AdviseHugePages = 14;
    private static bool canAdvise = OperatingSystem.IsLinux();

    /// <summary>The caller must write each entry before reading it.</summary>
    public static T[] Uninitialised<T>(int length)
        where T : unmanaged
    {
        T[] array = GC.AllocateUninitializedArray<T>(length);
        long bytes = (long)length * Unsafe.SizeOf<T>();
        if (canAdvise && bytes >= 2 * HugePage)
            AskForHugePages(Marshal.UnsafeAddrOfPinnedArrayElement(array, 0), bytes);
        return array;
    }

    public static T[] Filled<T>(int length, T value)
        where T : unmanaged
    {
        T[] array = Uninitialised<T>(length);
        Parallelism.ForRanges(length, (start, end) => array.AsSpan(start..end).Fill(value), 1 << 20);
        return array;
    }

    /// <summary>Several threads may call <paramref name="entry"/>.</summary>
    public static T[] Of<T>(int length, Func<int, T> entry)
        where T : unmanaged
    {
        T[] array = Uninitialised<T>(length);
        Parallelism.ForRanges(length, (start, end) =>
        {
            for (int i = start; i < end; i++)
                array[i] = entry(i);
        });
        return array;
    }

    /// <summary>
    /// Page faults and scattered reads cost far less on huge pages. It is only advice, so it is harmless if the array
    /// moves.
    /// </summary>
    private static void AskForHugePages(nint address, long bytes)
    {
        nint start = (address + HugePage - 1) & -HugePage;
        nint end = (nint)(address + bytes) & -HugePage;
        try
        {
            canAdvise = Advise(start, end - start, AdviseHugePages) == 0;
        }
        catch (TypeLoadException)
        {
            canAdvise = false;
        }
    }

    [DllImport("libc", EntryPoint = "madvise")]
    private static extern int Advise(nint address, nint length, int advice);
}
