using System.Text;

namespace Dart2.Support;

/// <summary>
/// Orders tied hypotheses by a fixed hash of the id, then of the row number. Tables often arrive sorted by p-value,
/// so row order itself would leak the p-values into the tree. Changing either hash changes users' results.
/// </summary>
public sealed class TieBreaker(ulong[]? idHashes)
{
    public static TieBreaker ByRow { get; } = new(null);

    internal bool HasIds => idHashes is not null;

    /// <summary>If these are some rows of a table, their numbers in the whole.</summary>
    private int[]? WholeRows { get; init; }

    private Func<int, ulong> HashOfRow => WholeRows is { } rows ? row => RowHash(rows[row]) : RowHash;

    private Func<int, ulong>[] Keys => idHashes is null ? [HashOfRow] : [row => idHashes[row], HashOfRow];

    public static TieBreaker FromIds(IReadOnlyList<string>? ids, int count)
    {
        if (ids is null)
            return ByRow;
        Require.SameCount(ids.Count, count, nameof(ids));
        return new([.. ids.Select(id => Hash(Encoding.UTF8.GetBytes(id ?? "")))]);
    }

    /// <summary>FNV-1a, then SplitMix64's finaliser so that similar ids land far apart.</summary>
    public static ulong Hash(ReadOnlySpan<byte> id)
    {
        ulong hash = 0xCBF29CE484222325;
        foreach (byte b in id)
            hash = (hash ^ b) * 0x100000001B3;
        return RandomStream.Mix(hash);
    }

    /// <summary>Sorts hypotheses by each key in turn, and what is still tied by hash.</summary>
    public void Sort(int[] hypotheses, params IEnumerable<Func<int, ulong>> keys) =>
        KeySort.SortByEach(hypotheses, (Func<int, ulong>[])[.. keys, .. Keys]);

    /// <summary>A number for each hypothesis that follows its id, if there are ids, and otherwise its row.</summary>
    public ulong HashOf(int row) => idHashes is null ? RowHash(WholeRows?[row] ?? row) : idHashes[row];

    /// <summary>Orders these rows as it does in the whole table.</summary>
    internal TieBreaker Among(int[] rows) =>
        new(idHashes is null ? null : Indices.Gather(idHashes, rows))
        {
            WholeRows = WholeRows is null ? rows : Indices.Gather(WholeRows, rows),
        };

    public static ulong RowHash(int row) => RandomStream.Mix((ulong)(row + 1) * 0x9E3779B97F4A7C15);
}
