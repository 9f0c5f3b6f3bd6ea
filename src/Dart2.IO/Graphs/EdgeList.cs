namespace Dart2.IO;

/// <summary>Edges between ids. Each id is known by one of the rows that have it.</summary>
/// <param name="NodeOf">For a row, the one that stands for its id.</param>
/// <param name="From">Each edge's one end.</param>
/// <param name="To">Its other end.</param>
/// <param name="Lengths">Its length, or empty if all are alike.</param>
internal sealed record EdgeList(Func<int, int> NodeOf, int[] From, int[] To, double[] Lengths)
{
    private ILookup<int, int> EdgesFrom =>
        LazyInitializer.EnsureInitialized(ref field, () => Indices.UpTo(From.Length).ToLookup(edge => From[edge]));

    /// <summary>How many ids have an edge to another.</summary>
    public int Joined(int rows)
    {
        bool[] isJoined = new bool[rows];
        for (int edge = 0; edge < From.Length; edge++)
        {
            if (From[edge] != To[edge])
                isJoined[From[edge]] = isJoined[To[edge]] = true;
        }

        return isJoined.AsSpan().Count(true);
    }

    /// <summary>The graph of a table in which no id repeats.</summary>
    public SideInformation ToGraph(int rows, TieBreaker ties) =>
        SideInformation.FromGraph(rows, From, To, Lengths, ties);

    /// <summary>The graph of one stratum's rows.</summary>
    public SideInformation Among(int[] rows, TieBreaker ties)
    {
        Dictionary<int, int> placeOf = rows.Index().ToDictionary(row => NodeOf(row.Item), row => row.Index);
        IEnumerable<int> leaving = placeOf.Keys.SelectMany(node => EdgesFrom[node]);
        int[] edges = [.. leaving.Where(edge => placeOf.ContainsKey(To[edge]))];
        return SideInformation.FromGraph(
            rows.Length,
            Array.ConvertAll(edges, edge => placeOf[From[edge]]),
            Array.ConvertAll(edges, edge => placeOf[To[edge]]),
            Lengths.Length == 0 ? [] : Indices.Gather(Lengths, edges),
            ties
        );
    }
}
