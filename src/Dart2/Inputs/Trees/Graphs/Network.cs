namespace Dart2;

/// <summary>Side information that says which tests are joined, and nothing of where they lie.</summary>
internal abstract class Network(int count) : SideInformation(count)
{
    // A search gives up after so many edges for each neighbour that it wants.
    private const int MostEdgesPerNeighbour = 400;

    /// <summary>Enough of the edges among some hypotheses to connect those that are connected.</summary>
    public abstract IEnumerable<(int, int)> EdgesAmong(int[] hypotheses);

    /// <summary>A node's neighbours, which may be written into <paramref name="room"/>.</summary>
    private protected delegate ReadOnlySpan<int> Adjacency(int node, Span<int> room);

    /// <summary>By hops: a search spreads from each start until it has met enough of the others.</summary>
    /// <param name="starts">The nodes of the members.</param>
    /// <param name="placeOf">Each node's place among them, or -1.</param>
    /// <param name="count">How many to find for each.</param>
    /// <param name="neighboursOf">The edges.</param>
    /// <param name="mostNeighbours">The room that those need.</param>
    private protected static int[] Search(
        int[] starts,
        int[] placeOf,
        int count,
        Adjacency neighboursOf,
        int mostNeighbours
    )
    {
        int[] nearest = Arrays.Filled(checked(starts.Length * count), -1);
        void From(int start, Span<int> found, List<int> met, ulong[] isMet, int[] room)
        {
            met.Add(start);
            isMet[start >> 6] |= 1UL << start;
            for (int k = 0, patience = MostEdgesPerNeighbour * count; k < met.Count; k++)
            {
                foreach (int node in neighboursOf(met[k], room))
                {
                    if (found.IsEmpty || --patience < 0)
                        return;
                    if ((isMet[node >> 6] >> node & 1) == 1)
                        continue;
                    met.Add(node);
                    isMet[node >> 6] |= 1UL << node;
                    if (placeOf[node] < 0)
                        continue;
                    found[0] = placeOf[node];
                    found = found[1..];
                }
            }
        }

        void FromEach(int start, int end)
        {
            List<int> met = [];
            ulong[] isMet = new ulong[placeOf.Length / 64 + 1];
            int[] room = new int[mostNeighbours];
            for (int place = start; place < end; place++)
            {
                From(starts[place], nearest.AsSpan(place * count, count), met, isMet, room);
                foreach (int node in met)
                    isMet[node >> 6] = 0;
                met.Clear();
            }
        }
        Parallelism.ForRanges(starts.Length, FromEach, 4096);
        return nearest;
    }

    /// <summary>Each node's place among these, or -1.</summary>
    private protected static int[] PlacesOf(int[] some, int nodes)
    {
        int[] places = Arrays.Filled(nodes, -1);
        for (int place = 0; place < some.Length; place++)
            places[some[place]] = place;
        return places;
    }
}
