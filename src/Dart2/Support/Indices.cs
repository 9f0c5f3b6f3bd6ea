namespace Dart2;

internal static class Indices
{
    public static int[] UpTo(int count) => [.. Enumerable.Range(0, count)];

    /// <summary>The indices below <paramref name="count"/> that pass, ascending, with no growing list in between.</summary>
    public static int[] Where(int count, Func<int, bool> passes)
    {
        int[] found = GC.AllocateUninitializedArray<int>(count);
        int length = 0;
        for (int i = 0; i < count; i++)
        {
            if (passes(i)) found[length++] = i;
        }

        return length == count ? found : found[..length];
    }

    /// <summary>The entries of <paramref name="values"/> at <paramref name="places"/>, in that order.</summary>
    public static T[] Gather<T>(T[] values, int[] places)
    {
        T[] gathered = GC.AllocateUninitializedArray<T>(places.Length);
        Parallelism.ForRanges(places.Length, (start, end) =>
        {
            for (int i = start; i < end; i++) gathered[i] = values[places[i]];
        });
        return gathered;
    }
}
